"""What the commands share: reading requests, and printing without letting anyone's text steer the terminal."""

import io
import json
import sys
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import typer
from pydantic import ValidationError
from rich import box
from rich.console import Console
from rich.table import Table

from flaretrace.errors import DiskFullError, RequestError, RuleError, SetupError, UnavailableError
from flaretrace.text import escaped


def write_any_text() -> None:
    """A Windows pipe or an old console cannot encode every name. Such a letter is then written as its escape."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.errors != "backslashreplace":
            stream.reconfigure(errors="backslashreplace")


def plain_console() -> Console:
    """Markup is off, so that `[bold]` in a device's name stays text. A pipe gets long lines, not wrapped ones."""
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 240)


def print_json(document: Any) -> None:
    typer.echo(json.dumps(document, indent=2))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]], numeric: Container[int] = ()) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, header in enumerate(headers):
        table.add_column(header, justify="right" if index in numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    plain_console().print(table)


def complain(message: str) -> None:
    typer.echo(escaped(message), err=True)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turn a fault in a request, a rule file or a setting into a message and exit status 1."""
    try:
        yield
    except RequestError as error:
        for fault in error.faults:
            complain(f"{fault.pointer}: {fault.message}" if fault.pointer else fault.message)
    except (RuleError, SetupError) as error:
        for line in str(error).splitlines():
            complain(line)
    except DiskFullError:
        complain("The database's disk is full.")
    except UnavailableError:
        complain("The database cannot be reached.")
    except ValidationError as error:
        for item in error.errors():
            complain(f"FLARETRACE_{str(item['loc'][0]).upper()}: {item['msg']}")
    else:
        return
    raise typer.Exit(1)
