"""Two versions side by side, and the bridge between their tonnes."""

import re
from collections.abc import Sequence
from contextlib import suppress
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
from flaretrace.exports.report.audits import bridge_chart, comparison_findings, step_amounts
from flaretrace.projects.subjects import subject_of_stored
from flaretrace.store.records import compare_stored, get_calculation
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import text_of, value_of
from flaretrace.web.fields import Fields, inputs_of
from flaretrace.web.pages import Posted, format_of, page, page_router
from flaretrace.web.verify_pages import shown_with

router = page_router()

_OWN_INPUT = re.compile(r"/versions/[01]/inputs/(\w+)")
_SENTENCE_END = re.compile(r"(?<=\.)(?<!eq\.) ")
_TOKEN = re.compile(r"\s*(?:[\w.]+|\S)")
_SECOND = "/versions/1"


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
def compare_tonnes(request: Request, workspace: Reader, form: Posted) -> Response:
    return _page(request, workspace, form)


def _page(request: Request, workspace: Workspace, form: dict[str, str]) -> Response:
    catalogue, stored = workspace.catalogue, form.get("calculation", "")
    versions = [ref for ref, program in catalogue.programs.items() if program.ledger]
    before = form.get("from") or versions[0]
    after = form.get("to") or versions[(versions.index(before) + 1) % len(versions) if before in versions else 0]
    changes, draft = (
        diff(catalogue, before, after),
        {k: v.strip() for k, v in form.items() if k.startswith("/") and v.strip()},
    )
    if sent := form.get("request"):
        draft["/request"] = text_of(posted := parse_json(sent.encode()))
        draft |= (
            {"/versions/0/programme": str(own)} if isinstance(posted, dict) and (own := posted.get("programme")) else {}
        )
    is_example = not stored and draft.get("/request", "") in ("", form.get("example", "").strip())
    if form.get("action") == "versions":
        draft = {
            name: text
            for name, text in draft.items()
            if not _OWN_INPUT.fullmatch(name) or _takes(workspace, name, before, after)
        }
    if is_example:
        draft["/request"] = _example(workspace, before, after)
    comparison, faults = None, list[Fault]()
    programmes = _programmes(workspace, draft, stored, before, after)
    try:
        comparison = _compare(workspace, draft, stored, before, after, programmes)
    except RequestError as error:
        faults = [
            Fault(f.pointer.replace("/versions/0", _SECOND) if stored else f.pointer, f.code, f.message)
            for f in error.faults
        ]
    if comparison and (chosen := format_of(form)):
        title = subject_of_stored(workspace, stored).title if stored else None
        return document_response(comparison_findings(comparison, catalogue, title), chosen, "findings")
    fields = Fields(draft)
    faults = [own for fault in faults for own in _to_its_side(workspace, fault, before, after, bool(stored))]
    asked = [
        name for name in dict.fromkeys([*draft, *(fault.pointer for fault in faults)]) if _OWN_INPUT.fullmatch(name)
    ]
    sides = []
    for index, ref in enumerate((before, after)):
        program, names = catalogue.program(ref), [name for name in asked if name.startswith(f"/versions/{index}/")]
        sides.append(
            (ref, [fields.input(name, program, inputs_of(program).get(name.rpartition("/")[2], ())) for name in names])
        )
    # An input that the page has not asked for yet is a question, not a mistake.
    faults = [fault for fault in faults if not (fault.code == "missing" and fault.pointer in fields.made)]
    body = None if stored else fields.add("/request", "The request that both sides share, in YAML or JSON", "lines")
    return page(
        request,
        "compare.html",
        diff=changes,
        topics=TOPICS,
        refs=[
            ref for ref, one in catalogue.programs.items() if one.spec.kind == "methodology" or ref in (before, after)
        ],
        marked=_marked,
        sentences_of=_SENTENCE_END.split,
        amounts=step_amounts,
        **(shown_with(workspace, get_calculation(workspace, stored)) if stored else {"stored": None}),
        comparison=comparison,
        chart=comparison and bridge_chart(comparison),
        sides=sides,
        body=body,
        calculation_id=stored,
        programmes=programmes,
        picked=[draft.get(f"/versions/{n}/programme", "") for n in range(2)],
        catalogue=catalogue,
        is_example=is_example,
        errors=fields.place(faults),
        has_tonnes=before in versions and after in versions,
    )


def _to_its_side(workspace: Workspace, fault: Fault, before: str, after: str, is_stored: bool) -> list[Fault]:
    """An input that the shared request lacks gets a field on each side that takes it."""
    if fault.code != "missing" or not re.fullmatch(r"/inputs/\w+", fault.pointer):
        return [fault]
    names = (f"/versions/{side}{fault.pointer}" for side in range(is_stored, 2))
    return [replace(fault, pointer=name) for name in names if _takes(workspace, name, before, after)] or [fault]


def _takes(workspace: Workspace, name: str, before: str, after: str) -> bool:
    return name.rpartition("/")[2] in inputs_of(
        workspace.catalogue.program(after if name.startswith(_SECOND) else before)
    )


def _example(workspace: Workspace, before: str, after: str) -> str:
    """The first version's example that the second needs the least added to."""

    def lacking(text: str) -> int:
        try:
            results = _compare(workspace, {"/request": text}, "", before, after)["results"]
        except RequestError as error:
            return sum(2 if _OWN_INPUT.fullmatch(fault.pointer) else 100 for fault in error.faults)
        return 0 if all(result["credits"] for result in results) else 50

    examples = (e.spec for e in examples_of(workspace.catalogue) if e.ref == before and not e.spec.expect.errors)
    monitored = (text_of(spec.request) for spec in examples if "mode" not in spec.request)
    return min((text for text in monitored if "readings" not in text), key=lacking, default="")


def _programmes(workspace: Workspace, draft: dict[str, str], stored: str, *refs: str) -> list[str]:
    """Each side's: as chosen, or else its version's own. The summary of changes speaks of those."""
    chosen = [
        draft.get(f"/versions/{n}/programme") or workspace.catalogue.program(ref).spec.programme or ""
        for n, ref in enumerate(refs)
    ]
    with suppress(RequestError):
        chosen[0] = get_calculation(workspace, stored)["programme"] if stored else chosen[0]
    return chosen


def _compare(
    workspace: Workspace, draft: dict[str, str], stored: str, before: str, after: str, programmes: Sequence[str] = ()
) -> Comparison:
    sides: list[dict[str, Any]] = [{"methodology": ref, "inputs": {}} for ref in (before, after)]
    for side, programme in zip(sides, programmes, strict=False):
        side["programme"] = programme
    for name, text in draft.items():
        if match := _OWN_INPUT.fullmatch(name):
            sides[name.startswith(_SECOND)]["inputs"][match[1]] = value_of(text, name)
    common = {"calculation": stored} if stored else value_of(draft.get("/request", ""), "/request")
    if not isinstance(common, dict):
        raise refuse("/request", "invalid_value", "The request must be a map, with period, inputs and devices.")
    common = {name: value for name, value in common.items() if name not in ("methodology", "digest")}
    return compare_stored(
        workspace, read_request(ComparisonRequest, common | {"versions": sides[bool(stored) :]}), trace=False
    )


def _marked(expression: str, other: TermSide | None, tag: str) -> Markup:
    """The expression, with what the other side's nearest formula lacks inside `tag`."""
    ours = _TOKEN.findall(expression)
    matchers = [
        SequenceMatcher(None, ours, _TOKEN.findall(f["expression"]), False)
        for f in (other["formulas"] if other else ())
    ]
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
