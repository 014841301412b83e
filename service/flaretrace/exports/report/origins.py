"""Where a parameter's figure came from."""

from collections.abc import Iterable, Sequence

from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.words import described, lowered


def is_by_month(material: Material, use: Use) -> bool:
    return any(key.startswith(f"{use.term.name}_month[") for key in material.traced(use)["depends_on"]) and bool(
        use.term.supply
    )


def basis_of(material: Material, use: Use) -> str:
    """Empty for a figure that the project gives: only it knows how that was got."""
    origin = material.traced(use)["origin"]
    if use.channels:
        return "Measured" if any(rule.outcome == "channel" for rule in use.rules) else "Calculated from readings"
    if origin == "equation" and not is_by_month(material, use):
        return "Calculated"
    return "Default" if origin == "default" else ""


def _source(material: Material, use: Use) -> str:
    traced = material.traced(use)
    if traced["origin"] == "default":
        unchecked = ", not checked against its source" if traced["provenance"] == "unverified" else ""
        return material.cite(traced["source"]) + unchecked
    if traced["origin"] == "override":
        return f"Overridden: {traced.get('note', '')}"
    if use.channels:
        return "Logger files, listed in annex A"
    rule = use.rules[0] if basis_of(material, use) and use.rules else None
    if rule and rule.formula and (same := rule.scope.terms.get(rule.formula.text)):
        return f"Equal to: {lowered(described(same))}"
    return traced.get("evidence") or ("Worked out from the project's figures" if basis_of(material, use) else "")


def known_sources(material: Material, uses: Iterable[Use], otherwise: str = "") -> str:
    """By member, where they differ. Empty if one has none, and there is nothing to say `otherwise`."""
    said: dict[str, dict[str, None]] = {}
    for use in uses:
        said.setdefault((_source(material, use) or otherwise).rstrip("."), {})[material.label(use)] = None
    listed = [
        f"{', '.join(list(whose)[:6])}: {text}" if len(said) > 1 and any(whose) else text
        for text, whose in said.items()
    ]
    return "" if "" in said else "; ".join(listed[:12])


def sources_of(material: Material, uses: Sequence[Use]) -> str:
    """For a list, which has no room to ask."""
    stated = uses and material.statements.given.get(f"parameters.{uses[0].term.name}.source")
    return known_sources(material, uses, stated or "Given by the project")
