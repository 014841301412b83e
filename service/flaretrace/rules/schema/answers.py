"""How the result of a tool opens."""

from typing import Self

from pydantic import model_validator

from flaretrace.rules.schema.base import Name, Spec


class OutcomeSpec(Spec):
    term: Name
    """One that is true or false."""
    if_true: str
    if_false: str


class ShownSpec(Spec):
    terms: list[Name]
    """Those that a result does not have are left out, and so is a column that is 0 throughout."""
    at: dict[Name, Name] = {}
    """By set: the one member that is shown, or a choice whose value names it."""
    rows: Name | None = None
    """Makes this a table, with a row for each member of this set. Without it, the terms are the headline figures."""
    title: str = ""
    """Of the table."""
    chart: bool = False
    """Draws the first of the table's terms that every row has."""
    against: Name | None = None
    """A term that the chart marks with a line, if it has the same unit."""

    @model_validator(mode="after")
    def _fits_a_table(self) -> Self:
        if bool(self.rows) != bool(self.title) or (self.chart and not self.rows) or (self.against and not self.chart):
            raise ValueError("`rows` and `title` go together, `chart` with them, and `against` with `chart`")
        return self


class AnswerSpec(Spec):
    """It changes no figure. Without it, a result opens with the terms that its mode requires and shows."""

    outcome: OutcomeSpec | None = None
    show: list[ShownSpec] = []
    titles: dict[Name, str] = {}
    """For terms whose descriptions are too long to head a column."""
