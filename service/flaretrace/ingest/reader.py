"""Who reads, and what."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from flaretrace.ingest.beside import Pinned
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import FileOptions


@dataclass(frozen=True)
class Reader:
    """A device, the site, or with neither a type nor inputs an upload."""

    lexicon: Lexicon
    zone: str = "UTC"
    device_type: str | None = None
    settles: bool = False
    offsets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Of the zones that are pinned."""
    has_other_files: bool = False
    """Its options may then be about another file than this."""
    device: str = ""
    """Its id."""
    site_inputs: Sequence[str] = ()
    """Those that the site's table of months may give."""
    earlier: Sequence[Pinned] = ()
    """Of the files before this one in a request."""


@dataclass(frozen=True)
class File:
    sha256: str
    name: str
    """As messages give it."""
    texts: Callable[[FileOptions], Iterable[Text]]
