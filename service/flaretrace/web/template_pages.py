"""A table's template: a workbook with its headings, to fill in and load."""

from typing import IO, Annotated

import xlsxwriter
from fastapi import Query, Response

from flaretrace.api.downloads import XLSX, download
from flaretrace.text import without_controls
from flaretrace.web.pages import page_router

router = page_router()

Texts = Annotated[list[str] | None, Query(max_length=300)]


@router.get("/template")
def template(name: str = "table", heading: Texts = None, row: Texts = None) -> Response:
    """Each `row` is a year or a month. All is written as text, so that none of it can be a formula."""

    def write(file: IO[bytes]) -> None:
        with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
            sheet, bold = book.add_worksheet(), book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
            sheet.freeze_panes(1, 1)
            sheet.set_column(0, len(heading or ()), 22)
            for column, text in enumerate(heading or ()):
                sheet.write_string(0, column, without_controls(text), bold)
            for number, text in enumerate(row or (), 1):
                sheet.write_string(number, 0, without_controls(text))

    return download(write, f"{name[:60]}.xlsx", XLSX)
