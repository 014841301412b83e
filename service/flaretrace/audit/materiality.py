"""The share of the reductions from which a misstatement is material."""

from flaretrace.engine.intake import Period, refuse
from flaretrace.rules.schema.documents import DocumentSpec, ThresholdSpec

_OWN = 0.005, "Flaretrace's own, as the programme states none"


def materiality_of(programme: DocumentSpec, period: Period, tonnes: float, scale: str | None) -> tuple[float, str]:
    """With whose it is. A programme's bands are of tonnes a year."""
    thresholds = programme.materiality.thresholds if programme.materiality else []
    if scale and scale not in (scales := [one.scale for one in thresholds if one.scale]):
        fix = f"Give {' or '.join(scales)}, or leave it out." if scales else "Leave it out, and give materiality."
        raise refuse("/scale", "invalid_choice", f"The programme {programme.id} has no threshold for that scale. {fix}")
    yearly = abs(tonnes) / sum(vintage.days / vintage.days_in_year for vintage in period.vintages)

    def fits(one: ThresholdSpec) -> bool:
        return one.scale == scale and (one.above is None or yearly > one.above) and yearly >= (one.at_least or 0)

    if programme.materiality is None or (found := next(filter(fits, thresholds), None)) is None:
        return _OWN
    return found.share, f"that of {programme.materiality.source} for " + (
        f"{scale}-scale projects" if scale else f"{yearly:,.0f} t a year"
    )
