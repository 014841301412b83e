"""From UTC to a site's clock, for whole arrays of times."""

import numpy as np

from flaretrace.readings.arrays import DAY, Ints
from flaretrace.time_zones import Zone, changes_of


def changes_around(seconds: Ints, zone: Zone) -> tuple[Ints, Ints]:
    """The instants at which the zone's offset changes, and the offset before the first and after each."""
    first, last = int(seconds.min()) // DAY - 2, int(seconds.max()) // DAY + 9
    instants, offsets = np.array(changes_of(zone, first * DAY, last * DAY), np.int64).T
    return instants[1:], offsets


def to_local(utc: Ints, zone: Zone) -> Ints:
    instants, offsets = changes_around(utc, zone)
    return utc + (offsets[np.searchsorted(instants, utc, "right")] if len(instants) else offsets[0])
