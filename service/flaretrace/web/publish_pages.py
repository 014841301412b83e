"""An admin's page: publish rule files, withdraw a version, and see which projects another version would move."""

from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse
from starlette.datastructures import UploadFile

from flaretrace.api.service import CurrentService, Publisher, Reader, Writer, service_of
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import Fault, NotFoundError, RequestError, quote
from flaretrace.jobs.reading import ItemPaging, get_job, list_items
from flaretrace.jobs.requests import JobRequest
from flaretrace.jobs.submitting import submit
from flaretrace.projects.publishing import PublicationRequest, publish, set_withdrawn
from flaretrace.store.workspace import Workspace
from flaretrace.web.pages import Posted, form_of, page, page_router

router = page_router()

_KEPT = "file:"
"""Starts the name of a field that carries a checked file to the next step."""


@router.get("/publish")
def publish_page(request: Request, _: Publisher, workspace: Reader) -> Response:
    return _page(request, workspace)


def _page(request: Request, workspace: Workspace, faults: Sequence[Fault] = (), **shown: Any) -> Response:
    catalogue = workspace.catalogue
    usable = {**catalogue.programs, **catalogue.programmes}
    own = [usable[ref] for ref in workspace.published.numbers if ref in usable]
    refs = [ref for ref, program in catalogue.programs.items() if program.spec.kind == "methodology"]
    shown = {"own": own, "refs": refs, "catalogue": catalogue, "checked": None, "chosen": {}} | shown
    return page(request, "publish.html", 422 if faults else 200, faults=faults, **shown)


@router.post("/publish")
async def change_publications(request: Request, publisher: Publisher, workspace: Reader) -> Response:
    async with form_of(request, service_of(request).settings.max_request_bytes) as form:
        fields = {name: value for name, value in form.items() if isinstance(value, str)}
        chosen = [one for one in form.getlist("files") if isinstance(one, UploadFile) and one.filename]
        files = [(one.filename or "", await one.read()) for one in chosen]
    return await run_in_threadpool(_change, request, workspace, publisher.key_id, fields, files)


def _change(
    request: Request, workspace: Workspace, key: str | None, fields: dict[str, str], files: list[tuple[str, bytes]]
) -> Response:
    if ref := fields.get("withdraw") or fields.get("restore"):
        set_withdrawn(workspace, ref, "withdraw" in fields)
        return RedirectResponse("/publish", 303)
    kept = {
        name.removeprefix(_KEPT): text.replace("\r\n", "\n") for name, text in fields.items() if name.startswith(_KEPT)
    }
    try:
        texts = read_request(PublicationRequest, {"files": kept or _texts(files)}).files
        answer = publish(workspace, texts, key, dry_run=not kept)
    except RequestError as error:
        return _page(request, workspace, error.faults)
    if answer["published"]:
        return RedirectResponse("/publish#published", 303)
    return _page(request, workspace, checked=answer, kept={_KEPT + name: text for name, text in texts.items()})


def _texts(files: list[tuple[str, bytes]]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for name, data in files:
        if name in texts:
            raise refuse("", "given_twice", f"Two files are named {quote(name)}. Rename one.")
        try:
            texts[name] = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise refuse("", "invalid_value", f"{quote(name)} is not text. Save it as UTF-8.") from None
    if not texts:
        raise refuse("", "missing", "Choose the version's files first.")
    return texts


@router.post("/impact")
def start_impact(request: Request, workspace: Writer, service: CurrentService, form: Posted) -> Response:
    before, after = form.get("from", ""), form.get("to", "")
    under = {"methodology": after, "programme": form["programme"]} if form.get("programme") else {"methodology": after}
    asked = {"select": {"methodology": before}, "under": under, "carry_over": True}
    try:
        job, _ = submit(workspace, service.queue, read_request(JobRequest, asked), None)
    except RequestError as error:
        is_unused = error.faults[0].code == "out_of_range"
        faults = (
            [Fault("", "out_of_range", f"No period has been closed under {before}.")] if is_unused else error.faults
        )
        return _page(request, workspace, faults, chosen=form)
    return RedirectResponse(f"/impact/{job}", 303)


@router.get("/impact/{job}")
def impact_page(job: str, request: Request, workspace: Reader) -> Response:
    record = get_job(workspace, job)
    if not record["definition"].get("under"):
        raise NotFoundError(Fault("", "unknown_job", "That job compares no versions."))
    failed = list_items(workspace, job, ItemPaging(limit=20, status="failed"))["items"]
    answer = page(request, "impact.html", job=record, failed=failed)
    if record["pending"]:
        answer.headers["Refresh"] = "2"
    return answer
