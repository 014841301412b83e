"""All that a project's page shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from flaretrace.audit.events import EventFinder, totals_of
from flaretrace.audit.goal import result_term
from flaretrace.engine.answer.shapes import Evaluation
from flaretrace.errors import Fault, RequestError
from flaretrace.exports.documents.charts import Chart, bars, spans
from flaretrace.exports.report.instruments import instrument_kinds
from flaretrace.store import records
from flaretrace.store.paging import Paging
from flaretrace.store.periods import drafted, open_days
from flaretrace.store.project_files import files_in
from flaretrace.store.project_requests import PeriodRequest
from flaretrace.store.project_summary import summarise_project
from flaretrace.store.projects import ProjectRecord
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import draft_of
from flaretrace.web.fields import Fields, inputs_of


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
            self.files, self.open_days = (
                files_in(session, workspace, project.id),
                open_days(session, workspace, project),
            )
        self.so_far: Evaluation | None = None
        self.faults: tuple[Fault, ...] = ()
        try:
            self._work_out_open_period()
        except RequestError as error:
            self.faults = error.faults

    def _work_out_open_period(self) -> None:
        if self.open_days:
            request = drafted(self.workspace, PeriodRequest(project=self.project.id)).request
            finder = EventFinder(result_term(self.workspace.catalogue, request).name)
            self.so_far = self.workspace.evaluate(request, trace=False, visit=finder.visit)
            self.losses = totals_of(finder.events)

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
