"""Give memory back after large work.

An exception keeps the frames that it passed through, and they often keep it. Only the collector ends such a cycle, and
it counts objects, not bytes: a refused gigabyte is a handful of objects. The allocator then keeps what was freed.
"""

import ctypes
import gc
import sys
import threading

_AFTER_A_FAILURE, _AFTER_ANY_WORK = 1 << 20, 512 << 20
"""The bytes that work may have used since the last sweep."""
_DELAY = 0.05
"""Seconds, for the last references to a request to go."""

_lock = threading.Lock()
_unswept = 0


def sweep_if_due(size: int, failed: bool) -> None:
    """Say that work of this many bytes has ended."""
    global _unswept
    with _lock:
        _unswept += size
        if _unswept < _AFTER_ANY_WORK and not (failed and size >= _AFTER_A_FAILURE):
            return
        _unswept = 0
    timer = threading.Timer(_DELAY, _sweep)
    timer.daemon = True
    timer.start()


def _sweep() -> None:
    gc.collect()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
