"""The pages that need a caller."""

from flaretrace.web import (
    calculate_pages,
    catalogue_pages,
    claim_pages,
    compare_pages,
    event_pages,
    file_pages,
    key_pages,
    note_pages,
    period_pages,
    portfolio_pages,
    project_form_pages,
    project_pages,
    publish_pages,
    statement_pages,
    stored_pages,
    template_pages,
    verify_pages,
)

PAGES = [
    pages.router
    for pages in (
        portfolio_pages,
        project_form_pages,
        project_pages,
        file_pages,
        period_pages,
        stored_pages,
        statement_pages,
        event_pages,
        verify_pages,
        claim_pages,
        note_pages,
        key_pages,
        calculate_pages,
        compare_pages,
        catalogue_pages,
        template_pages,
        publish_pages,
    )
]
