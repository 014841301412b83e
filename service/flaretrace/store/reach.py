"""What a key reaches: its tenant's rows, or only those of some projects. Every look-up and list asks here."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlalchemy import and_, exists, or_, true
from sqlmodel import Session, col, select

from flaretrace.engine.answer.shapes import Finding
from flaretrace.errors import Fault, NotFoundError, RequestError, quote
from flaretrace.store.rows import ID
from flaretrace.store.tables import (
    Activity,
    Calculation,
    Dataset,
    DatasetHolder,
    DatasetName,
    DatasetUse,
    Job,
    Project,
    Webhook,
)

Row = TypeVar("Row", bound=Any)

_NAMING_OTHERS = ("readings_already_credited", "reference_used_twice")
_OF_ANOTHER = re.compile(
    r"(?:those of .* in )?calc_[0-9a-f]{32}(?:, of the project (?P<of>proj_\w+))?|the project (?P<own>proj_\w+)"
)


@dataclass(frozen=True)
class Reach:
    tenant: str
    projects: frozenset[str] | None = None
    """None for all, and for what belongs to none."""
    key: str | None = None
    """That which is limited to them. It also has the jobs, webhooks and files that it adds."""

    def rows(self, table: Any) -> Any:
        """The condition on projects, calculations, jobs, datasets, activity or webhooks."""
        if self.projects is None:
            return table.tenant == self.tenant
        same: Any = DatasetUse.tenant == Dataset.tenant, DatasetUse.sha256 == Dataset.sha256
        own: Any = DatasetHolder.tenant == Dataset.tenant, DatasetHolder.sha256 == Dataset.sha256
        conditions: dict[Any, Any] = {
            Project: col(Project.id).in_(self.projects),
            Calculation: col(Calculation.project).in_(self.projects),
            Job: Job.key == self.key,
            Webhook: Webhook.key == self.key,
            Activity: or_(col(Activity.project).in_(self.projects), col(Activity.key) == self.key),
            Dataset: or_(exists().where(*same, self.uses), exists().where(*own, col(DatasetHolder.key) == self.key)),
        }
        return and_(table.tenant == self.tenant, conditions[table])

    @property
    def uses(self) -> Any:
        """The condition on what uses a dataset."""
        if self.projects is None:
            return true()
        user, calculations = (
            col(DatasetUse.used_by),
            select(Calculation.id).where(col(Calculation.project).in_(self.projects)),
        )
        return or_(user.in_(calculations), *(user.startswith(project, autoescape=True) for project in self.projects))

    @property
    def names(self) -> Any:
        """The condition on datasets' names. One that is also used out of reach may have been named there."""
        same: Any = DatasetUse.tenant == DatasetName.tenant, DatasetUse.sha256 == DatasetName.sha256
        return true() if self.projects is None else ~exists().where(*same, ~self.uses).correlate(DatasetName)

    def owned(self, session: Session, table: type[Row], identifier: str, at: str = "") -> Row:
        """A row out of reach is answered exactly as one that does not exist. With `at`, the body named it."""
        row = session.get(table, identifier) if ID.fullmatch(identifier) else None
        if row is None or row.tenant != self.tenant or not self._has(session, table, identifier):
            kind = table.__name__.lower()
            fault = Fault(at, f"unknown_{kind}", f"There is no {kind} {quote(identifier)}.")
            raise RequestError(fault) if at else NotFoundError(fault)
        return row

    def _has(self, session: Session, table: Any, identifier: str) -> bool:
        return self.projects is None or bool(
            session.exec(select(table.id).where(table.id == identifier, self.rows(table))).first()
        )

    def findings(self, findings: Iterable[Finding]) -> list[Finding]:
        """Those on double counting still say so, but not where."""

        def hidden(found: re.Match[str]) -> str:
            is_seen = self.projects is None or (found["of"] or found["own"]) in self.projects
            if is_seen:
                return found[0]
            return "also in another project" if found[0].startswith("those") else "another project"

        return [
            f | {"message": _OF_ANOTHER.sub(hidden, f["message"])} if f["code"] in _NAMING_OTHERS else f
            for f in findings
        ]
