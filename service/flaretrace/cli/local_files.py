"""On the command line, a request names logger files by path, where the API wants dataset ids."""

import glob
import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from flaretrace.cli.console import printable
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.readings import limits


@dataclass
class LocalFiles:
    folder: Path
    """Paths are relative to the request's own folder."""
    paths: dict[str, Path] = field(default_factory=dict)
    on_read: Callable[[str], None] = lambda _: None

    def __contains__(self, sha256: str) -> bool:
        return sha256 in self.paths

    def name_of(self, sha256: str) -> str:
        return self.paths[sha256].name

    def __getitem__(self, sha256: str) -> bytes:
        self.on_read(f"Reading {self.paths[sha256].name}")
        return self.paths[sha256].read_bytes()

    def adopt(self, document: Any, at: str = "") -> None:
        """Replace each path or pattern in the document, and in its `versions`, by its files' hashes."""
        if not isinstance(document, dict):
            return
        versions, devices = (
            value if isinstance(value := document.get(key), list) else [] for key in ("versions", "devices")
        )
        for index, side in enumerate(versions):
            self.adopt(side, f"/versions/{index}")
        sources = {
            f"{at}/devices/{i}/readings": d.get("readings") for i, d in enumerate(devices) if isinstance(d, dict)
        }
        for place, source in (sources | {f"{at}/table": document.get("table")}).items():
            if isinstance(source, dict) and isinstance(named := source.get("dataset"), str | list):
                names = [named] if isinstance(named, str) else named
                source["dataset"] = [sha256 for name in names for sha256 in self._hashes(str(name), f"{place}/dataset")]

    def _hashes(self, name: str, at: str) -> Iterator[str]:
        try:
            exact = (self.folder / name).exists()
            for match in [name] if exact else sorted(glob.glob(name, root_dir=self.folder)) or [name]:
                if (path := self.folder / match).stat().st_size > limits.MAX_FILE_BYTES:
                    raise limits.too_large("bytes", limits.MAX_FILE_BYTES)
                with path.open("rb") as file:
                    sha256 = hashlib.file_digest(file, "sha256").hexdigest()
                self.paths[sha256] = path
                yield sha256
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise RequestError(Fault(at, "unreadable", f"{quote(name)} in {self.folder}: {reason}.")) from None


@contextmanager
def progress(files: LocalFiles, vintages: int) -> Iterator[Callable[[str], None]]:
    """A bar on a terminal's standard error, with a step for each file and each vintage."""
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    hidden = not files.paths or not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden) as bar:
        task = bar.add_task("Reading", total=len(files.paths) + vintages)

        def advance(label: str) -> None:
            bar.update(task, advance=1, description=printable(label))

        files.on_read = advance
        yield advance
