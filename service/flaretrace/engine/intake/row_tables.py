"""An input that is a table: a row for each record, or for each year. It may be a file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from flaretrace.engine.intake.figures import refuse, unknown_key
from flaretrace.engine.intake.request import MAX_EVIDENCE, Readings, read_request
from flaretrace.errors import RequestError, pointer, question, quote, suggest
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library
from flaretrace.ingest.listed import ListedColumn, Listing, read_listing
from flaretrace.ingest.tables.headings import split_brackets
from flaretrace.rules.program import DATE_UNIT, Program, Set, Severity, Term
from flaretrace.text import is_readable

MAX_RECORDS = 3000
LABEL, EVIDENCE, YEAR = "name", "evidence", "year"
RECORD_TEXTS = (LABEL, EVIDENCE)

Names = Mapping[str, Sequence[Term | Set]]


def read_text(raw: Any, name: str, at: str) -> str:
    most = 200 if name == LABEL else MAX_EVIDENCE
    if not isinstance(raw, str) or not 0 < len(raw) <= most or not is_readable(raw):
        raise refuse(at, "invalid_value", f"{name} must be text of at most {most:,} characters.")
    return raw


def columns_of(members: Set, accepted: Mapping[tuple[str, ...], Names]) -> dict[str, Term]:
    names = accepted.get((members.name,) if members.kind == "records" else (), {})
    terms = ((name, term) for name, targets in names.items() for term in targets if isinstance(term, Term))
    return {name: term for name, term in terms if members.axis in term.axes}


def by_year(rows: Any, name: str, at: str, columns: Mapping[str, Term]) -> dict[str, Any]:
    """A row for each year, as a map by year for each input."""
    if not (isinstance(rows, list) and rows and all(isinstance(row, dict) and YEAR in row for row in rows)):
        raise refuse(at, "invalid_value", f"{name} must be a list of objects, each with its {YEAR}, or name a dataset.")
    maps: dict[str, dict[str, Any]] = {}
    years = [str(row[YEAR]).removesuffix(".0") for row in rows]
    for index, (year, row) in enumerate(zip(years, rows, strict=True)):
        if not re.fullmatch(r"\d{4}", year, re.ASCII) or year in years[:index]:
            raise refuse(at + pointer(index, YEAR), "invalid_value", f"Give each {YEAR} once, in four digits.")
        for key in (key for key in row if key != YEAR):
            if key not in columns:
                raise unknown_key(at + pointer(index, key), f"a column of {name}", key, columns)
            maps.setdefault(key, {})[year] = row[key]
    return maps


def read_row_tables(
    inputs: Mapping[str, Any],
    accepted: Mapping[tuple[str, ...], Names],
    program: Program,
    library: Library,
    notes: list[tuple[str, Severity, str]],
) -> dict[str, Any]:
    """The inputs that name a file, each as the list of its rows."""
    tables = {}
    for name, raw in inputs.items():
        if isinstance(raw, dict) and isinstance(members := accepted[()].get(name, [None])[0], Set):
            if not raw.keys() & {"dataset", "series"}:
                continue
            try:
                source = read_request(Readings, raw)
                reader = _Rows(program, members, columns_of(members, accepted), source)
                lexicon = lexicon_of(program.vocabulary, source.edition == 1)
                texts = library.texts(source.series, source.datasets, source, lexicon)
                listings = [read_listing(text, options, lexicon) for text, options in texts]
                tables[name] = [row for listing in listings for row in reader.read(listing)]
            except RequestError as error:
                at = pointer("inputs", name)
                raise RequestError(*(replace(fault, pointer=at + fault.pointer) for fault in error.faults)) from None
            notes += [
                ("not_understood", "warning", f"In {name}, {a.warning()}") for one in listings for a in one.beside
            ]
            notes.append(
                ("table_read", "info", f"{name} has {len(tables[name]):,} rows, with {', '.join(reader.read_as)}.")
            )
    return tables


class _Rows:
    """A header is an input's name, then its year or category if it has them, then a unit in brackets."""

    def __init__(self, program: Program, members: Set, columns: Mapping[str, Term], source: Readings) -> None:
        self.program, self.members, self.columns, self.source = program, members, columns, source
        self.texts = RECORD_TEXTS if members.kind == "records" else (YEAR,)
        self.read_as: dict[str, None] = {}

    def read(self, listing: Listing) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = [{} for _ in listing.lines]
        renamed = {self.source.choice(key).header: key for key in self.source.columns}
        for column in listing.columns:
            key = renamed.get(column.header)
            if self.source.columns.get(column.header, True) is None:
                continue
            path, unit = self._meaning(column.header, key)
            if (title := " ".join(path)) in {" ".join(p) for p in self._paths(listing, renamed, column)}:
                raise question("columns", "ambiguous_column", f"Two columns are both {title}. Keep one.")
            self.read_as[path[0]] = None
            for row, cell in zip(rows, self._cells(column, path[0], unit, listing), strict=True):
                if cell is not None:
                    place = row
                    for step in path[:-1]:
                        place = place.setdefault(step, {})
                    place[path[-1]] = cell
        return rows

    def _paths(self, listing: Listing, renamed: Mapping[str | None, str], before: ListedColumn) -> list[list[str]]:
        earlier = listing.columns[: listing.columns.index(before)]
        kept = (column.header for column in earlier if self.source.columns.get(column.header, True) is not None)
        return [self._meaning(header, renamed.get(header))[0] for header in kept]

    def _meaning(self, header: str, named: str | None) -> tuple[list[str], str]:
        title, unit = split_brackets(header)
        title, unit = named or title, (named and self.source.choice(named).unit) or unit
        parts = re.split(r"[\s._]+", title.strip().casefold())
        for length in range(len(parts), 0, -1):
            for name in (name for name in (*self.texts, *self.columns) if name.casefold() == "_".join(parts[:length])):
                if (keys := self._keys(name, parts[length:])) is not None:
                    return [name, *keys], unit
        known = [*self.texts, *self.columns]
        message = (
            f"The column {quote(header)} names no input.{suggest(title, known)} Head it as one of {', '.join(known)}, with "
            "its year or kind if it has one, or say in columns which it is. To pass over it, set its header to null there."
        )
        raise question("columns", "unknown_column", message)

    def _keys(self, name: str, parts: list[str]) -> list[str] | None:
        axes = self.columns[name].axes if name in self.columns else ()
        sets = {s.kind: s for axis in axes if (s := self.program.sets[axis]) is not self.members}
        years = [part for part in parts if re.fullmatch(r"\d{4}", part, re.ASCII)]
        rest = "_".join(part for part in parts if part not in years)
        kinds = (
            [kind for kind in sets["categories"].categories if kind.casefold() == rest] if "categories" in sets else []
        )
        fits = len(years) <= ("years" in sets) and (bool(kinds) if "categories" in sets else not rest)
        return years + kinds if fits else None

    def _cells(self, column: ListedColumn, name: str, unit: str, listing: Listing) -> list[Any]:
        term = self.columns.get(name)
        if term is None:
            return [cell or None for cell in column.cells]
        if term.type == "choice":
            options = {option.casefold(): option for option in term.options}
            return [options.get("_".join(cell.casefold().split()), cell) or None for cell in column.cells]
        if term.type == "boolean":
            return listing.flags(column, lexicon_of(self.program.vocabulary))
        return listing.days(column) if term.unit == DATE_UNIT else listing.figures(column, unit)
