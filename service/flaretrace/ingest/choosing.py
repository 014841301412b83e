"""A file's tables, each with its columns chosen: by its own plan, by the plan of its form, or afresh."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from flaretrace.errors import RequestError, in_file, question, quote, suggest
from flaretrace.ingest.beside import Pinned
from flaretrace.ingest.chosen_table import ChosenTable
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import Plan, ReadOptions
from flaretrace.ingest.plans.choice import Choice, Choices, choose
from flaretrace.ingest.plans.following import (
    as_answers,
    as_followed,
    followed_choices,
    misfits,
    plans_for,
    where_they_moved,
)
from flaretrace.ingest.plans.headers import names_a_channel
from flaretrace.ingest.reader import File, Reader
from flaretrace.ingest.remarks import Remark
from flaretrace.ingest.tables.dataset import UnreadTableError, read_dataset
from flaretrace.ingest.tables.observations import Table


@dataclass
class Chosen:
    tables: list[ChosenTable]
    remarks: list[Remark]

    @property
    def open_points(self) -> tuple[int, int]:
        """How many are asked, and how many are not understood."""
        verdicts = [aside.verdict for table in self.tables for aside in table.beside]
        return verdicts.count("asked"), verdicts.count("not_understood")


def choose_tables(file: File, options: ReadOptions, reader: Reader) -> Chosen:
    channels = reader.lexicon.vocabulary.channels
    options = options.model_copy(update={"plans": [plan for plan in options.plans if plan.layout != "months"]})
    for name in {
        name for plan in options.plans for name in (*plan.columns, *plan.unsettled, *plan.passed_over)
    } - channels.keys():
        raise question("plans", "unknown_name", f"{quote(name)} is not a channel.{suggest(name, channels)}")
    if followed := plans_for(file.sha256, options.plans):
        return _read(file, as_followed(next(iter(followed.values()))), reader, followed=followed)
    if not reader.has_other_files:
        return _by_form(file, options, reader)
    try:
        chosen = _by_form(file, options, reader)
        lacking = [name for name in channels if _lacks(chosen.tables, name, options, reader.lexicon)]
    except RequestError as error:
        fault, chosen = error.faults[0], None
        lacking = [name for name in channels if (fault.pointer, fault.code) == (f"/columns/{name}", "unknown_column")]
        if not lacking:
            raise
    if not lacking and chosen:
        return chosen
    others = options.model_copy(update={"columns": {k: v for k, v in options.columns.items() if k not in lacking}})
    chosen = choose_tables(file, others, reader)
    chosen.tables = [_with_stand_ins(table, lacking, options) for table in chosen.tables]
    return chosen


def _lacks(tables: Sequence[ChosenTable], name: str, options: ReadOptions, lexicon: Lexicon) -> bool:
    """Whether the options name a column that is not this file's: it has no such header, or another channel in that place."""
    choice, found = options.choice(name), [table.choices.wanted.get(name) for table in tables]
    if choice.header or choice.tag:
        return not any(name in table.choices.found for table in tables)
    meant = {names_a_channel(heading.title, lexicon) for heading in found if heading}
    return choice.index is not None and bool(meant) and meant.isdisjoint({name, None})


def _with_stand_ins(table: ChosenTable, lacking: Collection[str], options: ReadOptions) -> ChosenTable:
    """An answer about one file must not leave another without its column. What is in doubt is passed over."""
    choices = Choices(dict(table.choices.found), dict(table.choices.passed_over))
    for name in (name for name in lacking if name in choices.found):
        found, named = choices.found[name], table.lexicon.numbered(options.choice(name).header or "")
        if (
            isinstance(found, Choice)
            and not named.items() <= (named | table.lexicon.numbered(found.heading.header)).items()
        ):
            message = (
                f"The column {found.heading.label} has another device's number than the one that is named for {name}."
            )
            found = question(f"columns/{name}", "ambiguous_column", message)
        if isinstance(found, RequestError):
            choices.passed_over[name] = found
            del choices.found[name]
    return replace(table, choices=choices, stand_ins=[*table.stand_ins, *lacking])


def _by_form(file: File, options: ReadOptions, reader: Reader) -> Chosen:
    """By the latest plan that fits it, and of those by one that leaves least to be settled again."""
    lost, fitting = list[str](), list[Chosen]()
    for plan in options.plans[::-1][:20]:
        chosen, lost = _by_plan(file, plan, options, reader)
        fitting += [chosen] if chosen else []
        if chosen and not any(chosen.open_points):
            return chosen
    if fitting:
        return min(fitting, key=lambda one: one.open_points)
    chosen = _read(file, options, reader, options)
    if options.plans:
        detail = f" It lacks {', '.join(map(quote, dict.fromkeys(lost[:5])))}." if lost else ""
        text = f"{file.name} no longer fits its plan, and is read afresh without the plan's answers.{detail}"
        chosen.remarks.append(("plan_changed", "warning", text, ""))
    return chosen


def _by_plan(file: File, plan: Plan, options: ReadOptions, reader: Reader) -> tuple[Chosen | None, list[str]]:
    """If it does not fit, the titles of the plan's columns that it lacks."""
    lost: list[str] = []
    for answered in as_answers(plan, options):
        with suppress(RequestError):
            chosen = _read(file, answered, reader, options)
            lost = [title for table in chosen.tables for title in misfits(plan, table.choices, options)]
            asked = (table.converted.get(name) for table in chosen.tables for name in plan.columns)
            if not lost and not any(isinstance(found, RequestError) for found in asked):
                text = "Files that have the columns of its plan are read as that says."
                chosen.remarks.append(("plan_followed", "info", text, ""))
                return chosen, []
    return None, lost


def _read(
    file: File,
    options: ReadOptions,
    reader: Reader,
    own: ReadOptions | None = None,
    followed: Mapping[tuple[str, int], Plan] = {},
) -> Chosen:
    """`own` are the caller's options, without the answers of a plan."""
    lexicon, of_plan = reader.lexicon, {key: as_followed(plan) for key, plan in followed.items()}
    earlier = [*reader.earlier, *map(Pinned.of, options.plans)]
    answered = [*own.ignore, *own.where] if own else []
    remembered: dict[Table, Choices] = {}

    def settle(part: str, section: int) -> tuple[ReadOptions, Plan | None]:
        return of_plan.get((part, section), options), followed.get((part, section))

    def choices(table: Table) -> Choices:
        if not followed:
            own = where_they_moved(options, table.headings)
            remembered[table] = choose(table.headings, own, lexicon, reader.device_type, reader.settles)
        elif plan := followed.get((table.text.part, table.section)):
            remembered[table] = followed_choices(plan, table.headings)
        return remembered.setdefault(table, Choices())

    def chosen(table: Table) -> ChosenTable:
        settled, plan = settle(table.text.part, table.section)
        stand_ins = [name for name, column in plan.columns.items() if column and column.stands_in] if plan else []
        one = ChosenTable(
            file.name, table, settled, remembered[table], reader, plan, tuple(earlier), answered, stand_ins
        )
        if not plan and all(pinned.titles != one.pinned.titles for pinned in earlier):
            earlier.append(one.pinned)
        return one

    has_one_encoding = len({plan.encoding for plan in followed.values()}) < 2
    try:
        texts = file.texts(options if has_one_encoding else options.model_copy(update={"encoding": None}))
        dataset = read_dataset(texts, settle, lambda table: choices(table).wanted, lexicon)
        tables = [
            chosen(table) for table in dataset.tables if not followed or (table.text.part, table.section) in followed
        ]
        if not followed:
            _refuse_mixed_parts(tables, options, lexicon)
        if not tables:
            raise question("plans", "invalid_value", "It has none of the tables that its plan names.")
    except RequestError as error:
        named = in_file(error, file.name)
        if isinstance(named, UnreadTableError) and isinstance(error, UnreadTableError):
            named.table = error.table
        raise named from None
    text = "In {}, {} has no table of readings."
    skipped: list[Remark] = [
        ("part_not_read", "warning" if lines > 50 else "info", text.format(file.name, quote(part)), "")
        for part, lines in dataset.skipped
    ]
    return Chosen(tables, skipped)


def _refuse_mixed_parts(tables: list[ChosenTable], options: ReadOptions, lexicon: Lexicon) -> None:
    """Sheets or files that are named for different devices, or sheets with different channels, are not one series."""
    parts = {chosen.table.text.part: chosen for chosen in tables if chosen.choices.found}
    by_member = len({chosen.table.text.member for chosen in parts.values()}) > 1
    option = "member" if by_member else "sheet"
    devices = {lexicon.subject(part) for part in parts} - {frozenset()}
    planned = {"setting" in lexicon.meanings(part) for part in parts}
    channels = {frozenset(chosen.choices.found) for chosen in parts.values()}
    if not getattr(options, option) and (len(devices) > 1 or len(planned) > 1 or (len(channels) > 1 and not by_member)):
        listed = ", ".join(
            quote(chosen.table.text.member if by_member else chosen.table.text.sheet)
            for chosen in list(parts.values())[:30]
        )
        message = f"These have readings, and seem not to be one series: {listed}. Set {option} to one, to a pattern, or to * for all."
        raise question(option, "ambiguous_sheet", message)
