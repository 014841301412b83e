"""What a job is asked to do."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from flaretrace.audit.sides import Side
from flaretrace.engine.intake.request import Day, Value
from flaretrace.rules.schema.base import Mode
from flaretrace.store.records import Plain
from flaretrace.wire import Wire

MAX_ITEMS = 100_000


class Selection(Wire):
    """The live calculations that match."""

    project: Plain | None = None
    methodology: Plain | None = None
    mode: Mode = "ex_post"
    start: Day | None = None
    end: Day | None = None


class JobRequest(Wire):
    """Either `items`, or `under` or `corrections` with `calculations` or `select`."""

    items: Annotated[list[dict[str, Any]], Field(min_length=1, max_length=MAX_ITEMS)] | None = None
    """Evaluation bodies. Each may add a `reference` of your own. A bad one fails alone."""
    store: bool = False
    """Stores each item as a calculation, in order. Items may then name a `project`."""
    calculations: Annotated[list[Plain], Field(min_length=1, max_length=MAX_ITEMS)] | None = None
    select: Selection | None = None
    under: Side | None = None
    """What to run the stored calculations under, as one side of a comparison."""
    own_inputs: dict[Plain, dict[str, Value]] = {}
    """By a calculation's id: inputs that it alone gets, beside those of `under`."""
    carry_over: bool = False
    """Where `under` lacks an input that the stored calculation worked out, that figure is used, with a warning."""
    corrections: bool = False
    """Runs the stored calculations under the installed rules of their own versions, and says which would change."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(part is not None for part in (self.items, self.calculations, self.select)) != 1:
            raise ValueError("give one of items, calculations and select")
        if sum((self.items is not None, self.under is not None, self.corrections)) != 1:
            raise ValueError("calculations and select need either under or corrections, and items take neither")
        if (self.own_inputs or self.carry_over) and self.under is None:
            raise ValueError("own_inputs and carry_over go with under")
        if self.store and self.items is None:
            raise ValueError("store goes with items. A re-run stores nothing")
        if self.calculations and len(set(self.calculations)) < len(self.calculations):
            raise ValueError("a calculation is listed twice, and would count twice in the totals")
        return self


def is_rerun(definition: Mapping[str, Any]) -> bool:
    """Whether a stored job's items are stored calculations."""
    return bool(definition.get("under") is not None or definition.get("corrections"))
