"""A bar that shows how far the reading of files has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from flaretrace.offline.files import LocalFiles
from flaretrace.text import escaped


@contextmanager
def progress(files: LocalFiles, vintages: int) -> Iterator[Callable[[str], None]]:
    """A bar on a terminal's standard error, with a step for each file and each vintage."""
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    hidden = not files.sources or not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden) as bar:
        task = bar.add_task("Reading", total=len(files.sources) + vintages)

        def advance(label: str) -> None:
            bar.update(task, advance=1, description=escaped(label))

        files.on_read = advance
        yield advance
