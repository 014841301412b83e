"""Where a parameter's figure came from."""

from collections.abc import Iterable

from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.words import lowered, source_in_words


def is_by_month(material: Material, use: Use) -> bool:
    return any(key.startswith(f"{use.term.name}_month[") for key in material.traced(use)["depends_on"]) and bool(
        use.term.supply
    )


def sources_of(material: Material, uses: Iterable[Use]) -> str:
    said: dict[str, None] = {}
    for use in uses:
        traced, monitoring = material.traced(use), use.term.monitoring
        if traced["origin"] == "default":
            unchecked = ", not checked against its source" * (traced["provenance"] == "unverified")
            said[source_in_words(traced["source"]) + unchecked] = None
        elif traced["origin"] == "override":
            said[f"Overridden: {traced.get('note', '')}"] = None
        elif use.channels:
            said["Logger files, listed in annex A"] = None
        else:
            asked = f". The text asks for: {lowered(monitoring.source)}" if monitoring and monitoring.source else ""
            own = (
                "Worked out from the project's figures"
                if traced["origin"] == "equation" and not is_by_month(material, use)
                else "Stated by the project"
            )
            said[traced.get("evidence") or own + asked] = None
    return "; ".join(list(said)[:6])
