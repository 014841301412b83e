"""Intervals of a stored calculation's readings, drawn in proportion to their tonnes, with their cells."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any

import numpy as np
import polars as pl
from pydantic import Field
from typing_extensions import TypedDict

from flaretrace.audit.sampling import Earnings, earnings_of
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.logged import reader_for, record_of
from flaretrace.engine.intake.request import Device
from flaretrace.engine.intake.timeline import bounds
from flaretrace.exports.subject import Subject
from flaretrace.ingest.tables.layout import cells_of
from flaretrace.readings.arrays import DAY
from flaretrace.readings.arrivals import statements
from flaretrace.readings.frame import END, ROW, SOURCE, START, TABLE, measures_in, with_steps
from flaretrace.store.records import stored_subject
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import Wire, documented


class Draw(Wire):
    size: Annotated[int, Field(ge=1, le=500, strict=False)] = 25
    seed: Annotated[int, Field(ge=0, lt=2**32, strict=False)] = 0
    """The same seed and size draw the same sample again. A larger size adds to it."""


@documented
class FileRow(TypedDict):
    dataset: str
    file: str
    """Its name, with the sheet or member."""
    row: int
    headers: list[str]
    cells: list[str]
    """As the file has them."""


@documented
class SampleItem(FileRow):
    device: str
    """Whose readings they are."""
    start: str
    end: str
    tonnes: float
    """What the interval earns, in the sample's `unit`."""
    other_rows: list[FileRow]
    """Those of its other channels, where they have rows of their own."""


@documented
class Sample(TypedDict):
    size: int
    seed: int
    intervals: int
    """How many earn anything, and so could be drawn."""
    tonnes: float
    """Of them all."""
    unit: str | None
    items: list[SampleItem]
    """In order of time."""


def sample_of(workspace: Workspace, identifier: str, draw: Draw) -> Sample:
    subject, by_meter = stored_subject(workspace, identifier), defaultdict[str, list[Earnings]](list)
    meters = {served: device.id for device in subject.request.devices for served in device.serves}
    for earnings in (all_earnings := earnings_of(subject.catalogue, subject.request, subject.library)):
        by_meter[meters.get(earnings.device, earnings.device)].append(earnings)
    loggers = {one.id: _Logger(subject, one) for one in subject.request.devices if one.id in by_meter and one.readings}
    frames = [logger.intervals(by_meter[name]) for name, logger in loggers.items()]
    if not frames or not (earning := pl.concat(frames)).height:
        raise refuse(
            "", "no_readings", "No logged interval of this calculation earns anything, so there is nothing to draw."
        )
    # The smallest of these are a draw without replacement. RandomState's stream is the same in every release of numpy.
    places = np.argsort(
        -np.log1p(-np.random.RandomState(draw.seed).random_sample(earning.height)) / earning["tonnes"].to_numpy()
    )
    drawn = earning[places[: draw.size]].sort("start", "device").iter_rows(named=True)
    items = [loggers[one["device"]].item(one) for one in drawn]
    tonnes, unit = float(earning["tonnes"].sum()), all_earnings[0].unit
    return Sample(size=draw.size, seed=draw.seed, intervals=earning.height, tonnes=tonnes, unit=unit, items=items)


@dataclass
class _Logger:
    subject: Subject
    device: Device

    def __post_init__(self) -> None:
        subject, period = self.subject, self.subject.request.period
        self._record = record_of(self.device, period, subject.program, subject.library)
        first, last = bounds(period.start, period.end, period.zone)
        frame, specs = (
            with_steps(self._record.between((first - DAY, last + DAY)).readings),
            subject.program.vocabulary.channels,
        )
        corrections = [number for number, source in self._record.sources.items() if source.corrects]
        channels = sorted(
            {measure.channel for measure in measures_in(frame)}, key=lambda name: (not specs[name].accumulates, name)
        )
        place = {"start": START, "end": END, "table": pl.col(TABLE) if TABLE in frame.columns else pl.lit(0)}
        self._rows = [statements(frame, name, corrections)[0].select(SOURCE, ROW, **place) for name in channels]
        self._lines = cache(self._lines_of)

    def intervals(self, earnings: list[Earnings]) -> pl.DataFrame:
        """Those of its first channel of amounts. Each ends where the next begins."""
        rows = self._rows[0].unique("start", keep="last").sort("start")
        rows = rows.select(
            "start", end=pl.min_horizontal("end", pl.col("start").shift(-1)), device=pl.lit(self.device.id)
        )
        tonnes = np.sum([one.between(rows["start"].to_numpy(), rows["end"].to_numpy()) for one in earnings], axis=0)
        return rows.with_columns(tonnes=pl.Series(tonnes)).filter(pl.col("tonnes") > 1e-12)

    def item(self, drawn: dict[str, Any]) -> SampleItem:
        zone, has_it = (
            self.subject.request.period.zone,
            (pl.col("start") <= drawn["start"]) & (pl.col("end") > drawn["start"]),
        )
        latest = (rows.filter(has_it).sort("start", maintain_order=True).tail(1) for rows in self._rows)
        places = dict.fromkeys(
            place for rows in latest for place in rows.select(SOURCE, pl.col("table").fill_null(0), ROW).rows()
        )
        first, *others = (self._row(*place) for place in places)
        start, end = (moment(drawn[name], zone).isoformat() for name in ("start", "end"))
        return SampleItem(
            **first, device=self.device.id, start=start, end=end, tonnes=drawn["tonnes"], other_rows=others
        )

    def _row(self, number: int, index: int, row: int) -> FileRow:
        source = self._record.source(number)
        table, lines = source.table(index), self._lines(number, index)
        if plan := json.loads(table.plan or "{}"):
            headers, cells = (
                plan.get("headers", []),
                cells_of(lines[row - 1].decode(errors="replace"), plan.get("separator", ",")),
            )
        else:
            headers, cells = (
                list(lines[row - 1]),
                ["" if value is None else str(value) for value in lines[row - 1].values()],
            )
        return FileRow(
            dataset=source.dataset[:64],
            file=table.name.replace("'", ""),
            row=row,
            headers=headers[:60],
            cells=cells[:60],
        )

    def _lines_of(self, number: int, index: int) -> list[Any]:
        """Of a table's text, or the rows of a batch."""
        source, readings, library = self._record.source(number), self.device.readings, self.subject.library
        assert readings is not None
        if not source.tables:
            return list(json.loads(library.files[source.dataset[:64]])["rows"])
        lexicon = reader_for(self.device, self.subject.request.period, self.subject.program).lexicon
        named = [name for name in readings.datasets if name[:64] == source.dataset[:64]]
        file, options = next(library.files_of(readings.series, named[:1], readings, lexicon))
        encoding = json.loads(source.table(index).plan).get("encoding")
        texts: Iterator[Any] = iter(file.texts(options.model_copy(update={"encoding": encoding})))
        return list(next(text for text in texts if text.part == source.table(index).part).data.split(b"\n"))
