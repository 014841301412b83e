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
from flaretrace.rules.program import Program, Term
from flaretrace.store import records
from flaretrace.store.paging import Paging
from flaretrace.store.workspace import Workspace
from flaretrace.text import upper_first
from flaretrace.web.draft import text_of
from flaretrace.web.fields import Fields
from flaretrace.web.file_view import cause_of
from flaretrace.web.tables import inputs_of
from flaretrace.web.verified import fewer_verified
from flaretrace.web.wording import short_name, worded

_LEGEND = {
    "series0": "Closed",
    "series1": "Verified",
    "gain": "Issued",
    "gap": "Rejected or withdrawn",
    "series2": "Open",
}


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
        self.verified = fewer_verified(workspace, [*self.closed, *self.listing["items"]])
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
    def program(self) -> Program:
        return self.workspace.catalogue.program(self.project.methodology)

    @property
    def awaited(self) -> list[str]:
        """A file's question is answered on its page, so the options that settle it are left out."""
        of_files = {cause for _, cause in self.questions}
        messages = (one["message"] for one in self.open["awaiting"])
        said = (cause_of(text) if cause_of(text) in of_files else worded(text, self.program) for text in messages)
        return [upper_first(text.removeprefix("Still needed: ")) for text in said]

    @property
    def instruments(self) -> Mapping[str, str]:
        return instrument_kinds(self.program)

    @property
    def fixed(self) -> list[tuple[str, str]]:
        known, found = inputs_of(self.program), []
        for name, value in self.project.inputs.items():
            target = known[name][0] if name in known else None
            if isinstance(target, Term) and not isinstance(value, dict):
                fields = Fields({f"/{name}": text_of(value)})
                made = fields.of_term(f"/{name}", target, self.program.bare_unit(target, name))
                is_bare = made.value[-1:].isdigit()
                found.append(
                    (made.label, f"{made.value} {made.unit}" if is_bare else made.options.get(made.value, made.value))
                )
            else:
                said = "None" if value == [] else "A table" if isinstance(value, dict | list) else text_of(value)
                found.append((target.description if target else short_name(name), said))
        return found

    @property
    def time_line(self) -> Chart | None:
        """Up to a little past the last period, so that a month is not lost in ten years."""
        listed = [(one["period_start"], one["period_end"], *self._standing(one)) for one in self.closed]
        if self.open_days:
            listed.append((*self.open_days, "series2", "open"))
        if not listed:
            return None
        span, last = self.project.crediting_period, max(end for _, end, _, _ in listed)
        end: date = min(span.end, last + max((last - span.start) / 5, timedelta(days=3)))
        return spans("Periods, with the credits that stand", span.start, end, listed, _LEGEND)

    def _standing(self, period: records.CalculationSummary) -> tuple[str, str]:
        """Its kind on the time line, and its credits."""
        if period["status"] in ("rejected", "withdrawn"):
            return "gap", period["status"]
        kind = {"verified": "series1", "issued": "gain"}.get(period["status"], "series0")
        return kind, f"{self.verified.get(period['id'], period['credits'] or 0):,}"

    @property
    def vintage_chart(self) -> Chart | None:
        vintages = self.summary["vintages"]
        if len(vintages) < 2:
            return None
        series = {"Credits calculated": [float(v["credits"]) for v in vintages]}
        if self.summary["forecast"] is not None:
            series["Forecast"] = [v["forecast"] or 0.0 for v in vintages]
        return bars("Credits by vintage", [str(v["year"]) for v in vintages], series, "tCO2e")
