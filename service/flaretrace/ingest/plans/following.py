"""Read a table as a plan says: the table that it was made for, or a later one with the same columns."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flaretrace.errors import question
from flaretrace.ingest.options import ColumnChoice, FileOptions, Plan, ReadOptions
from flaretrace.ingest.plans.choice import Choice, Choices
from flaretrace.ingest.tables.headings import Heading

_CHOICE = set(ColumnChoice.model_fields)
_PROVED_AFRESH = ("date_order", "decimal")


def plans_for(sha256: str, plans: Sequence[Plan]) -> dict[tuple[str, int], Plan]:
    """By part and section."""
    return {(table.part, table.section): plan for plan in plans for table in plan.tables if table.sha256 == sha256}


def as_followed(plan: Plan) -> ReadOptions:
    """Options that leave nothing to be proved again."""
    fields = plan.model_dump(include=set(FileOptions.model_fields))
    columns: dict[str, Any] = dict(plan.clock.items())
    for name, column in plan.columns.items():
        if column and name not in plan.unsettled:
            columns[name] = ColumnChoice.model_construct(**{key: getattr(column, key) for key in _CHOICE})
    marks = {column.decimal for column in plan.columns.values() if column and column.decimal}
    fields["decimal"] = plan.decimal or (marks.pop() if len(marks) == 1 else None)
    return ReadOptions.model_construct(**fields, columns=columns, where=plan.where)


def followed_choices(plan: Plan, headings: Sequence[Heading]) -> Choices:
    def asked(texts: Mapping[str, str]) -> dict[str, Any]:
        return {name: question(f"columns/{name}", "ambiguous_column", text) for name, text in texts.items()}

    choices = Choices(asked(plan.unsettled), asked(plan.passed_over))
    for name, column in plan.columns.items():
        if column and name not in choices.found:
            found = (h for h in headings if (h.header == column.tag if h.is_tag else h.index == column.index))
            heading = next(found, None)
            lost = question(
                "plans", "unknown_column", f"It has no column {column.title!r}, which its plan reads as {name}."
            )
            choices.found[name] = Choice(heading, column.basis) if heading else lost
    return choices


def as_answers(plan: Plan, options: ReadOptions) -> Iterator[ReadOptions]:
    """The request's options, with a plan's answers where it has none. What a file can prove is first left to the file."""
    fields = {
        name: getattr(plan, name)
        for name in plan.stated
        if name in FileOptions.model_fields and name not in _PROVED_AFRESH
    }
    columns: dict[str, Any] = dict(plan.clock.items())
    for name, column in plan.columns.items():
        answers = column and {key: getattr(column, key) for key in _CHOICE}
        if column and answers:
            answers["step_seconds"] = column.step_seconds if f"columns.{name}.step_seconds" in plan.stated else None
            answers["unit"] = column.unit if column.unit_from == "request" else None
            answers["index"] = column.index if column.tag or not column.header else None
            if column.basis == "assumed":
                answers |= {"header": None, "index": None, "tag": None}
        columns[name] = answers and ColumnChoice.model_construct(**answers)
    own = {name: value for name in FileOptions.model_fields if (value := getattr(options, name)) is not None}
    first = options.model_copy(
        update=fields | own | {"columns": columns | options.columns, "where": options.where or plan.where}
    )
    yield first
    followed = as_followed(plan)
    yield first.model_copy(update={name: getattr(options, name) or getattr(followed, name) for name in _PROVED_AFRESH})
    by_place = {
        name: _by_place(choice, plan, name) for name, choice in first.columns.items() if name not in options.columns
    }
    yield first.model_copy(update={"columns": first.columns | by_place})


def _by_place(choice: Any, plan: Plan, name: str) -> Any:
    """For a header that stands twice."""
    column = plan.columns.get(name)
    return (
        choice.model_copy(update={"index": column.index}) if column and choice and column.basis != "assumed" else choice
    )


def misfits(plan: Plan, choices: Choices, options: ReadOptions) -> list[str]:
    """The titles of the plan's columns that the table does not have. The request's own answers are not held against it."""
    found = choices.wanted
    planned = {name: column for name, column in plan.columns.items() if column and name not in options.columns}
    return [column.title for name, column in planned.items() if name not in found or found[name].title != column.title]
