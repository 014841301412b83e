"""What a posted form does to its draft before anything is worked out: its buttons, its lists and its pasted cells."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, pairwise, product

from flaretrace.engine.intake.request import MAX_DEVICES
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.rules.program import Program
from flaretrace.web.cells import CELL, OWNER, WHEN, Row, cells_of, has_figures, is_time, steps_of, tables_in
from flaretrace.web.draft import SHOWN, Draft, device_count, text_of, tidied, under, value_of, without, without_blanks
from flaretrace.web.grids import MORE_ROWS, SPARE, following, holes_in
from flaretrace.web.sheets import PASTE, Sheet
from flaretrace.web.tables import (
    BY_MONTH,
    OWN_NAMES,
    Table,
    gives_own_names,
    inputs_of,
    own_names,
    table_for,
    tables_of,
)

_INPUT = re.compile(rf"({OWNER})/inputs/([^/]+)", re.ASCII)


@dataclass(frozen=True)
class Editor:
    program: Program

    def opened(self, draft: Draft) -> Draft:
        """With each input that is a table in its cells, and each override in its own fields."""
        opened, inputs = dict(draft), list(filter(None, map(_INPUT.fullmatch, draft)))
        for step, found in product((self._note_own_names, self._open), inputs):
            with suppress(RequestError):
                step(opened, found[1], found[2], draft[found[0]])
        with suppress(RequestError):
            opened = _with_overrides_apart(opened)
        return opened

    def edited(self, form: Mapping[str, str]) -> tuple[Draft, list[Fault]]:
        action, _, target = form.get("action", "").partition(":")
        draft = without_blanks(without(form, target) if action == "remove" else form)
        draft, faults = self.opened(draft), list[Fault]()
        for at in dict.fromkeys(name.partition(PASTE)[0] for name in draft if PASTE in name):
            draft, unread = self._pasted(draft, at)
            faults += unread
        asked = {fault.pointer: "" for fault in faults if fault.pointer not in draft}
        draft = asked | tidied(draft)
        added = [text for name, text in form.items() if name.startswith("add:") and text.startswith("/")]
        for name in (*added, *([target] if action == "show" else ())):
            draft[name if SHOWN in name else name + SHOWN] = "yes"
        return self._pressed(draft, action, target), faults

    def _pressed(self, draft: Draft, action: str, at: str) -> Draft:
        if action == "add-device" and (count := device_count(draft)) < MAX_DEVICES:
            return draft | {pointer("devices", count, "id"): f"device-{count + 1}"}
        table, rows = self._table_at(draft, at), tables_in(draft).get(at, [])
        if table and action == "rows":
            times = following(rows[-1].get(WHEN, ""), MORE_ROWS) if rows else []
            return draft | (cells_of(at, ({WHEN: when} for when in times), len(rows)) or {at + SPARE: "yes"})
        if table and action == "zeros":
            return draft | {at + pointer(number, *path): "0" for number, path in holes_in(table, rows)}
        return draft

    def _tables(self, draft: Draft, owner: str) -> dict[str, Table]:
        return tables_of(self.program, _type_of(draft, owner), own_names(draft, owner))

    def _table_at(self, draft: Draft, at: str) -> Table | None:
        found = _INPUT.fullmatch(at)
        return self._tables(draft, found[1]).get(found[2]) if found else None

    def _note_own_names(self, draft: Draft, owner: str, name: str, text: str) -> None:
        targets = inputs_of(self.program, _type_of(draft, owner)).get(name, ())
        is_naming = any(gives_own_names(self.program, target) for target in targets)
        if is_naming and isinstance(value := value_of(text, f"{owner}/inputs/{name}"), dict):
            draft[owner + OWN_NAMES] = ", ".join(dict.fromkeys([*own_names(draft, owner), *map(str, value)]))

    def _open(self, draft: Draft, owner: str, name: str, text: str) -> None:
        at, is_pasted = f"{owner}/inputs/{name}", "\t" in text
        value = {} if is_pasted else value_of(text, at)
        if (table := table_for(self._tables(draft, owner), name, value)) is None:
            return
        home = f"{owner}/inputs/{table.name}"
        if is_pasted:
            if name in table.inputs:
                draft[f"{home}{PASTE}/text"] = draft.pop(at)
            return
        held = tables_in(under(draft, owner)).get(home.removeprefix(owner), [])
        rows = table.rows_of(name, value)
        if rows is None or (joined := _joined(held, rows)) is None:
            return
        for cell in (at, *cells_of(home, held)):
            draft.pop(cell, None)
        draft |= cells_of(home, joined)
        if not owner and isinstance(value, list) and table.is_by_time and f"/evidence/{name}" in draft:
            evidence = draft.pop(f"/evidence/{name}")
            draft |= {f"/evidence/{path[0]}": evidence for row in rows for path in row if path != WHEN}

    def _pasted(self, draft: Draft, at: str) -> tuple[Draft, list[Fault]]:
        """What cannot be read stays in its box."""
        answers, table, box = under(draft, at + PASTE), self._table_at(draft, at), f"{at}{PASTE}/text"
        if refusal := answers.get("/refused"):
            return without(draft, f"{at}{PASTE}/refused"), [Fault(box, "unreadable", refusal)]
        if sheets := under(answers, "/sheets"):
            if (text := sheets.get(pointer(answers.get("/sheet", "")))) is None:
                return draft, [Fault(f"{at}{PASTE}/sheet", "ambiguous_sheet", "The workbook has several. Choose one.")]
            answers["/text"], draft = text, without(draft, at + PASTE) | {box: text}
        if table is None or "/text" not in answers:
            return without(draft, at + PASTE), []
        start = [cell for name in answers.get("/from", "").split("\n") if (cell := CELL.fullmatch(name))]
        try:
            sheet = Sheet(table, answers, lexicon_of(self.program.vocabulary))
            rows, has_headings = sheet.rows([steps_of(cell[3]) for cell in start])
        except RequestError as error:
            if table.name == BY_MONTH and not start:
                return _as_a_table_of_months(draft, at, answers["/text"]), []
            return draft, [Fault(at + PASTE + (f.pointer or "/text"), f.code, f.message) for f in error.faults]
        if start and not has_headings:
            return _laid_from(draft, at, rows, int(start[0][2]))
        if table.name == BY_MONTH and not all(is_time(row.get(WHEN, "")) for row in rows):
            return _as_a_table_of_months(draft, at, answers["/text"]), []
        return without(draft, at) | cells_of(at, rows), []


def _laid_from(draft: Draft, at: str, rows: list[Row], first: int) -> tuple[Draft, list[Fault]]:
    """A row with nothing in it is dropped, so those below it must not be laid before it has a year or a name."""
    before = without(without(draft, at + PASTE), at + SPARE)
    after = before | cells_of(at, rows, first)
    filled = [any(under(after, at + pointer(first + place)).values()) for place in range(len(rows))]
    if any(later and not earlier for earlier, later in pairwise(filled)):
        message = "Nothing was pasted, because an empty cell would leave its row empty. Fill in the first column first."
        return before, [Fault(f"{at}{PASTE}/text", "invalid_value", message)]
    return after, []


def _type_of(draft: Draft, owner: str) -> str | None:
    return draft.get(f"{owner}/type", "") if "/devices/" in owner else None


def _with_overrides_apart(draft: Draft) -> Draft:
    overrides = value_of(draft.get("/overrides", ""), "/overrides")
    if not (isinstance(overrides, dict) and all(isinstance(one, dict) and one for one in overrides.values())):
        return draft
    parts = {pointer("overrides", name, part): one[part] for name, one in overrides.items() for part in one}
    return without(draft, "/overrides") | {at: text_of(value) for at, value in parts.items()}


def _as_a_table_of_months(draft: Draft, at: str, text: str) -> Draft:
    """Columns in a person's own words are read as any other file is, on its page."""
    owner = at.partition("/inputs/")[0]
    kept = draft if any(map(has_figures, tables_in(draft).get(at, []))) else without(draft, at)
    return without(kept, at + PASTE) | {f"{owner}/readings/series" if owner else "/table/series": text}


def _joined(held: list[Row], rows: list[Row]) -> list[Row] | None:
    """Columns side by side, by their years or months. None if they cannot be."""
    if not held:
        return rows
    if any(WHEN not in row for row in (*held, *rows)):
        return None
    joined = {row[WHEN]: row for row in held}
    repeats_a_time = len(joined) < len(held)
    shared_columns = set(chain(*held)) & set(chain(*rows))
    if repeats_a_time or shared_columns - {WHEN}:
        return None
    for row in rows:
        joined[row[WHEN]] = joined.get(row[WHEN], {}) | row
    return [joined[when] for when in sorted(joined)]
