"""All that a project's page shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from flaretrace.audit.events import CauseTotal, events_of, totals_of
from flaretrace.exports.documents.charts import Chart, bars, spans
from flaretrace.exports.report.instruments import instrument_kinds
from flaretrace.projects.corrections import list_corrections
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.drafts import Draft
from flaretrace.projects.files import list_files
from flaretrace.projects.open_period import open_period
from flaretrace.projects.questions import open_questions
from flaretrace.projects.summary import summarise_project
from flaretrace.store import records
from flaretrace.store.paging import Paging
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import draft_of
from flaretrace.web.fields import Fields, inputs_of
from flaretrace.web.file_view import cause_of


@dataclass
class ProjectView:
    workspace: Workspace
    project: ProjectRecord
    paging: Paging

    def __post_init__(self) -> None:
        workspace, project = self.workspace, self.project
        self.summary = summarise_project(workspace, project.id)
        self.listing = records.list_calculations(
            workspace, records.Filters(project=project.id, **self.paging.model_dump())
        )
        with workspace.database.session() as session:
            self.closed = records.live_of(session, workspace, project.id, "ex_post")
        self.files = list_files(workspace, project.id)["items"]
        self.questions = [(one, cause_of(one["message"])) for one in open_questions(workspace, project.id)["items"]]
        self.corrections = list_corrections(workspace, project.id, Paging(limit=5))
        self.open, draft = open_period(workspace, project.id)
        self.open_days = (start, end) if (start := self.open["start"]) and (end := self.open["end"]) else None
        self.has_series = bool(draft and draft.reads_records)
        self.losses = self._losses(draft) if draft and self.has_series else None

    def _losses(self, draft: Draft) -> list[CauseTotal]:
        def find() -> list[CauseTotal]:
            return totals_of(events_of(self.workspace.catalogue, draft.request, self.workspace.library))

        return self.workspace.cache.fetch(("losses", self.project.id, draft.state), find, lambda _: 20_000)

    @property
    def awaited(self) -> list[str]:
        """A file's question is answered on its page, so the options that settle it are left out."""
        of_files = {cause for _, cause in self.questions}
        messages = (one["message"] for one in self.open["awaiting"])
        return [cause_of(message) if cause_of(message) in of_files else message for message in messages]

    @property
    def instruments(self) -> Mapping[str, str]:
        return instrument_kinds(self.workspace.catalogue.program(self.project.methodology))

    @property
    def fixed(self) -> list[tuple[str, str]]:
        program, fields = (
            self.workspace.catalogue.program(self.project.methodology),
            Fields(draft_of({"inputs": self.project.inputs})),
        )
        made = (
            fields.input(name, program, inputs_of(program).get(name.rpartition("/")[2], ())) for name in fields.draft
        )
        return [
            (f.label, f"{f.options.get(f.value, f.value)} {f.unit * f.value[-1:].isdigit()}".strip()[:300])
            for f in made
        ]

    @property
    def time_line(self) -> Chart | None:
        """Up to a little past the last period, so that a month is not lost in ten years."""
        listed = [(c["period_start"], c["period_end"], "series0", f"{c['credits'] or 0:,}") for c in self.closed]
        listed += [(*self.open_days, "series2", "open")] if self.open_days else []
        if not listed:
            return None
        span, last = self.project.crediting_period, max(end for _, end, _, _ in listed)
        end: date = min(span.end, last + max((last - span.start) / 5, timedelta(days=3)))
        return spans("Periods, with their credits", span.start, end, listed, {"series0": "Closed", "series2": "Open"})

    @property
    def vintage_chart(self) -> Chart | None:
        vintages = self.summary["vintages"]
        if len(vintages) < 2:
            return None
        series = {"Credits": [float(v["credits"]) for v in vintages]}
        series |= {"Forecast": [v["forecast"] or 0.0 for v in vintages]} if self.summary["forecast"] is not None else {}
        return bars("Credits by vintage", [str(v["year"]) for v in vintages], series, "tCO2e")
