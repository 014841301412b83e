"""The records that a tenant's projects keep of their devices, as the engine asks for them."""

import json
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import polars as pl
from pydantic import TypeAdapter
from sqlalchemy import update
from sqlmodel import Session, col, select

from flaretrace import work
from flaretrace.cache import Cache
from flaretrace.errors import ConflictError, Fault, question, quote
from flaretrace.ingest.opening import Reader, unknown_column
from flaretrace.ingest.options import Plan
from flaretrace.ingest.plans.record import form_of
from flaretrace.readings.frame import SOURCE, Rows, measure_named
from flaretrace.readings.record import Block, Record
from flaretrace.readings.sources import Source, batch_named
from flaretrace.store.database import Database
from flaretrace.store.months import Months, Piece, SpoiltPieceError
from flaretrace.store.reach import Reach
from flaretrace.store.tables import DatasetUse, DeviceRecord, MonthPiece, Project, ProjectFile

FILES = ("file", "months")
"""The kinds of a project's files that are no batches."""
_FACTS = TypeAdapter(Source)


class RecordChangedError(ConflictError):
    def __init__(self) -> None:
        super().__init__(
            Fault("/project", "busy", "The project's files changed while this was worked out. Send it again.")
        )


def packed_facts(source: Source) -> bytes:
    return zlib.compress(_FACTS.dump_json(source, exclude_defaults=True), 1)


def mark_stale(database: Database, project: str) -> None:
    """Its records are then made again from the originals."""
    with database.session() as session:
        session.connection().execute(
            update(DeviceRecord).where(col(DeviceRecord.project) == project).values(read_as="{}")
        )


@dataclass(frozen=True)
class DeviceRecords:
    database: Database
    reach: Reach
    cache: Cache

    def record(self, project: str, device: str) -> Record:
        """Raises RequestError if the project's options name a column that none of the files has."""
        record = self.whole(project, device)
        if unknown := unknown_column(record.sources.values()):
            raise unknown
        return record

    def whole(self, project: str, device: str) -> Record:
        with self.database.session() as session:
            self.reach.owned(session, Project, project, "/project")
            if (state := session.get(DeviceRecord, (project, device))) is None or state.first_second is None:
                raise question("project", "missing", f"The project has no readings of {quote(device)}. Add some.")
            return self._record(session, state)

    def _record(self, session: Session, state: DeviceRecord) -> Record:
        by_month, known = defaultdict(list), (state.epoch, state.number)
        for piece in Months(session, state.project, state.device).index():
            by_month[piece.month].append(piece)
        own = DeviceRecord.project == state.project, DeviceRecord.device == state.device
        if tuple(session.exec(select(DeviceRecord.epoch, DeviceRecord.number).where(*own)).one()) != known:
            session.refresh(state)  # the pieces may be of either state
            return self._record(session, state)
        blocks = [
            Block(
                min(piece.first_second for piece in pieces),
                max(piece.last_second for piece in pieces),
                [measure_named(name) for name in dict.fromkeys(n for p in pieces for n in p.measures.splitlines())],
                sum(piece.count for piece in pieces),
                partial(self._cached, state, month, sorted(pieces, key=lambda piece: piece.number)),
            )
            for month, pieces in sorted(by_month.items())
        ]
        span = state.first_second or 0, state.last_second or 0
        return Record(blocks, self._sources(session, state), partial(self._dataset, state.project), span)

    def remember(self, pieces: Iterable[Piece]) -> None:
        """The rows of those that have just been written."""
        for piece in pieces:
            self.cache.put(("rows", self.reach.tenant, piece["sha256"]), piece["rows"], piece["rows"].size)

    def _cached(self, state: DeviceRecord, month: int, pieces: Sequence[Any]) -> Rows:
        """By the hashes of its pieces, so that a month is read again only when it has changed."""
        key = "rows", self.reach.tenant, *(piece.sha256 for piece in pieces)
        return self.cache.fetch(key, partial(self._month, state, month), lambda rows: rows.size)

    def _month(self, state: DeviceRecord, month: int) -> Rows:
        """As it was when the record was opened."""
        work.check()
        try:
            with self.database.session() as session:
                rows = Months(session, state.project, state.device).rows(MonthPiece.month == month)
                now = session.get(DeviceRecord, (state.project, state.device))
        except SpoiltPieceError:
            mark_stale(self.database, state.project)
            raise RecordChangedError from None
        if now is None or now.epoch != state.epoch:
            raise RecordChangedError
        return rows if now.number == state.number else rows.where(pl.col(SOURCE) <= state.number)

    def _sources(self, session: Session, state: DeviceRecord) -> dict[int, Source]:
        """Within an epoch they only grow, so those that are known are not read again."""
        key = "sources", state.project, state.device, state.epoch
        known, found = self.cache.get(key) or (0, {})
        if known < state.number:
            query = select(ProjectFile).where(
                ProjectFile.project == state.project,
                col(ProjectFile.kind).in_((*FILES, "correction")),
                ProjectFile.device == state.device,
                col(ProjectFile.number).between(known + 1, state.number),
            )
            files = sorted(session.exec(query), key=lambda file: file.number)
            found = found | {file.number: source_of(file) for file in files if file.facts or file.kind == "correction"}
            self.cache.put(key, (state.number, found), 4000 * len(found) + 1000)
        return {number: source for number, source in found.items() if number <= state.number}

    def _dataset(self, project: str, number: int) -> str:
        with self.database.session() as session:
            own = select(ProjectFile.dataset).where(ProjectFile.project == project, ProjectFile.number == number)
            return session.exec(own).first() or ""

    def holding(self, device: str, datasets: Sequence[str], plans: Sequence[Plan], reader: Reader) -> Record | None:
        if reader.offsets:
            return None
        with self.database.session() as session:
            users = select(DatasetUse.used_by).where(
                DatasetUse.tenant == self.reach.tenant, DatasetUse.sha256 == datasets[0][:64], self.reach.uses
            )
            of_users = select(DeviceRecord).where(col(DeviceRecord.project).in_(users), DeviceRecord.device == device)
            for state in session.exec(of_users.limit(3)).all():
                if json.loads(state.read_as).get("lexicon") == reader.lexicon.digest:
                    record, files = self._record(session, state), self._listing(session, state)
                    numbers = [files[name][0] for name in datasets if name in files]
                    is_held = len(numbers) == len(datasets) and numbers == sorted(numbers)
                    if is_held and _are_read_by(plans, [record.sources[n] for n in numbers if n in record.sources]):
                        return _only(record, set(numbers), files.values())
        return None

    def _listing(self, session: Session, state: DeviceRecord) -> dict[str, tuple[int, int, int]]:
        """By dataset: its number and its span."""

        def listed() -> dict[str, tuple[int, int, int]]:
            query = select(ProjectFile.dataset, ProjectFile.number, ProjectFile.first_second, ProjectFile.last_second)
            own = ProjectFile.project == state.project, ProjectFile.device == state.device, ProjectFile.kind != "months"
            return {
                name: (number, first, last)
                for name, number, first, last in session.connection().execute(query.where(*own))
            }

        return self.cache.fetch(
            ("listing", state.project, state.device, state.epoch, state.number), listed, lambda found: 300 * len(found)
        )


def source_of(file: ProjectFile) -> Source:
    if not file.facts:
        return Source(file.dataset, batch_named(file.dataset), file.first_second, file.last_second, file.corrects)
    return replace(_FACTS.validate_json(zlib.decompress(file.facts)), corrects=file.corrects)


def _are_read_by(plans: Sequence[Plan], sources: Sequence[Source]) -> bool:
    def given() -> Iterator[tuple[Any, ...]]:
        for plan in plans:
            form = form_of(plan)
            yield from ((table.sha256, table.part, table.section, form) for table in plan.tables)

    held = {(source.dataset[:64], t.part, t.section, t.plan) for source in sources for t in source.tables}
    return not any(source.faults for source in sources) and held <= set(given())


def _only(record: Record, numbers: set[int], files: Collection[tuple[int, int, int]]) -> Record:
    own = [(first, last) for number, first, last in files if number in numbers]
    span = min(first for first, _ in own), max(last for _, last in own)
    others, blocks = (
        [file for file in files if file[0] not in numbers and file[1] <= span[1] and span[0] <= file[2]],
        [],
    )
    for block in (block for block in record.blocks if block.meets(span)):
        if block.lies_in(span) and not any(block.meets((first - 1, last + 1)) for _, first, last in others):
            blocks.append(block)
        elif (rows := block.load().where(pl.col(SOURCE).is_in(numbers))).readings.height:
            blocks.append(Block.of(rows))
    sources = {number: source for number, source in record.sources.items() if number in numbers}
    return Record(blocks, sources, record.dataset_of, span)
