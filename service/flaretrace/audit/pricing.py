"""What each alternative reading of a ruling would change."""

from typing_extensions import TypedDict

from flaretrace.audit.bridge import Bridge, bridge
from flaretrace.audit.ledger import ledgered
from flaretrace.engine.answer import Finding
from flaretrace.engine.intake import EvaluationRequest
from flaretrace.errors import RequestError
from flaretrace.ingest.library import Library
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import ADOPTED
from flaretrace.wire import documented


@documented
class Price(TypedDict):
    choice: str
    reading: str
    tonnes: float | None
    """The change in emission reductions. Null if the request cannot be answered under this reading."""
    bridge: Bridge | None
    problem: str | None


@documented
class PricedRuling(TypedDict):
    id: str
    selected: str
    reading: str
    reason: str
    prices: list[Price]
    """Empty for a ruling with one reading."""


@documented
class RulingPrices(TypedDict):
    methodology: str
    emission_reductions: float | None
    rulings: list[PricedRuling]
    """Those that touch the result, the dearest first. Each is changed alone, so the prices do not add."""
    findings: list[Finding]
    """The evaluation's."""


def price_rulings(catalogue: Catalogue, request: EvaluationRequest, library: Library) -> RulingPrices:
    base = ledgered(catalogue, request, library, trace=False)
    cited, priced = {ruling["id"] for ruling in base.result["rulings"]}, []
    for name, ruling in {
        **base.program.rulings,
        **catalogue.programme(base.program, request.programme).rulings,
    }.items():
        readings, selected = {ADOPTED: ruling.reading, **ruling.alternatives}, request.rulings.get(name, ADOPTED)
        prices = []
        for choice in (choice for choice in readings if choice != selected):
            prices.append(
                price := Price(choice=choice, reading=readings[choice], tonnes=None, bridge=None, problem=None)
            )
            changed = request.model_copy(update={"rulings": request.rulings | {name: choice}})
            try:
                price["bridge"] = found = bridge(base, ledgered(catalogue, changed, library, trace=False))
                price["tonnes"] = found["difference"]
            except RequestError as error:
                price["problem"] = " ".join(fault.message for fault in error.faults)
        if name in cited or any(price["tonnes"] != 0 for price in prices):
            priced.append(
                PricedRuling(
                    id=name, selected=selected, reading=readings[selected], reason=ruling.reason, prices=prices
                )
            )
    priced.sort(key=lambda ruling: -max((abs(price["tonnes"] or 0) for price in ruling["prices"]), default=-1))
    return RulingPrices(
        methodology=base.program.ref,
        emission_reductions=base.result["emission_reductions"],
        rulings=priced,
        findings=base.result["findings"],
    )
