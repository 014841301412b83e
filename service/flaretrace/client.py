"""A client of the REST service. It imports only httpx; the types of its answers are the service's own."""

from __future__ import annotations

import io
import json
import os
import random
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, Self, cast
from urllib.parse import quote

import httpx

from flaretrace.frames import frame_csv, is_frame, plain

if TYPE_CHECKING:
    from flaretrace.audit.claims import ClaimCheck
    from flaretrace.audit.comparison import Comparison
    from flaretrace.audit.diff import Diff
    from flaretrace.audit.envelopes import Envelopes
    from flaretrace.audit.events import Event
    from flaretrace.audit.pricing import RulingPrices
    from flaretrace.audit.sensitivity import Sensitivity
    from flaretrace.engine.answer.shapes import Evaluation
    from flaretrace.engine.intervals import IntervalPage
    from flaretrace.exports.replay import Replay
    from flaretrace.exports.report.statements import StatementList
    from flaretrace.ingest.account import Account
    from flaretrace.jobs.reading import Item, JobProgress, JobRecord
    from flaretrace.portfolio.listing import PortfolioItem
    from flaretrace.projects.batches import AddedReadings
    from flaretrace.projects.corrections import ReadingCorrection
    from flaretrace.projects.files import AddedFile, FileRecord
    from flaretrace.projects.history import ActionRequest
    from flaretrace.projects.open_period import OpenPeriod
    from flaretrace.projects.publishing import PublicationAnswer
    from flaretrace.projects.questions import OpenQuestion
    from flaretrace.projects.reading import FileReading
    from flaretrace.projects.sample import Sample
    from flaretrace.projects.summary import ProjectSummary
    from flaretrace.store.activity import Entry
    from flaretrace.store.dataset_list import DatasetSummary
    from flaretrace.store.keys import KeyRecord
    from flaretrace.store.notes import NoteRecord
    from flaretrace.store.records import CalculationRecord, CalculationSummary
    from flaretrace.webhooks.subscriptions import DeliveryRecord, WebhookRecord

Body = Mapping[str, Any]
"""It may hold numpy numbers and pandas series. A frame or a `Path` in place of a dataset's id is uploaded."""
Frame = Any
Trace = bool | Literal["printed"]

_REFUSED, _PASSING = (429, 503), (502, 504)
_SLOW_SECONDS = 20


class ApiError(Exception):
    """The service refused a request. `problem` is its RFC 9457 document."""

    def __init__(self, response: httpx.Response) -> None:
        try:
            problem = response.json()
        except ValueError:
            problem = None
        self.status, self.request_id = response.status_code, response.headers.get("x-request-id")
        self.problem: dict[str, Any] = (
            problem if isinstance(problem, dict) else {"status": self.status, "detail": response.text[:500]}
        )
        self.errors: list[dict[str, str]] = self.problem.get("errors", [])
        reasons = "; ".join(f"{error['pointer']}: {error['message']}".lstrip(": ") for error in self.errors)
        super().__init__(f"{self.status}: {reasons or self.problem.get('detail', response.reason_phrase)}")


class Client:
    """Whatever stores something keeps one idempotency key throughout its retries.

    429 and 503 are retried. So are a lost connection, 502 and 504, unless the request had been slow. One that timed out
    is never sent again, because it would only time out again and add to the load.
    """

    def __init__(
        self,
        url: str = "http://127.0.0.1:8000",
        key: str | None = None,
        *,
        retries: int = 5,
        timeout: float = 300,
        **options: Any,
    ) -> None:
        """`key` defaults to FLARETRACE_KEY. `options` go to `httpx.Client`."""
        self._retries, self._http = (
            retries,
            httpx.Client(base_url=url, timeout=httpx.Timeout(timeout, connect=10), **options),
        )
        if key := key or os.environ.get("FLARETRACE_KEY"):
            self._http.headers["Authorization"] = f"Bearer {key}"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def methodologies(self) -> dict[str, Any]:
        return cast("dict[str, Any]", self._json("GET", "methodologies"))

    def publish(
        self, files: Mapping[str, str] | str | os.PathLike[str], *, dry_run: bool = False, strict: bool = False
    ) -> PublicationAnswer:
        """The rule files of a folder, or their texts by name."""
        if not isinstance(files, Mapping):
            paths = {
                path.relative_to(files): path for path in Path(files).rglob("*") if path.suffix in (".yaml", ".yml")
            }
            shown = (name for name in paths if not any(part.startswith(".") for part in name.parts))
            files = {name.as_posix(): paths[name].read_text(encoding="utf-8-sig") for name in shown}
        sent = {"json": {"files": dict(files)}, "params": {"dry_run": dry_run, "strict": strict}}
        return cast("PublicationAnswer", self._json("POST", "methodologies", **sent))

    def withdraw(self, ref: str, withdrawn: bool = True) -> None:
        self._send("PUT" if withdrawn else "DELETE", "methodologies", ref, "withdrawal")

    def example(self, ref: str, mode: str = "ex_post") -> dict[str, Any]:
        return cast("dict[str, Any]", self._json("GET", "methodologies", ref, "example", params={"mode": mode}))

    def upload(self, file: str | os.PathLike[str] | IO[bytes] | Frame, **options: str | int | bool) -> Account:
        """Stream a logger file, given as a path, as an open file that can seek, or as a pandas or polars frame."""
        return cast("Account", self._upload(["datasets"], file, options))

    def _upload(self, path: list[str], file: Any, options: dict[str, str | int | bool]) -> Any:
        file = io.BytesIO(frame_csv(file)) if is_frame(file) else file
        with ExitStack() as stack:
            source = stack.enter_context(open(file, "rb")) if isinstance(file, str | os.PathLike) else file
            options = ({"name": os.path.basename(file)} if isinstance(file, str | os.PathLike) else {}) | options
            return self._json("POST", *path, params=options, source=source)

    def datasets(self, limit: int = 50) -> Iterator[DatasetSummary]:
        return self._pages("datasets", limit=limit)

    def delete_dataset(self, identifier: str) -> None:
        self._send("DELETE", "datasets", identifier)

    def signing_keys(self) -> list[dict[str, Any]]:
        return cast("list[dict[str, Any]]", self._json("GET", "signing-keys")["items"])

    def evaluate(self, body: Body, *, trace: Trace = True) -> Evaluation:
        return cast("Evaluation", self._json("POST", "evaluations", json=body, params={"trace": trace}))

    def calculate(self, body: Body, *, idempotency_key: str | None = None) -> CalculationRecord:
        """Evaluate and store. Give a key of your own to be safe across a restart of your program too."""
        return cast("CalculationRecord", self._create("calculations", body, idempotency_key))

    def calculation(self, identifier: str) -> CalculationRecord:
        return cast("CalculationRecord", self._json("GET", "calculations", identifier))

    def calculations(self, **filters: str | int | bool) -> Iterator[CalculationSummary]:
        return self._pages("calculations", **filters)

    def replay(self, identifier: str) -> Replay:
        return cast("Replay", self._json("POST", "calculations", identifier, "replay"))

    def create_project(self, body: Body, *, idempotency_key: str | None = None) -> dict[str, Any]:
        return cast("dict[str, Any]", self._create("projects", body, idempotency_key))

    def project(self, identifier: str) -> dict[str, Any]:
        return cast("dict[str, Any]", self._json("GET", "projects", identifier))

    def replace_project(self, identifier: str, body: Body) -> dict[str, Any]:
        return cast("dict[str, Any]", self._json("PUT", "projects", identifier, json=body))

    def patch_project(self, identifier: str, **changes: Any) -> dict[str, Any]:
        """`archived`, `reference`, `metadata` or `alerts`."""
        return cast("dict[str, Any]", self._json("PATCH", "projects", identifier, json=changes))

    def projects(self, limit: int = 50, **filters: str | bool) -> Iterator[dict[str, Any]]:
        return self._pages("projects", limit=limit, **filters)

    def portfolio(self, **filters: str | bool) -> list[PortfolioItem]:
        return cast("list[PortfolioItem]", self._json("GET", "portfolio", params=filters)["items"])

    def activity(self, after: str | None = None, **filters: str | int) -> Iterator[Entry]:
        """All that has happened since the entry with this id, oldest first."""
        return self._pages("activity", **filters, **({"cursor": after} if after else {}))

    def project_events(self, project: str, **filters: str | int) -> Iterator[Event]:
        """Of the open period, or from `start` to `end`."""
        return self._pages("projects", project, "events", **filters)

    def create_webhook(
        self, url: str, types: Sequence[str] | None = None, *, idempotency_key: str | None = None
    ) -> WebhookRecord:
        body = {"url": url, "types": None if types is None else list(types)}
        return cast("WebhookRecord", self._create("webhooks", body, idempotency_key))

    def webhooks(self) -> list[WebhookRecord]:
        return cast("list[WebhookRecord]", self._json("GET", "webhooks")["items"])

    def delete_webhook(self, identifier: str) -> None:
        self._send("DELETE", "webhooks", identifier)

    def rotate_secret(self, webhook: str) -> str:
        return str(self._json("POST", "webhooks", webhook, "secret")["secret"])

    def deliveries(self, webhook: str, **filters: str | int) -> Iterator[DeliveryRecord]:
        return self._pages("webhooks", webhook, "deliveries", **filters)

    def send_again(self, webhook: str, entry: str) -> DeliveryRecord:
        return cast("DeliveryRecord", self._json("POST", "webhooks", webhook, "deliveries", entry))

    def demo_project(self) -> dict[str, Any]:
        return cast("dict[str, Any]", self._json("POST", "projects", "demo"))

    def add_file(
        self, project: str, file: str | os.PathLike[str] | IO[bytes] | Frame, **options: str | int | bool
    ) -> list[AddedFile]:
        """Upload a file, and give it to its device. The option `device` names that, where the plans leave a doubt."""
        return cast("list[AddedFile]", self._upload(["projects", project, "files"], file, options)["items"])

    def add_readings(self, project: str, batch: Body, *, idempotency_key: str | None = None) -> AddedReadings:
        """A batch of rows. Sending one again changes nothing, so a key is seldom needed."""
        headers = {"Idempotency-Key": idempotency_key or uuid.uuid4().hex}
        return cast("AddedReadings", self._json("POST", "projects", project, "readings", json=batch, headers=headers))

    def readings(self, project: str, **filters: str | int) -> Iterator[dict[str, Any]]:
        """By `device`, `start` and `end`."""
        return self._pages("projects", project, "readings", **filters)

    def corrections(self, project: str) -> Iterator[ReadingCorrection]:
        return self._pages("projects", project, "corrections")

    def open_period(self, project: str) -> OpenPeriod:
        return cast("OpenPeriod", self._json("GET", "projects", project, "open-period"))

    def project_revisions(self, project: str) -> Iterator[dict[str, Any]]:
        return self._pages("projects", project, "revisions")

    def project_files(self, project: str) -> list[FileRecord]:
        return cast("list[FileRecord]", self._json("GET", "projects", project, "files")["items"])

    def questions(self, project: str) -> list[OpenQuestion]:
        return cast("list[OpenQuestion]", self._json("GET", "projects", project, "questions")["items"])

    def review_file(self, project: str, dataset: str, device: str, answers: Body | None = None) -> FileReading:
        """How the device reads a stored file with these answers, and the tonnes under each further one."""
        body = {"device": device, "answers": answers or {}}
        return cast("FileReading", self._json("POST", "projects", project, "files", dataset, "reading", json=body))

    def confirm_file(self, project: str, dataset: str, device: str, answers: Body | None = None) -> list[AddedFile]:
        """Keep the answers for every file of this form, and add the file."""
        body = {"device": device, "answers": answers or {}}
        return cast(
            "list[AddedFile]", self._json("PUT", "projects", project, "files", dataset, "reading", json=body)["items"]
        )

    def remove_file(self, project: str, dataset: str, **options: str) -> None:
        self._send("DELETE", "projects", project, "files", dataset, params=options)

    def events(self, of: Body | str, **filters: str | int) -> Iterator[Event]:
        """Of a request, or of the stored calculation with this id."""
        while True:
            page = self._of(of, "events", filters)
            yield from page["items"]
            if page["next_cursor"] is None:
                return
            filters["cursor"] = page["next_cursor"]

    def channels(self, of: Body | str, device: str, **window: str | int) -> Envelopes:
        return cast("Envelopes", self._of(of, "channels", {"device": device, **window}))

    def intervals(self, of: Body | str, device: str, **window: str | int) -> IntervalPage:
        return cast("IntervalPage", self._of(of, "intervals", {"device": device, **window}))

    def add_note(self, calculation: str, text: str, *, idempotency_key: str | None = None, **about: Any) -> NoteRecord:
        """`about` has the note's other fields, such as `finding`, `kind`, `reply_to`, `attachments` or `opinion`."""
        headers = {"Idempotency-Key": idempotency_key or uuid.uuid4().hex}
        return cast(
            "NoteRecord",
            self._json("POST", "calculations", calculation, "notes", json={"text": text, **about}, headers=headers),
        )

    def notes(self, calculation: str) -> list[NoteRecord]:
        return cast("list[NoteRecord]", self._json("GET", "calculations", calculation, "notes")["items"])

    def requests(self, calculation: str) -> list[ActionRequest]:
        return cast("list[ActionRequest]", self._json("GET", "calculations", calculation, "requests")["items"])

    def attach(self, calculation: str, path: str | os.PathLike[str]) -> str:
        """Its id, for a note's `attachments` or a claim check's `months`."""
        sent = {"content": Path(path).read_bytes(), "params": {"name": Path(path).name}}
        return str(self._json("POST", "calculations", calculation, "attachments", **sent)["id"])

    def set_status(
        self, calculation: str, status: str, *, idempotency_key: str | None = None, **more: str
    ) -> NoteRecord:
        """`more` may have a `reference` and a `reason`."""
        sent = {"json": {"status": status, **more}, "headers": {"Idempotency-Key": idempotency_key or uuid.uuid4().hex}}
        return cast("NoteRecord", self._json("POST", "calculations", calculation, "status", **sent))

    def sample(self, calculation: str, **draw: int) -> Sample:
        return cast("Sample", self._json("GET", "calculations", calculation, "sample", params=draw))

    def create_key(self, role: str, **more: Any) -> KeyRecord:
        """`more` may have `name`, `projects` and `expires`."""
        return cast("KeyRecord", self._json("POST", "keys", json={"role": role, **more}))

    def api_keys(self) -> list[KeyRecord]:
        return cast("list[KeyRecord]", self._json("GET", "keys")["items"])

    def revoke_key(self, identifier: str) -> None:
        self._send("DELETE", "keys", identifier)

    def statements(self, of: Body | str) -> StatementList:
        """What the monitoring report of a request or a stored calculation asks of the project."""
        return cast("StatementList", self._of(of, "statements", {}))

    def add_statements(self, calculation: str, statements: Mapping[str, str | None]) -> StatementList:
        body = {"statements": dict(statements)}
        return cast("StatementList", self._json("PATCH", "calculations", calculation, "statements", json=body))

    def project_summary(self, identifier: str) -> ProjectSummary:
        return cast("ProjectSummary", self._json("GET", "projects", identifier, "summary"))

    def diff(self, before: str, after: str) -> Diff:
        return cast("Diff", self._json("GET", "diff", params={"from": before, "to": after}))

    def compare(self, body: Body, *, trace: Trace = True) -> Comparison:
        return cast("Comparison", self._json("POST", "comparisons", json=body, params={"trace": trace}))

    def price_rulings(self, body: Body | str) -> RulingPrices:
        """Of a request, or of the stored calculation with this id."""
        if isinstance(body, str):
            return cast("RulingPrices", self._json("GET", "calculations", body, "ruling-prices"))
        return cast("RulingPrices", self._json("POST", "ruling-prices", json=body))

    def sensitivity(self, body: Body, *, calculation: str | None = None) -> Sensitivity:
        """With a stored `calculation`, the body has only what is asked of it."""
        path = ("calculations", calculation, "sensitivity") if calculation else ("sensitivities",)
        return cast("Sensitivity", self._json("POST", *path, json=body))

    def check_claims(self, body: Body, *, calculation: str | None = None) -> ClaimCheck:
        path = ("calculations", calculation, "claim-check") if calculation else ("claim-checks",)
        return cast("ClaimCheck", self._json("POST", *path, json=body))

    def submit_job(self, body: Body, *, idempotency_key: str | None = None) -> JobRecord:
        return cast("JobRecord", self._create("jobs", body, idempotency_key))

    def job(self, identifier: str) -> JobRecord:
        return cast("JobRecord", self._json("GET", "jobs", identifier))

    def jobs(self, limit: int = 50) -> Iterator[JobProgress]:
        return self._pages("jobs", limit=limit)

    def wait_for_job(self, identifier: str, *, timeout: float = 3600, every: float = 1) -> JobRecord:
        """Raises TimeoutError, and leaves the job running, if items are still pending by then."""
        deadline = time.monotonic() + timeout
        while (job := self.job(identifier))["pending"]:
            if time.monotonic() > deadline:
                raise TimeoutError(f"{identifier} still has {job['pending']} items pending")
            time.sleep(every)
        return job

    def cancel_job(self, identifier: str) -> JobRecord:
        return cast("JobRecord", self._json("POST", "jobs", identifier, "cancel"))

    def delete_job(self, identifier: str) -> None:
        self._send("DELETE", "jobs", identifier)

    def job_items(self, identifier: str, **filters: str | int) -> Iterator[Item]:
        return self._pages("jobs", identifier, "items", **filters)

    def download(self, identifier: str, what: str, target: str | os.PathLike[str], **params: bool | str) -> None:
        """Stream a calculation's `workbook`, `report`, `bundle` or `events/csv`, or a job's `csv`. The file appears only when whole."""
        self._fetch(
            target, "GET", "jobs" if what == "csv" else "calculations", identifier, *what.split("/"), params=params
        )

    def document(
        self, body: Body, target: str | os.PathLike[str], *, calculation: str | None = None, **params: bool | str
    ) -> None:
        """Write a request's report or workbook, or with `claims` or `versions` a verifier's findings, as `target` ends."""
        form = Path(target).suffix.lower()[1:]
        path = ["comparisons" if "versions" in body else "claim-checks" if "claims" in body else "evaluations"]
        path = ["calculations", calculation, "claim-check"] if calculation else path
        what, params = ("workbook", params) if form == "xlsx" else ("report", {"format": form, **params})
        self._fetch(target, "POST", *path, what, json=body, params=params)

    def _fetch(self, target: str | os.PathLike[str], method: str, *path: str, **request: Any) -> None:
        partial = Path(f"{os.fspath(target)}.part")
        try:
            self._send(method, *path, into=partial, **request)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

    def _of(self, of: Body | str, what: str, params: Mapping[str, Any]) -> Any:
        if isinstance(of, str):
            return self._json("GET", "calculations", of, what, params=params)
        return self._json("POST", "evaluations", what, json=of, params=params)

    def _dataset_ids(self, dataset: Any, at: str) -> list[str]:
        return [self.upload(dataset)["id"] if is_frame(dataset) or isinstance(dataset, os.PathLike) else dataset]

    def _create(self, collection: str, body: Body, key: str | None) -> Any:
        return self._json("POST", collection, json=body, headers={"Idempotency-Key": key or uuid.uuid4().hex})

    def _pages(self, *path: str, **params: Any) -> Iterator[Any]:
        while True:
            page = self._json("GET", *path, params=params)
            yield from page["items"]
            if page["next_cursor"] is None:
                return
            params["cursor"] = page["next_cursor"]

    def _json(self, method: str, *path: str, **request: Any) -> Any:
        return self._send(method, *path, **request).json()

    def _send(self, method: str, *path: str, **request: Any) -> httpx.Response:
        if not all(path):
            raise ValueError("an id must not be empty")
        if "json" in request:
            request["content"] = json.dumps(plain(request.pop("json"), self._dataset_ids), allow_nan=False)
            request["headers"] = {"Content-Type": "application/json", **request.get("headers", {})}
        url = "/v1/" + "/".join(quote(step, safe="@").replace(".", "%2E") for step in path)
        start, attempt = request["source"].tell() if "source" in request else 0, 0
        while True:
            wait, slow_from = min(0.25 * 2**attempt, 10) * random.uniform(0.5, 1), time.monotonic() + _SLOW_SECONDS
            try:
                response = self._once(method, url, start, **request)
            except httpx.TransportError as error:
                was_slow = isinstance(error, httpx.ReadTimeout) or time.monotonic() > slow_from
                if attempt >= self._retries or was_slow:
                    raise
            else:
                if response.is_success:
                    return response
                passing = _REFUSED if time.monotonic() > slow_from else _REFUSED + _PASSING
                if response.status_code not in passing or attempt >= self._retries:
                    raise ApiError(response)
                asked = response.headers.get("retry-after", "")
                wait = min(int(asked), 120) if asked.isdecimal() else wait
            time.sleep(wait)
            attempt += 1

    def _once(
        self,
        method: str,
        url: str,
        start: int,
        source: IO[bytes] | None = None,
        into: Path | None = None,
        **request: Any,
    ) -> httpx.Response:
        if source is not None:
            request["headers"] = {"Content-Length": str(source.seek(0, os.SEEK_END) - start)}
            source.seek(start)
            request["content"] = iter(lambda: source.read(1 << 20), b"")
        with self._http.stream(method, url, **request) as response:
            if into is None or not response.is_success:
                response.read()
            else:
                with into.open("wb") as file:
                    file.writelines(response.iter_bytes())
        return response
