"""Read a table as a plan says: the table that it was made for, or a later one with the same columns."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flaretrace.errors import question, quote
from flaretrace.ingest.options import ColumnChoice, ColumnPlan, FileOptions, Plan, ReadOptions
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
    return ReadOptions.model_construct(**fields, columns=columns, where=plan.where, ignore=plan.ignore)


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
        columns[name] = column and answers_in(plan, name, column)
    own = {name: value for name in FileOptions.model_fields if (value := getattr(options, name)) is not None}
    where = options.where or {header: kept for header, kept in plan.where.items() if header not in options.ignore}
    ignore = list(dict.fromkeys([*options.ignore, *(text for text in plan.ignore if text not in options.where)]))
    first = options.model_copy(
        update=fields | own | {"columns": columns | options.columns, "where": where, "ignore": ignore}
    )
    yield first
    followed = as_followed(plan)
    if not plan.headers:  # an earlier release's, which took whole numbers for proof of a decimal point
        followed.decimal = plan.decimal if "decimal" in plan.stated or followed.decimal == "point" else followed.decimal
    yield first.model_copy(update={name: getattr(options, name) or getattr(followed, name) for name in _PROVED_AFRESH})
    by_place = {
        name: _by_place(choice, plan, name) for name, choice in first.columns.items() if name not in options.columns
    }
    yield first.model_copy(update={"columns": first.columns | by_place})


def answers_in(plan: Plan, name: str, column: ColumnPlan) -> ColumnChoice:
    """What the caller said of a column, and its header. What its file showed is left for the next file to show."""
    answers = {key: getattr(column, key) for key in _CHOICE}
    for key in ("step_seconds", "factor"):
        answers[key] = answers[key] if f"columns.{name}.{key}" in plan.stated else None
    answers["unit"] = column.unit if column.unit_from == "request" else None
    answers["index"] = column.index if column.tag or not column.header else None
    if column.basis == "assumed":
        answers |= {"header": None, "index": None, "tag": None}
    if column.quality and column.quality.index is not None and column.quality.index < len(plan.headers):
        header = plan.headers[column.quality.index]
        by_header = column.quality.model_copy(update={"header": header, "index": None})
        answers["quality"] = by_header if header and plan.headers.count(header) == 1 else column.quality
    return ColumnChoice.model_construct(**answers)


def where_they_moved(options: ReadOptions, headings: Sequence[Heading]) -> ReadOptions:
    """An index that was given for one file means, in a later one, the column that has the same header."""
    columns, titles = dict(options.columns), {heading.index: heading.title for heading in headings}
    for name in options.columns:
        choice, planned = options.choice(name), [plan.columns.get(name) for plan in options.plans]
        meant = [
            one.title for one in planned if one and one.title and one.index == choice.index and one.basis == "named"
        ]
        if choice.index is None or choice.tag or not meant or titles.get(choice.index) in meant:
            continue
        if len(places := [index for index, title in titles.items() if title in meant]) == 1:
            columns[name] = choice.model_copy(update={"index": places[0]})
        elif not any(one and one.title == titles.get(choice.index) for one in planned):
            problem = f"The column of index {choice.index} was {quote(meant[-1])}, and is now {quote(titles.get(choice.index, ''))}."
            raise question(f"columns/{name}", "ambiguous_column", f"{problem} Set columns.{name} to a header.")
    return options.model_copy(update={"columns": columns})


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
