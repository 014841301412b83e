"""Where a parameter's figure came from."""

from collections.abc import Iterable

from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.words import lowered, source_in_words


def is_by_month(material: Material, use: Use) -> bool:
    return any(key.startswith(f"{use.term.name}_month[") for key in material.traced(use)["depends_on"]) and bool(
        use.term.supply
    )


def sources_of(material: Material, uses: Iterable[Use]) -> str:
    said: dict[str, dict[str, None]] = {}
    for use in uses:
        traced, monitoring = material.traced(use), use.term.monitoring
        if traced["origin"] == "default":
            unchecked = ", not checked against its source" * (traced["provenance"] == "unverified")
            text = source_in_words(traced["source"]) + unchecked
        elif traced["origin"] == "override":
            text = f"Overridden: {traced.get('note', '')}"
        elif use.channels:
            text = "Logger files, listed in annex A"
        else:
            asked = f". The text asks for: {lowered(monitoring.source)}" if monitoring and monitoring.source else ""
            own = (
                "Worked out from the project's figures"
                if traced["origin"] == "equation" and not is_by_month(material, use)
                else "Stated by the project"
            )
            text = traced.get("evidence") or own + asked
        said.setdefault(text.rstrip("."), {})[material.label(use)] = None
    listed = [f"{', '.join(list(whose)[:6])}: " * (len(said) > 1 and any(whose)) + text for text, whose in said.items()]
    return "; ".join(listed[:12])
