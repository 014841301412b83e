"""Times as a site's clock shows them."""

from datetime import datetime

from flaretrace.exports.figures import minute
from flaretrace.time_zones import Zone, moment

_SHIFTS = (-7200, -3600, -1800, 1800, 3600, 7200)


def clock(time: str, zone: Zone) -> str:
    """To the minute. One that the clock shows twice, when summer time ends, has its offset."""
    given = datetime.fromisoformat(time)
    seconds, shown = int(given.timestamp()), given.replace(tzinfo=None, microsecond=0)
    is_repeated = any(moment(seconds + shift, zone).replace(tzinfo=None) == shown for shift in _SHIFTS)
    return f"{minute(time)} (UTC{time[-6:]})" if is_repeated else minute(time)
