"""The exceptions that Flaretrace raises on purpose."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches

from flaretrace.text import in_quotes


class RuleError(Exception):
    """A rule file is wrong. The message names the file, the line and the term, for this fault and for any `others`."""

    def __init__(
        self, message: str, file: str = "", line: int = 0, term: str = "", others: Sequence["RuleError"] = ()
    ) -> None:
        self.message, self.file, self.line, self.term, self.others = message, file, line, term, others
        place = f"{file}:{line}" if line else file
        own = ": ".join(part for part in (place, term, message) if part)
        super().__init__("\n".join([own, *map(str, others)]))


class RuleFaults:
    """Gathers faults that do not follow from each other, so that one run reports them all."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, int, str, str], RuleError] = {}

    def add(self, error: RuleError) -> None:
        for one in (RuleError(error.message, error.file, error.line, error.term), *error.others):
            self._found.setdefault((one.file, one.line, one.term, one.message.partition(" (as part of ")[0]), one)

    @contextmanager
    def noted(self) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            self.add(error)

    def raise_any(self) -> None:
        if self._found:
            first, *others = self._found.values()
            raise RuleError(first.message, first.file, first.line, first.term, others)


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with a request: where it is (a JSON pointer), its kind, and how to mend it."""

    pointer: str
    code: str
    message: str


class RequestError(Exception):
    """A request cannot be answered as it stands. It carries every fault that was found."""

    def __init__(self, *faults: Fault) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__("\n".join(f"{fault.pointer}: {fault.message}" for fault in self.faults))


class NotFoundError(RequestError):
    """The thing that a request addresses does not exist."""


class ConflictError(RequestError):
    """A request is well formed, but at odds with what the service holds."""


class ForbiddenError(RequestError):
    """The caller's key does not allow this."""


class UnavailableError(Exception):
    """The database cannot be reached for now."""


class DiskFullError(UnavailableError):
    """There is no room to store this."""


class UpgradedError(UnavailableError):
    """The database has been migrated by a later release than this process."""


class BusyError(Exception):
    """The process has all the heavy work that it can take."""


class StoppedError(Exception):
    """Work has passed its deadline, or its caller has left. It is no RequestError, so that no handler goes on with it."""

    def __init__(self, seconds: float) -> None:
        message = f"This takes more than the {seconds:g} s that a request has. Shorten the period, or send it as a job."
        super().__init__(message)
        self.fault = Fault("", "deadline_exceeded", message)


class DamagedError(Exception):
    """Something that was stored is no longer whole."""

    @property
    def fault(self) -> Fault:
        return Fault("", "damaged", str(self))


class SetupError(Exception):
    """The service cannot start with these settings. The message says what to change."""


class TooLargeError(RequestError):
    """A request is past one of the stated limits on size."""


def pointer(*steps: object) -> str:
    """Join steps into an RFC 6901 JSON pointer."""
    joined = ""
    for step in steps:
        joined += "/" + str(step).replace("~", "~0").replace("/", "~1")
    return joined


def quote(value: object) -> str:
    """Show a caller's value in a message, escaped and cut short."""
    text = in_quotes(value[:80]) if isinstance(value, str) else repr(value)
    return text if len(text) <= 80 else text[:77] + "..."


def suggest(name: str, known: Iterable[str]) -> str:
    """Offer the nearest known name, or else the first few, as a sentence to append to a message."""
    folded = {candidate.casefold(): candidate for candidate in known}
    if nearest := get_close_matches(name[:80].casefold(), folded, n=1, cutoff=0.6):
        return f" Did you mean {folded[nearest[0]]}?"
    if not folded:
        return ""
    names = list(folded.values())
    return f" Known: {', '.join(names[:16])}{', ...' if len(names) > 16 else ''}."


def question(option: str, code: str, message: str) -> RequestError:
    """A fault whose pointer is the option that settles it."""
    return RequestError(Fault(f"/{option}" if option else "", code, message))


def in_file(error: RequestError, name: str) -> RequestError:
    """The same faults with the file's name. A fresh error, since a traceback would keep the file's text alive."""
    return type(error)(
        *(
            Fault(
                f.pointer,
                f.code,
                re.sub(
                    "^(?:In ('[^:]*'): )?", lambda part: f"In {', '.join(filter(None, (name, part[1])))}: ", f.message
                ),
            )
            for f in error.faults
        )
    )
