"""The files and pasted columns that a form holds. Their page keeps the form's other fields, and leads back to it."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fastapi import Request, Response

from flaretrace.engine.answer import Evaluation
from flaretrace.engine.intake.matching import accepted_names
from flaretrace.engine.intake.request import Readings, read_request
from flaretrace.errors import Fault, RequestError
from flaretrace.ingest.account import AccountedFile
from flaretrace.ingest.answers import with_answer
from flaretrace.ingest.options import ReadOptions
from flaretrace.rules.program import Program
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import Draft, body_of, draft_of, under
from flaretrace.web.fields import Fields
from flaretrace.web.file_pages import as_edited
from flaretrace.web.file_view import FileView
from flaretrace.web.pages import page
from flaretrace.web.places import zones_by_place

_SOURCE = re.compile(r"/table(?=/|$)|/devices/\d{1,4}/readings(?=/|$)", re.ASCII)

_TWICE = "A figure in these columns is typed in the form too. Clear it there."
_UNUSED = "The result does not use all of these columns. Where there are devices, give each its own."

Evaluate = Callable[[dict[str, Any]], Evaluation]
"""A form's body."""


@dataclass
class HeldFile(AccountedFile):
    workspace: Workspace
    program: Program
    draft: Draft
    at: str
    """The pointer of its options."""
    evaluate: Evaluate
    number: int = 0
    """Among the files that are there."""

    def __post_init__(self) -> None:
        """Raises RequestError if the form has nothing there."""
        own = {f"/table{name}": text for name, text in under(self.draft, self.at).items()}
        self.source = source = read_request(Readings, body_of(own)[0].get("table", {}))
        owner, zone = self.at.removesuffix("readings"), self.draft.get("/period/timezone", "")
        reader = self.workspace.reader(zone if zone in zones_by_place() else "UTC", self.draft.get(f"{owner}type"))
        site = tuple(accepted_names(self.program)[()]) if self.at == "/table" else ()
        self.reader = replace(reader, device=self.draft.get(f"{owner}id", ""), site_inputs=site)
        files = list(self.workspace.library.files_of(source.series, source.datasets[:20], source, reader.lexicon))
        (self.file, self.options), self._count = files[self.number], len(files)

    @property
    def answers(self) -> dict[str, Any]:
        return self.source.model_dump(mode="json", exclude_unset=True, include=set(ReadOptions.model_fields))

    def at_its_first_open_file(self) -> "HeldFile":
        files = (self if number == self.number else replace(self, number=number) for number in range(self._count))
        return next((file for file in files if file.is_open), self)

    @property
    def is_open(self) -> bool:
        return bool(self.account["questions"]) or any(
            one["verdict"] == "not_understood" for one in self.account["beside"]
        )

    def answered(self, options: Mapping[str, Any]) -> "HeldFile":
        return self.with_only(with_answer(self.answers, options))

    def with_only(self, answers: Mapping[str, Any]) -> "HeldFile":
        read_request(ReadOptions, answers)
        kept = {
            n: text
            for n, text in self.draft.items()
            if not n.startswith(f"{self.at}/") or n.endswith(("/dataset", "/series"))
        }
        written = {self.at + name.removeprefix("/table"): text for name, text in draft_of({"table": answers}).items()}
        return replace(self, draft=kept | written)

    @cached_property
    def _outcome(self) -> Evaluation | RequestError:
        try:
            return self.evaluate(body_of(self.draft)[0])
        except RequestError as error:
            return error

    def tonnes(self) -> float | None:
        return None if isinstance(self._outcome, RequestError) else self._outcome["emission_reductions"]

    def caveats(self) -> list[str]:
        if isinstance(outcome := self._outcome, RequestError):
            return [_TWICE if fault.code == "given_twice" else fault.message for fault in outcome.faults]
        unused = (f["message"] for f in outcome["findings"] if f["code"] == "input_not_used")
        return [_UNUSED for message in unused if f"{self.at[1:]}/" in message]


def untyped(draft: Draft, form: Mapping[str, str]) -> list[Fault]:
    """If the page of a device's file was asked for, and the device has no type yet."""
    at = form.get("action", "").removeprefix("read:").removesuffix("readings") + "type"
    lacks = re.fullmatch(r"/devices/\d+/type", at, re.ASCII) and at not in draft
    return [Fault(at, "missing", "Choose the device's type. How its files are read depends on it.")] if lacks else []


@dataclass(frozen=True)
class HeldFiles:
    """Those of one form."""

    request: Request
    workspace: Workspace
    program: Program
    evaluate: Evaluate

    def _at(self, draft: Draft, at: str) -> HeldFile | None:
        with suppress(RequestError):
            if _SOURCE.fullmatch(at) and (at == "/table" or draft.get(at.removesuffix("readings") + "type")):
                return HeldFile(self.workspace, self.program, draft, at, self.evaluate).at_its_first_open_file()
        return None

    def answer(self, draft: Draft, form: Mapping[str, str]) -> tuple[Draft, Response | None]:
        """The draft with the answers that a file's page has posted, and that page if the person is still on it."""
        action, _, target = form.get("action", "").partition(":")
        pasted = [name.removesuffix("/series") for name in draft if name.endswith("/series") and not form.get(name)]
        at = target if action == "read" else next(iter(pasted), form.get("reading", ""))
        if (held := self._at(draft, at)) is None:
            return draft, None
        held, faults = (held.with_only({}), []) if action == "again" else as_edited(held, form)
        if action == "back" or (action == "confirm" and not faults and not held.account["questions"]):
            return held.draft, None
        return held.draft, self._page(held.at_its_first_open_file(), faults)

    def asking(self, draft: Draft, pointers: Sequence[str]) -> Response | None:
        """The page of the first file under these pointers that leaves something open."""
        places = dict.fromkeys(found[0] for pointer in pointers if (found := _SOURCE.match(pointer)))
        files = (self._at(draft, at) for at in places)
        return next((self._page(held) for held in files if held and held.is_open), None)

    def _page(self, held: HeldFile, faults: Sequence[Fault] = ()) -> Response:
        name = "The pasted columns" if held.source.series is not None else held.file.name.strip("'\"")
        shown = {"project": None, "name": name, "held": held, "errors": Fields({}).place(faults)}
        return page(self.request, "file.html", 422 if faults else 200, view=FileView(held), **shown)
