"""`flaretrace diff`, `compare`, `rulings`, `sensitivity` and `claim`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.arguments import AsJson, RequestFile, answer_from, installed_catalogue
from flaretrace.cli.console import plain_errors, print_json

if TYPE_CHECKING:
    from flaretrace.ingest.library import Library
    from flaretrace.rules.catalogue import Catalogue


def diff(
    before: Annotated[str, typer.Argument(metavar="FROM", help="A version, such as ACM0001@05.")],
    after: Annotated[str, typer.Argument(metavar="TO")],
    as_json: AsJson = False,
) -> None:
    """Show what changed in the rules between two versions."""
    from flaretrace.audit.diff import diff as diff_of
    from flaretrace.cli.audit_tables import print_diff

    with plain_errors():
        answer = diff_of(installed_catalogue(), before, after)
    (print_json if as_json else print_diff)(answer)


def compare(request: RequestFile, as_json: AsJson = False) -> None:
    """Evaluate one body under several `versions`, and bridge the tonnes."""
    from flaretrace.audit import comparison
    from flaretrace.audit.sides import ComparisonRequest
    from flaretrace.cli.audit_tables import print_comparison
    from flaretrace.engine.intake.figures import refuse
    from flaretrace.rules.releases import pinned_rules

    def work(catalogue: "Catalogue", body: ComparisonRequest, library: "Library") -> comparison.Comparison:
        if body.calculation is not None:
            raise refuse("/calculation", "invalid_value", "Stored calculations are compared through the API.")
        return comparison.compare(body, partial(pinned_rules, catalogue), library, trace=as_json)

    (print_json if as_json else print_comparison)(answer_from(request, ComparisonRequest, work))


def rulings(request: RequestFile, as_json: AsJson = False) -> None:
    """Price the rulings that touch a result: what each alternative reading would change."""
    from flaretrace.audit.pricing import price_rulings
    from flaretrace.cli.audit_tables import print_prices
    from flaretrace.engine.intake.request import EvaluationRequest

    (print_json if as_json else print_prices)(answer_from(request, EvaluationRequest, price_rulings))


def sensitivity(request: RequestFile, as_json: AsJson = False) -> None:
    """Rank a result's inputs by what they are worth. The request may add `uncertainties`."""
    from flaretrace.audit.sensitivity import SensitivityRequest
    from flaretrace.audit.sensitivity import sensitivity as rank
    from flaretrace.cli.audit_tables import print_sensitivity

    answer = answer_from(request, SensitivityRequest, lambda rules, body, library: rank(rules, body, body, library))
    (print_json if as_json else print_sensitivity)(answer)


def claim(request: RequestFile, as_json: AsJson = False) -> None:
    """Check the `claims` of a monitoring report. The exit status is 3 unless they are shown to be immaterial."""
    from flaretrace.audit.claims import ClaimRequest, check_claims
    from flaretrace.cli.audit_tables import print_claims

    answer = answer_from(request, ClaimRequest, lambda rules, body, library: check_claims(rules, body, body, library))
    (print_json if as_json else print_claims)(answer)
    if answer["material"] is not False:
        raise typer.Exit(3)
