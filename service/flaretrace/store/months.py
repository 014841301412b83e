"""A device's rows in the database: by month, as Parquet."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from sqlalchemy import delete, func, insert
from sqlmodel import Session, col, select

from flaretrace.cores import side_by_side
from flaretrace.readings.frame import SOURCE, TIME, Rows, from_parquet, joined_rows, measures_in, to_parquet
from flaretrace.readings.record import Span, span_of
from flaretrace.store.tables import MonthPiece

Piece = dict[str, Any]
"""A row of the table, without its project and device, and with its `rows`."""

_MOST_PIECES = 16
"""Of one month."""


class SpoiltPieceError(Exception):
    """A piece no longer has its hash. The record must be made again."""


def pieces_of(rows: Rows) -> list[Piece]:
    """One for each month. The rows have their source."""
    parts = [_by_month(frame) for frame in rows]
    months = sorted({month for part in parts for month in part})
    split = [(month, Rows(*(part.get(month, pl.DataFrame()) for part in parts))) for month in months]
    return side_by_side(lambda one: _piece(*one), split, rows.readings.height)


def _by_month(frame: pl.DataFrame) -> dict[int, pl.DataFrame]:
    if not frame.height:
        return {}
    times = frame[TIME].to_numpy()
    first, last = np.array([times.min(), times.max()], "datetime64[s]").astype("datetime64[M]").astype(int)
    if first == last:
        return {int(first): frame}
    opens = np.arange(first, last + 2).astype("datetime64[M]").astype("datetime64[s]").astype(np.int64)
    if (times[1:] >= times[:-1]).all():
        cuts = np.searchsorted(times, opens)
        return {int(first) + n: frame[cuts[n] : cuts[n + 1]] for n in np.flatnonzero(np.diff(cuts)).tolist()}
    months = pl.Series("month", first + np.searchsorted(opens, times, "right") - 1)
    parts = frame.with_columns(months).partition_by("month", as_dict=True, include_key=False)
    return {month: part for (month,), part in parts.items()}


def _piece(month: int, rows: Rows) -> Piece:
    data, (first, last) = to_parquet(rows), span_of(rows)
    return {
        "month": month,
        "number": min(frame[SOURCE][0] for frame in rows if frame.height),
        "first_second": first,
        "last_second": last,
        "count": rows.readings.height,
        "measures": "\n".join(measure.name for measure in measures_in(rows.readings)),
        "sha256": hashlib.sha256(data).hexdigest(),
        "data": data,
        "rows": rows,
    }


def opened(sha256: str, data: bytes) -> Rows:
    if not isinstance(data, bytes) or hashlib.sha256(data).hexdigest() != sha256:
        raise SpoiltPieceError
    return from_parquet(data)


def packed_only(pieces: Iterable[Piece]) -> list[Piece]:
    return [{name: value for name, value in piece.items() if name != "rows"} for piece in pieces]


def folded(pieces: Iterable[Piece]) -> list[Piece]:
    """One for each month."""
    by_month = defaultdict(list)
    for piece in sorted(pieces, key=lambda one: one["number"]):
        by_month[piece["month"]].append(piece)
    return packed_only(own[0] if len(own) == 1 else _piece(month, _in_order(own)) for month, own in by_month.items())


def _in_order(pieces: Sequence[Piece]) -> Rows:
    rows = joined_rows(opened(piece["sha256"], piece["data"]) for piece in pieces)
    return Rows(*(frame.sort(SOURCE, maintain_order=True) if frame.height else frame for frame in rows))


@dataclass(frozen=True)
class Months:
    """One device's, within one transaction."""

    session: Session
    project: str
    device: str

    def _own(self, *more: Any) -> tuple[Any, ...]:
        return MonthPiece.project == self.project, MonthPiece.device == self.device, *more

    def index(self) -> Sequence[Any]:
        """Every piece, without its data."""
        columns = [column for name, column in MonthPiece.__table__.c.items() if name != "data"]  # type: ignore[attr-defined]
        return self.session.connection().execute(select(*columns).where(*self._own())).all()

    def rows(self, *where: Any) -> Rows:
        query = select(MonthPiece.sha256, MonthPiece.data).where(*self._own(*where))
        ordered = query.order_by(col(MonthPiece.month), col(MonthPiece.number))
        return joined_rows(opened(*piece) for piece in self.session.exec(ordered))

    def around(self, span: Span) -> Rows:
        return self.rows(MonthPiece.first_second < span[1], MonthPiece.last_second > span[0])

    def replace(self, pieces: Sequence[Piece], *where: Any) -> None:
        self.session.connection().execute(delete(MonthPiece).where(*self._own(*where)))
        self._insert(pieces)

    def _insert(self, pieces: Sequence[Piece]) -> None:
        if pieces:
            own = {"project": self.project, "device": self.device}
            self.session.connection().execute(insert(MonthPiece), [own | piece for piece in packed_only(pieces)])

    def add(self, pieces: Sequence[Piece]) -> None:
        """The newest pieces stay apart, so that a small one does not rewrite its month. A new month settles the others."""
        counted = select(MonthPiece.month, func.count()).where(*self._own()).group_by(col(MonthPiece.month))
        counts, touched = dict(self.session.exec(counted).all()), {piece["month"] for piece in pieces}
        self._insert(pieces)
        for month, count in counts.items():
            if month in touched and count >= _MOST_PIECES:
                self._fold(month, self._first_small(month))
            elif month not in touched and count > 1 and touched - counts.keys():
                self._fold(month, 0)

    def _first_small(self, month: int) -> int:
        """The first piece that has no more rows than all those after it."""
        query = select(MonthPiece.number, MonthPiece.count).where(*self._own(MonthPiece.month == month))
        numbers, counts = zip(*self.session.exec(query.order_by(col(MonthPiece.number))), strict=True)
        return int(
            next((n for place, n in enumerate(numbers) if counts[place] <= sum(counts[place + 1 :])), numbers[-2])
        )

    def _fold(self, month: int, number: int) -> None:
        where = MonthPiece.month == month, MonthPiece.number >= number
        self.replace([_piece(month, Rows(*(frame.rechunk() for frame in self.rows(*where))))], *where)

    def remove(self, number: int, span: Span) -> None:
        """The rows of one file or batch."""
        for month in {one.month for one in self.index() if one.first_second <= span[1] and span[0] <= one.last_second}:
            kept = self.rows(MonthPiece.month == month).where(pl.col(SOURCE) != number)
            self.replace(pieces_of(kept), MonthPiece.month == month)
