"""The arrays that readings are held in."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

NOWHERE: Ints = np.empty(0, np.int64)
DAY = 86_400
LONGEST_DAY = DAY + 3600
"""The one on which summer time ends."""
EXCEL_EPOCH_DAYS = 25_569
DAYS_TO_1904 = 1462


def runs(mask: Flags) -> tuple[Ints, Ints]:
    """Where each stretch of true values starts, and where it has ended."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]
