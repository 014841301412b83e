"""A parsed file as bytes, and back: its arrays in Parquet, and all else in JSON. Only our own classes are ever made."""

import io
import zlib
from collections import defaultdict
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from pydantic_core import from_json, to_json

from flaretrace.errors import Fault, RequestError
from flaretrace.readings.files.containers import Text
from flaretrace.readings.ids import sha256_of
from flaretrace.readings.options import QualityColumn
from flaretrace.readings.tables.clock_columns import ClockColumns
from flaretrace.readings.tables.dataset import Dataset
from flaretrace.readings.tables.headings import Heading
from flaretrace.readings.tables.layout import Layout
from flaretrace.readings.tables.numbers import Numbers
from flaretrace.readings.tables.observations import Observed, SetAside, Table, Times
from flaretrace.readings.tables.stated_zones import StatedZone

_KINDS = (ClockColumns, Dataset, Fault, Heading, Layout, Numbers, Observed, SetAside, StatedZone, Table, Text, Times)
_CLASSES: dict[str, Any] = {kind.__name__: kind for kind in _KINDS}
_SHORT = 64
_SCALES = (1, 10, 100, 1000, 10_000)


@cache
def reader_version() -> str:
    """A hash of the reader's source, so that no release takes another's parsing for its own."""
    return sha256_of(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py"))))


def to_bytes(dataset: Dataset) -> bytes:
    writer = _Writer()
    tree, blobs = writer.plain(dataset), {}
    for length, columns in writer.columns.items():
        pl.DataFrame(columns).write_parquet(output := io.BytesIO(), compression_level=1, statistics=False)
        blobs[str(length)] = output.getvalue()
    head = zlib.compress(to_json({"tree": tree, "sizes": {length: len(blob) for length, blob in blobs.items()}}))
    return b"".join((len(head).to_bytes(8), head, *blobs.values()))


def from_bytes(data: bytes) -> Dataset:
    at = 8 + int.from_bytes(data[:8])
    head, columns = from_json(zlib.decompress(data[8:at])), dict[str, pl.Series]()
    for size in head["sizes"].values():
        columns |= pl.read_parquet(data[at : (at := at + size)]).to_dict()
    dataset: Dataset = _Reader(columns).built(head["tree"])
    return dataset


class _Writer:
    def __init__(self) -> None:
        self.columns: dict[int, dict[str, Any]] = defaultdict(dict)
        self._numbers: dict[int, int] = {}

    def plain(self, value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return self._array(value)
        if isinstance(value, pl.Series):
            return {"texts": self._column(value)}
        if isinstance(value, list | tuple):
            items = [self.plain(item) for item in value]
            return items if isinstance(value, list) else {"tuple": items}
        if isinstance(value, dict):
            return {"dict": [[self.plain(key), self.plain(item)] for key, item in value.items()]}
        if isinstance(value, RequestError):
            return {"faults": self.plain(list(value.faults))}
        if isinstance(value, QualityColumn):
            return {"quality": value.model_dump(exclude_unset=True)}
        if isinstance(value, _KINDS):
            if id(value) in self._numbers:  # channels that share a clock must still share it
                return {"again": self._numbers[id(value)]}
            number = self._numbers[id(value)] = len(self._numbers)
            own = {field.name: self.plain(getattr(value, field.name)) for field in fields(value)}
            return {"class": type(value).__name__, "number": number, "fields": own}
        return (
            {"bytes": value.hex()}
            if isinstance(value, bytes)
            else value.item()
            if isinstance(value, np.generic)
            else value
        )

    def _column(self, values: Any) -> str:
        name = str(sum(map(len, self.columns.values())))
        self.columns[len(values)][name] = values
        return name

    def _array(self, values: Any) -> dict[str, Any]:
        """Times and row numbers go as differences, and decimals as whole numbers, because those compress far better."""
        if len(values) < _SHORT:
            return {"short": values.tobytes().hex(), "type": values.dtype.str}
        if values.dtype.kind == "i":
            steps = np.diff(values, prepend=2 * values[0] - values[1])
            if (steps == steps[0]).all() and steps[0]:
                return {"range": [int(values[0]), int(steps[0]), len(values)], "type": values.dtype.str}
            return {"steps": self._column(steps), "before": int(values[0] - steps[0]), "type": values.dtype.str}
        if values.dtype == bool and values.all() == values.any():
            return {"flags": [bool(values[0]), len(values)]}
        if values.dtype == float and (scaled := _scaled(values)):
            return {"scaled": self._column(scaled[0]), "by": scaled[1]}
        return {"array": self._column(values)}


def _scaled(values: Any) -> tuple[pl.Series, int] | None:
    """Only if dividing gives back every value exactly."""

    def whole(part: Any, scale: int) -> pl.Series | None:
        found = np.rint(part * scale)
        exact = not ((found / scale != part) & ~np.isnan(part)).any() and not (np.abs(found) >= 2**31).any()
        return pl.Series(found, nan_to_null=True).cast(pl.Int32) if exact else None

    with np.errstate(all="ignore"):
        scale = next((scale for scale in _SCALES if whole(values[:: len(values) // 2000 + 1], scale) is not None), None)
        found = whole(values, scale) if scale else None
    return None if found is None or scale is None else (found, scale)


class _Reader:
    def __init__(self, columns: dict[str, pl.Series]) -> None:
        self._columns, self._made = columns, dict[int, Any]()

    def built(self, value: Any) -> Any:
        match value:
            case list():
                return [self.built(item) for item in value]
            case {"class": name, "number": number, "fields": own}:
                self._made[number] = _CLASSES[name](**{key: self.built(item) for key, item in own.items()})
                return self._made[number]
            case {"again": number}:
                return self._made[number]
            case {"tuple": items}:
                return tuple(self.built(items))
            case {"dict": pairs}:
                return dict(self.built(pairs))
            case {"faults": faults}:
                return RequestError(*self.built(faults))
            case {"quality": stated}:
                return QualityColumn(**stated)
            case {"bytes": digits}:
                return bytes.fromhex(digits)
            case dict():
                return self._array(value)
        return value

    def _array(self, value: dict[str, Any]) -> Any:
        match value:
            case {"short": digits, "type": kind}:
                return np.frombuffer(bytes.fromhex(digits), kind).copy()
            case {"range": [first, step, count], "type": kind}:
                return np.arange(first, first + step * count, step).astype(kind, copy=False)
            case {"steps": name, "before": before, "type": kind}:
                return (before + np.cumsum(self._columns[name].to_numpy())).astype(kind, copy=False)
            case {"flags": [flag, count]}:
                return np.full(count, flag)
            case {"scaled": name, "by": scale}:
                return self._columns[name].to_numpy() / scale
            case {"texts": name}:
                return self._columns[name]
        return self._columns[value["array"]].to_numpy()
