"""One budget for a process's heavy work, and a way to stop work that is overdue or that nobody waits for.

Code that may run long calls `check`, and code that is about to fill memory calls `use` or `keep`. Outside a service
there is no current work, and all three do nothing.
"""

import math
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from flaretrace.errors import BusyError, StoppedError
from flaretrace.memory import sweep_if_due

_LIGHT_SECONDS = 0.25
"""Of its thread's own time. Work that takes more is heavy, whatever it has said."""
_MAX_WAITING = 64


@dataclass(eq=False)
class Work:
    budget: "Budget"
    seconds: float = math.inf
    patience: float = math.inf
    """How long it waits for its turn."""
    abandoned: bool = False
    loop_thread: int | None = None
    """A thread that must never wait."""
    started: float = field(default_factory=time.monotonic)
    held: int | None = None
    """Its bytes of the budget. None until it has had its turn."""
    kept: int = 0
    peak: int = 0
    """The most bytes that it has asked for or received."""
    failed: bool = False
    _cpu: dict[int, float] = field(default_factory=dict)

    @property
    def is_over(self) -> bool:
        return self.abandoned or time.monotonic() - self.started > self.seconds

    def restart(self) -> None:
        self.started = time.monotonic()

    def check(self) -> None:
        if self.is_over:
            raise StoppedError(self.seconds)
        if self.held is None:
            now = time.thread_time()
            if now - self._cpu.setdefault(threading.get_ident(), now) > _LIGHT_SECONDS:
                self.budget.grant(self, 0)


class Budget:
    """Work takes its turn in order. Work that needs more than there is runs alone."""

    def __init__(self, memory: int, turns: int) -> None:
        self._memory, self._turns = memory, turns
        self._changed = threading.Condition()
        self._running: list[Work] = []
        self._waiting: list[Work] = []

    def grant(self, work: Work, size: int) -> None:
        size, until = min(size, self._memory), time.monotonic() + work.patience
        if (work.held is not None and work.held >= size) or work.loop_thread == threading.get_ident():
            return
        with self._changed:
            self._waiting.append(work)
            try:
                while not self._fits(work, size):
                    if work.abandoned:
                        raise StoppedError(work.seconds)
                    if time.monotonic() > until or self._is_hopeless(work):
                        raise BusyError
                    self._changed.wait(0.1)
                if work.held is None:
                    self._running.append(work)
                work.held = size
            finally:
                self._waiting.remove(work)
                self._changed.notify_all()

    def _fits(self, work: Work, size: int) -> bool:
        """Work that is under way grows before any other starts."""
        if size + sum(other.held or 0 for other in self._running if other is not work) > self._memory:
            return False
        growing = any(other.held is not None for other in self._waiting)
        return work.held is not None or (self._waiting[0] is work and not growing and len(self._running) < self._turns)

    def _is_hopeless(self, work: Work) -> bool:
        """Of two that each wait for the other's memory, the later gives way."""
        ahead = self._waiting[: self._waiting.index(work)]
        return len(ahead) >= _MAX_WAITING or (bool(work.held) and any(other.held for other in ahead))

    def release(self, work: Work) -> None:
        if work.held is not None:
            with self._changed:
                self._running.remove(work)
                work.held, work.kept = None, 0
                self._changed.notify_all()


current: ContextVar[Work | None] = ContextVar("work", default=None)


@contextmanager
def doing(work: Work) -> Iterator[None]:
    token = current.set(work)
    try:
        yield
    except BaseException as error:
        work.failed = True
        traceback.clear_frames(error.__traceback__)  # whoever logs it may keep it
        raise
    finally:
        current.reset(token)
        work.budget.release(work)
        sweep_if_due(work.peak, work.failed)


def check() -> None:
    """Raises StoppedError if the work should end here."""
    if work := current.get():
        work.check()


def use(size: int = 0) -> None:
    """Wait for a turn, and for this many bytes beyond those that the work keeps. Raises BusyError if neither comes."""
    if work := current.get():
        work.check()
        work.peak = max(work.peak, work.kept + size)
        work.budget.grant(work, work.kept + size)


def keep(size: int) -> None:
    """The same for bytes that stay in use until the work ends."""
    if work := current.get():
        work.kept += size
        use()
