"""All of a device's rows, in blocks that are loaded only when a window needs them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl

from flaretrace.readings.frame import END, START, TIME, Measure, Rows, extent, joined_rows, measures_in
from flaretrace.readings.sources import Source, batch_named

Span = tuple[int, int]
"""UTC seconds. The second is not included."""
ALWAYS: Span = -(1 << 40), 1 << 40


def meet(one: Span, other: Span) -> bool:
    return bool(one[0] < other[1] and other[0] < one[1])


@dataclass(frozen=True, eq=False)
class Block:
    """A file's rows, or a month's."""

    first: int
    last: int
    measures: Sequence[Measure]
    count: int
    load: Callable[[], Rows]

    @classmethod
    def of(cls, rows: Rows) -> "Block":
        return cls(*span_of(rows), measures_in(rows.readings), rows.readings.height, lambda: rows)

    def meets(self, span: Span) -> bool:
        return meet((self.first, self.last), span)

    def lies_in(self, span: Span) -> bool:
        return span[0] <= self.first and self.last <= span[1]

    def within(self, span: Span) -> Rows:
        rows = self.load()
        if self.lies_in(span):
            return rows
        readings, remarks = rows
        return Rows(
            readings.filter(END.gt(span[0]), START.lt(span[1])) if readings.height else readings,
            remarks.filter(pl.col(TIME).is_between(*span, "left")) if remarks.height else remarks,
        )


def span_of(rows: Rows) -> Span:
    spans = [extent(rows.readings)[::2]] if rows.readings.height else []
    spans += [rows.remarks.select(first=pl.min(TIME), last=pl.max(TIME) + 1).row(0)] if rows.remarks.height else []
    return min(first for first, _ in spans), max(last for _, last in spans)


@dataclass(eq=False)
class Record:
    blocks: Sequence[Block]
    """Rows of one time are in the order in which they came."""
    sources: Mapping[int, Source]
    """By number, which is that order: the files, and the batches that correct. Other batches may be very many."""
    dataset_of: Callable[[int], str] = str
    span: Span = (0, 0)
    """From its first row to the end of its last."""
    asked: set[Span] = field(default_factory=set)
    """All that has been looked at. The sources that meet it are the evidence for a result."""

    def source(self, number: int) -> Source:
        return self.sources.get(number) or Source(dataset := self.dataset_of(number), batch_named(dataset))

    def was_asked(self, first: int, last: int) -> bool:
        return any(meet((first, last), span) for span in self.asked)

    def between(self, span: Span) -> Rows:
        rows = joined_rows(block.within(span) for block in self.blocks if block.meets(span))
        earliest = rows.readings[TIME].min() if rows.readings.height else None
        self.asked.add((min(span[0], earliest - 1) if isinstance(earliest, int) else span[0], span[1]))
        return rows

    def measures_in(self, span: Span) -> list[Measure]:
        def of(block: Block) -> Sequence[Measure]:
            return block.measures if block.lies_in(span) else measures_in(block.within(span).readings)

        self.asked.add(span)
        return list(dict.fromkeys(measure for block in self.blocks if block.meets(span) for measure in of(block)))

    def nearest(self, time: int, before: bool, channel: str | None = None) -> int | None:
        """The time of the nearest row on one side, this time included. With a channel, of one that has its value."""
        sign, best = -1 if before else 1, None
        side = (ALWAYS[0], time + 1) if before else (time - 1, ALWAYS[1])
        for block in sorted(self._having(channel, side), key=lambda one: -one.last if before else one.first):
            if best is not None and (block.last < best if before else block.first > best):
                break
            names = [measure.name for measure in block.measures if measure.channel == channel]
            has_value = pl.any_horizontal(pl.col(names).is_finite()) if channel else pl.lit(True)
            if (frame := block.load().readings).height:
                times = frame.select(pl.col(TIME).filter(has_value & (sign * pl.col(TIME) >= sign * time)))[TIME]
                found = [one for one in (best, times.max() if before else times.min()) if isinstance(one, int)]
                best = min(found, key=lambda one: sign * one, default=None)
        return best

    def _having(self, channel: str | None, span: Span) -> Iterator[Block]:
        for block in self.blocks:
            if block.meets(span) and any(channel in (None, measure.channel) for measure in block.measures):
                yield block
