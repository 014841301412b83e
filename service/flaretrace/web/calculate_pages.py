"""Calculate: the form, its uploads, and what can be done with the result."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse
from starlette.datastructures import FormData, UploadFile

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
from flaretrace.web.draft import FROM_FILES, Draft, added_input, as_pressed, body_of, draft_of, tidied
from flaretrace.web.held_files import HeldFiles, untyped
from flaretrace.web.pages import Posted, form_of, format_of, once_of, page, page_router, texts_of
from flaretrace.web.pasted import with_columns_read
from flaretrace.web.places import zones_by_place
from flaretrace.web.results import result_page
from flaretrace.web.statement_pages import unstated_page

router = page_router()


def _form_page(
    request: Request,
    workspace: Workspace,
    draft: Draft,
    faults: Sequence[Fault] = (),
    added: str = "",
    notice: str = "",
) -> Response:
    form = CalculateForm(workspace, workspace.catalogue.program(draft.get("/methodology", "")), draft, added)
    return page(
        request,
        "calculate.html",
        422 if faults else 200,
        form=form,
        errors=form.fields.place(faults),
        notice=notice,
        added=added,
    )


@router.get("/calculate")
def start(
    request: Request,
    workspace: Reader,
    methodology: str = "",
    mode: str = "ex_post",
    blank: bool = False,
) -> Response:
    if not methodology:
        versions = [program for program in workspace.catalogue.programs.values() if program.spec.kind == "methodology"]
        return page(request, "choose.html", versions=versions, modes=MODES)
    example = None if blank else workspace.examples.get((methodology, mode))
    notice = "These are the example's figures. Replace them with your own." if example else ""
    return _form_page(
        request, workspace, draft_of(example or {"methodology": methodology, "mode": mode}), notice=notice
    )


@router.post("/calculate")
async def submit(request: Request, workspace: Reader) -> Response:
    async with form_of(request, limits.MAX_FILE_BYTES) as form:
        texts = texts_of(form)
        uploaded, faults = await _take_files(request, form, texts)
    action, typed, added = texts.get("action", "").partition(":")[0], as_pressed(texts), added_input(texts)

    def answer() -> Response:
        program = workspace.catalogue.program(typed.get("/methodology", ""))
        files = HeldFiles(request, workspace, program, partial(_result, workspace))
        draft, misread = with_columns_read(typed, program)
        draft, file_page = files.answer(draft, texts)
        if file_page := file_page or files.asking(draft, uploaded if not faults else ()):
            return file_page
        body, unreadable = body_of(draft)
        faults.extend([*misread, *unreadable, *untyped(draft, texts)])
        if action == "calculate" and not (uploaded or faults):
            try:
                return result_page(request, workspace.subject(read_request(EvaluationRequest, body)))
            except RequestError as error:
                faults.extend(error.faults)
        notice = "The files raise no question. See how they are read, or calculate." if uploaded else ""
        asking = files.asking(draft, [fault.pointer for fault in faults])
        return asking or _form_page(request, workspace, draft, faults, added, notice)

    return await run_in_threadpool(answer)


def _result(workspace: Workspace, body: dict[str, Any]) -> Evaluation:
    return workspace.evaluate(read_request(EvaluationRequest, body), trace=False)


async def _take_files(request: Request, form: FormData, texts: dict[str, str]) -> tuple[list[str], list[Fault]]:
    """Store each file, and add it to its device's datasets. Gives the pointers of those devices' readings."""
    uploaded, faults = list[str](), list[Fault]()
    for name, file in form.multi_items():
        if isinstance(file, UploadFile) and file.filename:
            try:
                upload = await run_in_threadpool(upload_of, file.file, FileOptions(), file.filename)
                account, _ = await run_in_threadpool(
                    writable_workspace(request).upload, upload.data, upload.options, upload.name
                )
            except RequestError as error:
                faults += [
                    Fault(name, fault.code, f"{quote(file.filename)}: {fault.message}") for fault in error.faults
                ]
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
    (first, last), (start, end) = (
        map(str, days),
        (texts.get(f"/period/{name}", "").strip() for name in ("start", "end")),
    )
    if texts.get(FROM_FILES) == f"{start} {end}":
        first, last = min(first, start), max(last, end)
    elif (
        start
        and end
        and ((start <= last and first <= end) or any(n.endswith("/readings/dataset") and t for n, t in texts.items()))
    ):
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
            writable_workspace(request), read_request(CalculationRequest, named), once_of(form)
        )
        return RedirectResponse(f"/calculations/{record['id']}", 303)
    return _form_page(request, workspace, tidied(draft_of(body | {"digest": None})))
