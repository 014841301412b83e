"""Two versions side by side, and the bridge between their tonnes."""

import re
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Annotated, Any

from fastapi import Query, Request, Response
from markupsafe import Markup, escape

from flaretrace.api.downloads import document_response
from flaretrace.api.service import Reader
from flaretrace.audit.changes import TOPICS
from flaretrace.audit.comparison import Comparison
from flaretrace.audit.diff import TermSide, diff
from flaretrace.audit.sides import ComparisonRequest
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import read_request
from flaretrace.engine.rulebook.examples import examples_of
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.report.audits import bridge_chart, comparison_findings, step_amounts
from flaretrace.projects.subjects import subject_of_stored
from flaretrace.store.records import compare_stored, get_calculation, pinned_body
from flaretrace.store.workspace import Workspace
from flaretrace.web.compare_sides import SideForm
from flaretrace.web.draft import text_of, value_of
from flaretrace.web.fields import Fields, Problem
from flaretrace.web.pages import WithSheets, format_of, page, page_router
from flaretrace.web.verify_pages import shown_with

router = page_router()

_OWN_INPUT = re.compile(r"/versions/[01]/inputs/(\w+)")
_SENTENCE_END = re.compile(r"(?<=\.)(?<!eq\.) ")
_TOKEN = re.compile(r"\s*(?:[\w.]+|\S)")


@router.get("/compare")
def compare_page(
    request: Request,
    workspace: Reader,
    before: Annotated[str, Query(alias="from")] = "",
    after: Annotated[str, Query(alias="to")] = "",
    calculation: str = "",
) -> Response:
    return _page(request, workspace, {"from": before, "to": after, "calculation": calculation})


@router.post("/compare")
def compare_tonnes(request: Request, workspace: Reader, form: WithSheets) -> Response:
    return _page(request, workspace, form)


def _page(request: Request, workspace: Workspace, form: dict[str, str]) -> Response:
    catalogue, stored = workspace.catalogue, form.get("calculation", "")
    versions = [ref for ref, program in catalogue.programs.items() if program.ledger]
    before = form.get("from") or versions[0]
    after = form.get("to") or versions[(versions.index(before) + 1) % len(versions) if before in versions else 0]
    changes = diff(catalogue, before, after)
    shown: dict[str, Any] = shown_with(workspace, get_calculation(workspace, stored)) if stored else {"stored": None}
    tonnes = _Tonnes(workspace, form, before, after) if before in versions and after in versions else None
    if tonnes and tonnes.comparison and (chosen := format_of(form)):
        title = subject_of_stored(workspace, stored).title if stored else None
        return document_response(comparison_findings(tonnes.comparison, catalogue, title), chosen, "findings")
    refs = [ref for ref, one in catalogue.programs.items() if one.spec.kind == "methodology" or ref in (before, after)]
    shown |= {"marked": _marked, "sentences_of": _SENTENCE_END.split, "amounts": step_amounts, "topics": TOPICS}
    shown |= {"tonnes": tonnes, "errors": tonnes.lay_out() if tonnes else [], "calculation_id": stored}
    return page(request, "compare.html", diff=changes, refs=refs, catalogue=catalogue, **shown)


class _Tonnes:
    """What the difference is worth, for a stored calculation or for a request, and the form that asks for it."""

    def __init__(self, workspace: Workspace, form: dict[str, str], *refs: str) -> None:
        self._workspace, self._stored, self._is_asked = (
            workspace,
            form.get("calculation", ""),
            form.get("action") == "tonnes",
        )
        self._faults: list[Fault] = []
        self.comparison: Comparison | None = None
        text = (
            text_of(parse_json(form["request"].encode())) if form.get("request") else form.get("/request", "").strip()
        )
        self.is_example = not self._stored and text in ("", form.get("example", "").strip())
        text = _example(workspace, *refs) if self.is_example else text
        common, programs = self._common(text), [workspace.catalogue.program(ref) for ref in refs]
        sides = [SideForm(f"/versions/{n}", programs[n], programs[1 - n], common) for n in range(2)]
        self._sides, self.fields = (
            sides[1:] if self._stored else sides,
            Fields({} if self._stored else {"/request": text}),
        )
        if form.get("request") and common.get("programme"):
            form = form | {"/versions/0/programme": str(common["programme"])}
        for side in self._sides:
            draft, unread = side.edited(form)
            self.fields.draft |= draft
            self._faults += unread
        self.picked = [self.fields.draft.pop(f"{side.at}/programme", "") for side in sides]
        self.programmes = [name or program.spec.programme for name, program in zip(self.picked, programs, strict=True)]
        if self._stored:
            self.programmes[0] = get_calculation(workspace, self._stored)["programme"]
        if not self._faults:
            self._compare(common)

    def _common(self, text: str) -> dict[str, Any]:
        if self._stored:
            return pinned_body(self._workspace, self._stored)
        try:
            return _shared(text)
        except RequestError as error:
            self._faults += error.faults
            return {}

    def _compare(self, common: dict[str, Any]) -> None:
        try:
            programmes = self.programmes[-len(self._sides) :]
            sides = [
                side.body(self.fields.draft) | {"programme": name}
                for side, name in zip(self._sides, programmes, strict=True)
            ]
            self.comparison = _compared(
                self._workspace, {"calculation": self._stored} if self._stored else common, sides
            )
        except RequestError as error:
            first = self._sides[0].at
            self._faults += [replace(one, pointer=one.pointer.replace("/versions/0", first)) for one in error.faults]

    @property
    def chart(self) -> Chart | None:
        return bridge_chart(self.comparison) if self.comparison else None

    def lay_out(self) -> list[Problem]:
        """Makes the fields. An input that the page has not asked for yet is a question, and not a mistake."""
        self.sides, problems = [], []
        for side in self._sides:
            own = side.own(self._faults)
            self.sides.append((side.program.ref, side.groups(self._workspace, self.fields, own), bool(own)))
            wrong = [
                fault
                for fault in own
                if self._is_asked or fault.code != "missing" or fault.pointer not in self.fields.made
            ]
            problems += [(name, f"{side.program.ref}, {text}") for name, text in self.fields.place(wrong, side.program)]
        shared = [fault for fault in self._faults if not any(side.own([fault]) for side in self._sides)]
        self.body = (
            None if self._stored else self.fields.add("/request", "What both sides share, in YAML or JSON", "lines")
        )
        for fault in shared:
            self.fields.lead(fault, "/request")
        return problems + self.fields.place(shared)


def _shared(text: str) -> dict[str, Any]:
    if not isinstance(common := value_of(text, "/request"), dict):
        raise refuse("/request", "invalid_value", "Give a period, with inputs or devices, as the example does.")
    return {name: value for name, value in common.items() if name not in ("methodology", "digest")}


def _compared(workspace: Workspace, common: dict[str, Any], sides: list[dict[str, Any]]) -> Comparison:
    return compare_stored(workspace, read_request(ComparisonRequest, common | {"versions": sides}), trace=False)


def _example(workspace: Workspace, *refs: str) -> str:
    """The first version's example that the second needs the least added to."""

    def lacking(text: str) -> int:
        try:
            results = _compared(workspace, _shared(text), [{"methodology": ref} for ref in refs])["results"]
        except RequestError as error:
            return sum(2 if _OWN_INPUT.fullmatch(fault.pointer) else 100 for fault in error.faults)
        return 0 if all(result["credits"] for result in results) else 50

    examples = (e.spec for e in examples_of(workspace.catalogue) if e.ref == refs[0] and not e.spec.expect.errors)
    monitored = (text_of(spec.request) for spec in examples if "mode" not in spec.request)
    return min((text for text in monitored if "readings" not in text), key=lacking, default="")


def _marked(expression: str, other: TermSide | None, tag: str) -> Markup:
    """The expression, with what the other side's nearest formula lacks inside `tag`."""
    ours = _TOKEN.findall(expression)
    theirs = [_TOKEN.findall(formula["expression"]) for formula in other["formulas"]] if other else []
    matchers = [SequenceMatcher(None, ours, tokens, False) for tokens in theirs]
    if not matchers:
        return escape(expression)
    pieces = [
        (kind, "".join(ours[start:end]))
        for kind, start, end, _, _ in max(matchers, key=SequenceMatcher.ratio).get_opcodes()
    ]
    return Markup().join(
        text if kind == "equal" or not text.strip() else Markup("<{0}>{1}</{0}>").format(tag, text)
        for kind, text in pieces
    )
