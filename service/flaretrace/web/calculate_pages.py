"""Calculate: the form, its uploads, and what can be done with the result."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse
from starlette.datastructures import FormData

from flaretrace.api import exports
from flaretrace.api.datasets import upload_of
from flaretrace.api.service import Reader, writable_workspace
from flaretrace.engine.answer import Evaluation
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.ingest import limits
from flaretrace.ingest.account import Account, days_of
from flaretrace.ingest.options import FileOptions
from flaretrace.projects.closing import create_calculation
from flaretrace.projects.requests import CalculationRequest
from flaretrace.projects.subjects import subject_of
from flaretrace.store.workspace import Workspace
from flaretrace.web.calculate_form import MODES, CalculateForm
from flaretrace.web.draft import FROM_FILES, Draft, body_of, draft_of, tidied
from flaretrace.web.editing import Editor
from flaretrace.web.held_files import HeldFiles, untyped
from flaretrace.web.needs import also_lacking
from flaretrace.web.pages import Posted, files_of, form_of, format_of, once_for, page, page_router, texts_and_sheets
from flaretrace.web.places import zones_by_place
from flaretrace.web.results import result_page
from flaretrace.web.sheets import PASTE
from flaretrace.web.statement_pages import unstated_page

router = page_router()


def _form_page(
    request: Request, workspace: Workspace, draft: Draft, faults: Sequence[Fault] = (), notice: str = ""
) -> Response:
    program = workspace.catalogue.program(draft.get("/methodology", ""))
    form = CalculateForm(workspace, program, Editor(program).opened(draft), faults)
    shown = {"form": form, "errors": form.fields.place(faults, program), "notice": notice}
    return page(request, "calculate.html", 422 if faults else 200, **shown)


@router.get("/calculate")
def start(
    request: Request,
    workspace: Reader,
    methodology: str = "",
    mode: str = "",
    blank: bool = False,
) -> Response:
    if not methodology:
        return page(request, "choose.html", programs=list(workspace.catalogue.programs.values()), modes=MODES)
    modes = workspace.catalogue.program(methodology).goals
    mode = mode if mode in modes else next(iter(modes))
    example = None if blank else workspace.examples.get((methodology, mode))
    notice = "These are the example's figures. Replace them with your own." if example else ""
    draft = draft_of((example or {}) | {"methodology": methodology, "mode": mode})
    return _form_page(request, workspace, draft, notice=notice)


@router.post("/calculate")
async def submit(request: Request, workspace: Reader) -> Response:
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        texts = await texts_and_sheets(request, form)
        uploaded, faults = await _take_files(request, form, texts)
    return await run_in_threadpool(_submitted, request, workspace, texts, uploaded, faults)


def _submitted(
    request: Request, workspace: Workspace, form: dict[str, str], uploaded: list[str], refused: list[Fault]
) -> Response:
    program = workspace.catalogue.program(form.get("/methodology", "").strip())
    files = HeldFiles(request, workspace, program, partial(_result, workspace))
    draft, unread = Editor(program).edited(form)
    draft, file_page = files.answer(draft, form)
    if file_page := file_page or files.asking(draft, uploaded if not refused else ()):
        return file_page
    body, unreadable = body_of(draft)
    faults = [*refused, *unread, *unreadable, *untyped(draft, form)]
    if form.get("action") == "calculate" and not (uploaded or faults):
        try:
            return result_page(request, workspace.subject(read_request(EvaluationRequest, body)))
        except RequestError as error:
            faults += error.faults
        if all(fault.pointer in ("/period", "/period/start", "/period/end") for fault in faults):
            faults += also_lacking(workspace, body)
    notice = "The files raise no question. See how they are read, or calculate." if uploaded else ""
    asking = files.asking(draft, [fault.pointer for fault in faults])
    return asking or _form_page(request, workspace, draft, faults, notice)


def _result(workspace: Workspace, body: dict[str, Any]) -> Evaluation:
    return workspace.evaluate(read_request(EvaluationRequest, body), trace=False)


async def _take_files(request: Request, form: FormData, texts: dict[str, str]) -> tuple[list[str], list[Fault]]:
    """Store each file, and add it to its device's datasets. Gives the pointers of those devices' readings."""
    uploaded, faults = list[str](), list[Fault]()
    for name, file in ((name, file) for name, file in files_of(form) if not name.endswith(PASTE)):
        try:
            upload = await run_in_threadpool(upload_of, file.file, FileOptions(), file.filename)
            store = writable_workspace(request).upload
            account, _ = await run_in_threadpool(store, upload.data, upload.options, upload.name)
        except RequestError as error:
            faults += [Fault(name, fault.code, f"{quote(file.filename)}: {fault.message}") for fault in error.faults]
            continue
        _take_days(texts, account)
        known = texts.get(f"{name}/readings/dataset", "").split()
        texts[f"{name}/readings/dataset"] = "\n".join(dict.fromkeys([*known, account["id"]]))
        uploaded.append(f"{name}/readings")
    return uploaded, faults


def _take_days(texts: dict[str, str], account: Account) -> None:
    """The period follows the files, unless it was typed and has days in common with them."""
    zone = texts.get("/period/timezone", "").strip()
    if not (days := days_of(account, zone if zone in zones_by_place() else "UTC")):
        return
    first, last = map(str, days)
    start, end = texts.get("/period/start", "").strip(), texts.get("/period/end", "").strip()
    has_files = any(text for name, text in texts.items() if name.endswith("/readings/dataset"))
    if texts.get(FROM_FILES) == f"{start} {end}":
        first, last = min(first, start), max(last, end)
    elif start and end and (has_files or (start <= last and first <= end)):
        return
    texts |= {"/period/start": first, "/period/end": last, FROM_FILES: f"{first} {last}"}


@router.post("/result")
def act_on_result(request: Request, workspace: Reader, form: Posted) -> Response:
    body, action = parse_json(form.get("request", "").encode()), form.get("action")
    asked = read_request(EvaluationRequest, body)
    if isinstance(period := parse_json(form.get("period", "null").encode()), dict):
        asked = read_request(CalculationRequest, period)
    subject = subject_of(workspace, asked, form.get("name", "").strip()[:200] or None)
    if chosen := format_of(form):
        return exports.report(subject, chosen)
    if action == "statements":
        return unstated_page(request, subject)
    if action in ("workbook", "intervals"):
        return exports.workbook(subject, action == "intervals")
    if action == "store":
        named = body | {"name": form.get("name", "").strip() or None}
        record, _ = create_calculation(
            writable_workspace(request), read_request(CalculationRequest, named), once_for(form, named)
        )
        return RedirectResponse(f"/calculations/{record['id']}", 303)
    return _form_page(request, workspace, tidied(draft_of(body | {"digest": None})))
