"""One file as the sources that a device reads."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from flaretrace.errors import RequestError, quote, suggest
from flaretrace.readings.cache import ParseCache, Shelf, parsing_key
from flaretrace.readings.columnar import reader_version
from flaretrace.readings.files.containers import Text
from flaretrace.readings.ids import sha256_of
from flaretrace.readings.lexicon import Lexicon
from flaretrace.readings.notes import Notes
from flaretrace.readings.options import FileOptions, Plan, ReadOptions, in_file, question
from flaretrace.readings.plans.choice import Choices, choose
from flaretrace.readings.plans.following import as_answers, as_followed, followed_choices, misfits, plans_for
from flaretrace.readings.source import Source
from flaretrace.readings.tables.dataset import Dataset, UnreadTableError, read_dataset
from flaretrace.readings.tables.observations import Table
from flaretrace.readings.tables.tagged import is_tagged
from flaretrace.readings.tables.values import key_of


@dataclass(frozen=True)
class Reader:
    """Who reads: a device, or with no type an upload."""

    lexicon: Lexicon
    zone: str = "UTC"
    device_type: str | None = None
    notes: Notes = field(default_factory=Notes)
    settles: bool = False
    offsets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Of the zones that are pinned."""


@dataclass(frozen=True)
class File:
    sha256: str
    name: str
    texts: Callable[[FileOptions], Iterable[Text]]
    cache: ParseCache | None = None
    owner: str = ""
    shelf: Shelf | None = None

    def recall(self, key: str) -> Dataset | None:
        if self.cache is None:
            return None
        # The owner is part of the key, so that the cache's speed tells nobody what another has uploaded.
        dataset = self.cache.get((self.owner, self.sha256, key))
        if dataset is None and self.shelf and (dataset := self.shelf.load(self.sha256, key)):
            self.cache.put((self.owner, self.sha256, key), dataset)
        return dataset

    def retain(self, key: str, dataset: Dataset) -> None:
        if self.cache:
            self.cache.put((self.owner, self.sha256, key), dataset)
        if self.shelf:
            self.shelf.save(self.sha256, key, dataset)


def sources_of(file: File, options: ReadOptions, reader: Reader) -> list[Source]:
    channels = reader.lexicon.vocabulary.channels
    for name in {name for plan in options.plans for name in (*plan.columns, *plan.unsettled)} - channels.keys():
        raise question("plans", "unknown_name", f"{quote(name)} is not a channel.{suggest(name, channels)}")
    if followed := plans_for(file.sha256, options.plans):
        return _read(file, as_followed(next(iter(followed.values()))), reader, followed)
    lost: list[str] = []
    for plan in options.plans[::-1][:20]:
        for answered in as_answers(plan, options):
            with suppress(RequestError):
                sources = _read(file, answered, reader, {})
                lost = [title for source in sources for title in misfits(plan, source.choices, options)]
                if not lost and all(
                    isinstance(s.columns.get(name, ()), tuple) for s in sources for name in plan.columns
                ):
                    reader.notes.add(
                        "plan_followed", "info", "Files that have the columns of its plan are read as that says."
                    )
                    return sources
    if options.plans:
        detail = f" It lacks {', '.join(map(quote, dict.fromkeys(lost[:5])))}." * bool(lost)
        reader.notes.add(
            "plan_changed",
            "warning",
            f"{file.name} no longer fits its plan, and is read afresh without the plan's answers.{detail}",
        )
    return _read(file, options, reader, {})


def _read(file: File, options: ReadOptions, reader: Reader, followed: dict[tuple[str, int], Plan]) -> list[Source]:
    lexicon, of_plan = reader.lexicon, {key: as_followed(plan) for key, plan in followed.items()}

    def settle(part: str, section: int) -> tuple[ReadOptions, Plan | None]:
        return of_plan.get((part, section), options), followed.get((part, section))

    def choices(table: Table) -> Choices:
        if not followed:
            return choose(table.headings, options, lexicon, reader.device_type, reader.settles)
        plan = followed.get((table.text.part, table.section))
        return followed_choices(plan, table.headings) if plan else Choices()

    def suffices(table: Table) -> bool:
        same_form = table.form == "days" or followed or is_tagged(table, options, lexicon) == (table.form == "tags")
        return bool(same_form) and all(
            key_of(name, h, lexicon) in table.observed for name, h in choices(table).wanted.items()
        )

    common = reader_version(), lexicon.digest, parsing_key(options), of_plan
    key, own = (
        sha256_of(repr(parts).encode())
        for parts in (common, (common, options.columns, reader.device_type, reader.settles))
    )
    try:
        if (dataset := file.recall(key)) is not None and not _all(suffices, dataset):
            dataset, key = file.recall(own), own
        if dataset is None:
            unwrapping = (
                options
                if len({plan.encoding for plan in followed.values()}) < 2
                else options.model_copy(update={"encoding": None})
            )
            dataset = read_dataset(file.texts(unwrapping), settle, lambda table: choices(table).wanted, lexicon)
            file.retain(key, dataset)
        sources = [
            Source(
                file.sha256,
                file.name,
                table,
                settle(table.text.part, table.section)[0],
                choices(table),
                reader.zone,
                lexicon,
                plan,
                reader.offsets,
            )
            for table in dataset.tables
            if (plan := followed.get((table.text.part, table.section))) or not followed
        ]
        if not followed:
            _refuse_mixed_parts(sources, options, lexicon)
        if not sources:
            raise question("plans", "invalid_value", "It has none of the tables that its plan names.")
    except RequestError as error:
        named = in_file(error, file.name)
        if isinstance(named, UnreadTableError) and isinstance(error, UnreadTableError):
            named.table = error.table
        raise named from None
    for part, lines in dataset.skipped:
        reader.notes.add(
            "part_not_read",
            "warning" if lines > 50 else "info",
            f"In {file.name}, {quote(part)} has no table of readings.",
        )
    return sources


def _all(test: Callable[[Table], bool], dataset: Dataset) -> bool:
    with suppress(RequestError):  # the columns that the options name may be those of another layout
        return all(map(test, dataset.tables))
    return False


def _refuse_mixed_parts(sources: list[Source], options: ReadOptions, lexicon: Lexicon) -> None:
    """Sheets or files that are named for different devices, or sheets with different channels, are not one series."""
    parts = {source.table.text.part: source for source in sources if source.choices.found}
    by_member = len({source.table.text.member for source in parts.values()}) > 1
    option = "member" if by_member else "sheet"
    devices = {lexicon.subject(part) for part in parts} - {frozenset()}
    planned = {"setting" in lexicon.meanings(part) for part in parts}
    channels = {frozenset(source.choices.found) for source in parts.values()}
    if not getattr(options, option) and (len(devices) > 1 or len(planned) > 1 or (len(channels) > 1 and not by_member)):
        listed = ", ".join(
            quote(source.table.text.member if by_member else source.table.text.sheet)
            for source in list(parts.values())[:30]
        )
        message = f"These have readings, and seem not to be one series: {listed}. Set {option} to one, to a pattern, or to * for all."
        raise question(option, "ambiguous_sheet", message)
