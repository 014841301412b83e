"""`flaretrace show`."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.arguments import AsJson, installed_catalogue
from flaretrace.cli.console import plain_errors, print_json
from flaretrace.text import escaped

if TYPE_CHECKING:
    from flaretrace.engine.rulebook.description import Detail, SymbolInfo, ValueInfo
    from flaretrace.rules.schema.documents import RulingSpec
    from flaretrace.rules.schema.terms import MonitoringSpec


def show(
    ref: Annotated[str, typer.Argument(help="A version or a tool, such as ACM0001@05.")], as_json: AsJson = False
) -> None:
    """Print a version whole, in its text's order, to tick it off against that text."""
    from pydantic_core import to_jsonable_python

    from flaretrace.engine.rulebook import description

    with plain_errors():
        catalogue = installed_catalogue()
        program = catalogue.program(ref, "")
    detail = description.detail(catalogue, program)
    if as_json:
        print_json(to_jsonable_python(detail))
        return
    typer.echo(escaped(f"{detail['ref']}: {detail['title']}"))
    typer.echo(escaped(f"Provenance: {detail['provenance']}. {detail['provenance_note'] or ''}".strip()))
    for title, lines in _sections(detail, description.rulings(catalogue, program)).items():
        if lines:
            typer.echo("\n".join(map(escaped, ["", title, "-" * len(title), *lines])))


def _sections(detail: "Detail", rulings: Mapping[str, "RulingSpec"]) -> dict[str, list[str]]:
    from flaretrace.engine.answer.wording import cite

    ref, text, scenarios = detail["ref"], detail["text"], detail["baseline_scenarios"]
    conditions = {
        f"{one['text']} [{cite(one['source'], ref)}]": one["source"]["document"] == ref for one in detail["conditions"]
    }
    # The others are called by a tool, or by the wiring.
    calls = [call for call in detail["tools"] if call["source"]["document"] == ref]
    return {
        "Applicability": [line for line, is_own in conditions.items() if is_own],
        "Boundary": list(_boundary(detail)),
        "Baseline scenarios": [
            f"{name}: {one.text} ({'eligible' if one.eligible else 'not eligible'})" for name, one in scenarios.items()
        ],
        "Additionality": [detail["additionality"]] if detail["additionality"] else [],
        "Equations": list(_equations(detail)),
        "Other symbols" if text["equations"] else "Symbols": [
            line for symbol in text["other_symbols"] for line in _symbol(symbol, ref)
        ],
        "Also monitored": [f"{name}: {duty.description}. {_monitoring(duty)}" for name, duty in text["duties"].items()],
        "Tools": [f"{call['known_as'] or call['name']}: {call['ref']} [{cite(call['source'], ref)}]" for call in calls],
        "Conditions from elsewhere": [line for line, is_own in conditions.items() if not is_own],
        "Rulings": [f"{name}: {ruling.reading}" for name, ruling in rulings.items()],
    }


def _boundary(detail: "Detail") -> Iterator[str]:
    if boundary := detail["boundary"]:
        yield boundary.text
        yield from (f"  {one.side}: {one.source} ({', '.join(one.included)})" for one in boundary.sources)


def _equations(detail: "Detail") -> Iterator[str]:
    for equation in detail["text"]["equations"]:
        yield f"({equation['number']}) {equation['formula']}"
        if equation["note"]:
            yield f"    {equation['note']}"
        for symbol in equation["symbols"]:
            yield from (f"    {line}" for line in _symbol(symbol, detail["ref"]))


def _symbol(symbol: "SymbolInfo", ref: str) -> Iterator[str]:
    unit = f" ({symbol['unit']})" if symbol["unit"] else ""
    yield f"{symbol['name']}: {symbol['description']}{unit}"
    yield from (f"    {option}: {meaning}" for option, meaning in symbol["options"].items())
    for value in symbol["values"]:
        yield from (f"    {line}" for line in _value(value, ref))
    if symbol["note"]:
        yield f"    {symbol['note']}"
    if symbol["monitoring"]:
        yield f"    {_monitoring(symbol['monitoring'])}"


def _value(value: "ValueInfo", ref: str) -> Iterator[str]:
    from flaretrace.engine.answer.wording import cite

    cases = ", ".join(value["id"].split(":")[1:]).replace("_", " ")
    label = f"{cases}: " if cases else ""
    place = f"[{cite(value['source'], ref)}]"
    if value["rows"]:
        yield f"{label}table {place}"
        yield from (f"  {', '.join(row['key'].values())}: {row['value']:.12g}" for row in value["rows"])
    else:
        figure = f"{value['value']:.12g}" if isinstance(value["value"], float) else value["value"]
        yield f"{label}{'by default' if value['kind'] == 'default' else '='} {figure} {place}"


def _monitoring(spec: "MonitoringSpec") -> str:
    return ". ".join(filter(None, (spec.table, spec.frequency, spec.source, spec.qa)))
