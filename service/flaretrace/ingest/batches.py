"""Batches of readings that programs send. One is kept as a dataset, in this JSON, and may hold several devices."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from typing import Annotated, Any, Literal

import numpy as np
import polars as pl
from pydantic import AfterValidator, ConfigDict, Field, WithJsonSchema
from pydantic_core import from_json, to_json

from flaretrace.errors import Fault, RequestError, pointer, question, quote, suggest
from flaretrace.ingest.options import Step
from flaretrace.ingest.plans.headers import canonical_unit, spelled_unit
from flaretrace.readings.frame import BAD, SOURCE, Measure, Rows, Timing, frame_of, joined
from flaretrace.rules.units import convert_array
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.wire import Wire, visible

MAX_ROWS = 50_000
_MARK = b'{"flaretrace_batch":1,'
_TIME = re.compile(r"(199\d|2[01]\d\d)-\d\d-\d\dT\d\d:\d\d(:\d\d(\.0+)?)?(Z|[-+]\d\d:\d\d)", re.ASCII)
_MAX_VALUE = 1e15
_MAX_FAULTS = 200
_ROW_SCHEMA = {
    "type": "object",
    "required": ["device", "time"],
    "properties": {"device": {"type": "string"}, "time": {"type": "string", "format": "date-time"}},
    "additionalProperties": {"type": ["number", "boolean", "null"]},
}

Reason = Annotated[str, Field(min_length=1, max_length=500), AfterValidator(visible)]


class Batch(Wire):
    model_config = ConfigDict(title="Batch")

    step_seconds: Step
    """The length of each row's interval."""
    units: Annotated[dict[str, Annotated[str, Field(max_length=40)]], Field(max_length=40)] = {}
    """By channel. A flag needs none."""
    kinds: Annotated[dict[str, Literal["per_interval", "running_total"]], Field(max_length=40)] = {}
    """For a channel whose unit is an amount, such as kWh."""
    corrects: Reason | None = None
    """Why these values replace those that are held."""
    rows: Annotated[
        list[Annotated[dict[str, Any], WithJsonSchema(_ROW_SCHEMA)]], Field(min_length=1, max_length=MAX_ROWS)
    ]
    """Each has `device`, `time` and a value for some channels. `time` starts the interval, and has an offset. Null says
    that there is no good reading."""


def is_batch(data: bytes) -> bool:
    return data.startswith(_MARK)


def stored_form(batch: Batch) -> bytes:
    """The same batch has the same bytes, however its JSON was laid out."""
    document = batch.model_dump(exclude_defaults=True, exclude={"rows"})
    document = {name: dict(sorted(one.items())) if isinstance(one, dict) else one for name, one in document.items()}
    rows = [{"device": row["device"], "time": row["time"]} | dict(sorted(row.items())) for row in batch.rows]
    return _MARK + to_json(document | {"rows": rows})[1:]


def check_batch(batch: Batch, vocabulary: Vocabulary, devices: Iterable[str]) -> None:
    """Raises RequestError with every fault, each at its row."""
    faults, known = list[Fault](), dict.fromkeys(devices)
    times: dict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
    for index, row in enumerate(batch.rows):
        own = [
            Fault(pointer("rows", index) + at, code, f"Row {index + 1}: {text}")
            for at, code, text in _row_faults(row, known, vocabulary)
        ]
        for name in row.keys() - {"device", "time"} if not own else ():
            times[row["device"], name].append((_second(row["time"]), index))
        if len(faults := faults + own) >= _MAX_FAULTS:
            break
    for name in sorted({name for _, name in times} | batch.units.keys() | batch.kinds.keys()):
        try:
            _measure(name, batch.units.get(name), batch.kinds.get(name), vocabulary)
        except RequestError as error:
            faults += error.faults
    for (device, _), listed in times.items():
        for (time, one), (following, other) in pairwise(sorted(listed)):
            if 2 * (following - time) <= batch.step_seconds:
                message = f"Rows {one + 1} and {other + 1} both give {quote(device)} a reading for one interval."
                faults.append(
                    Fault(
                        pointer("rows", other, "time"), "given_twice", f"{message} Leave one out, or mend step_seconds."
                    )
                )
    if faults:
        raise RequestError(*faults[:_MAX_FAULTS])


def _row_faults(
    row: Mapping[str, Any], devices: Mapping[str, None], vocabulary: Vocabulary
) -> Iterator[tuple[str, str, str]]:
    device, time = row.get("device"), row.get("time")
    if not isinstance(device, str) or device not in devices:
        yield "/device", "unknown_name", f"device must be one of the project's.{suggest(str(device or ''), devices)}"
    try:
        _second(time if isinstance(time, str) and _TIME.fullmatch(time) else "")
    except ValueError:
        yield (
            "/time",
            "invalid_date",
            "write a time from 1990 on, in whole seconds and with its offset, such as 2026-07-01T00:00:00Z.",
        )
    if not row.keys() - {"device", "time"}:
        yield "", "missing", "it has no reading. Give a value for a channel."
    for name, value in row.items():
        if name in ("device", "time"):
            continue
        if (channel := vocabulary.channels.get(name)) is None:
            yield pointer(name), "unknown_name", f"{quote(name)} is not a channel.{suggest(name, vocabulary.channels)}"
        elif channel.flag and value not in (0, 1, None):
            yield pointer(name), "invalid_value", f"{name} must be 1, 0, true, false or null."
        elif not channel.flag and value is not None and not (type(value) in (int, float) and abs(value) <= _MAX_VALUE):
            yield pointer(name), "invalid_value", f"{name} must be a number, or null if there is no good reading."


def _second(time: str) -> int:
    return int(datetime.fromisoformat(time).timestamp())


def _measure(name: str, unit: str | None, kind: str | None, vocabulary: Vocabulary) -> tuple[Measure, Any]:
    """Also what turns its values into the channel's own unit."""
    if (channel := vocabulary.channels.get(name)) is None:
        message = f"{quote(name)} is not a channel.{suggest(name, vocabulary.channels)}"
        raise question(("units" if unit else "kinds") + pointer(name), "unknown_name", message)
    spelled = spelled_unit(unit or "1", channel, vocabulary.units) if unit or channel.flag else None
    if not spelled or (found := canonical_unit(spelled, channel, vocabulary.units)) is None:
        known = ", ".join(dict.fromkeys((*channel.units, *channel.spellings.values())))
        raise question(f"units/{name}", "ambiguous_unit", f"Set units.{name} to one of {known}.")
    own, is_amount = found
    if is_amount != bool(kind):
        fix = (
            f"an amount. Set kinds.{name} to per_interval or running_total"
            if is_amount
            else f"a rate. Leave kinds.{name} out"
        )
        raise question(f"kinds/{name}", "ambiguous_kind", f"{name} in {spelled} is {fix}.")
    conversion = vocabulary.units.conversion(spelled, f"{own}*{channel.accumulates}" if is_amount else own)
    return Measure(name, own, is_amount, kind or "rate"), conversion


@dataclass
class Batches:
    """Many at once, because a year may have a hundred thousand."""

    rows: dict[str, pl.DataFrame] = field(default_factory=dict)
    """By device."""
    corrections: dict[int, str] = field(default_factory=dict)

    def rows_of(self, device: str) -> Rows:
        return Rows(self.rows.get(device, pl.DataFrame()))

    @property
    def size(self) -> int:
        return sum(int(frame.estimated_size()) for frame in self.rows.values()) + 1000


def read_batches(batches: Iterable[tuple[int, bytes]], vocabulary: Vocabulary) -> Batches:
    """Each with the number that its rows get as their source."""
    found, frames = Batches(), defaultdict[str, list[pl.DataFrame]](list)
    alike: dict[tuple[Any, ...], tuple[list[Any], list[int], list[int]]] = defaultdict(lambda: ([], [], []))
    try:
        for number, data in batches:
            batch = from_json(data, allow_inf_nan=False)
            form = batch["step_seconds"], *(tuple(batch.get(part, {}).items()) for part in ("units", "kinds"))
            rows, places, numbers = alike[form]
            rows += batch["rows"]
            places += range(1, len(batch["rows"]) + 1)
            numbers += [number] * len(batch["rows"])
            if reason := batch.get("corrects"):
                found.corrections[number] = visible(reason)
        for (step, units, kinds), (rows, places, numbers) in alike.items():
            frame = _frame(rows, places, step, dict(units), dict(kinds), vocabulary)
            frame = frame.with_columns(
                pl.Series(SOURCE, numbers, pl.UInt32),
                device=pl.Series([row["device"] for row in rows], dtype=pl.String),
            )
            for (device,), own in frame.partition_by("device", as_dict=True, include_key=False).items():
                frames[device].append(own)
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError, pl.exceptions.PolarsError):
        raise question("", "unreadable", "The file starts as a stored batch of readings does, but is none.") from None
    found.rows = {device: joined(own).sort(SOURCE, maintain_order=True) for device, own in frames.items()}
    return found


def _frame(
    rows: list[Any],
    places: list[int],
    step: int,
    units: Mapping[str, str],
    kinds: Mapping[str, str],
    vocabulary: Vocabulary,
) -> pl.DataFrame:
    texts = [row["time"] for row in rows]
    seconds = {text: _second(text if _TIME.fullmatch(text) else "") for text in set(texts)}
    if type(step) is not int or not 1 <= step <= 86_400:
        raise ValueError
    values = {}
    for name in sorted(set[str]().union(*rows) - {"device", "time"}):
        measure, conversion = _measure(name, units.get(name), kinds.get(name), vocabulary)
        cells = np.array([row.get(name, math.inf) for row in rows], float)  # null becomes NaN
        converted = np.where(np.isnan(cells), BAD, convert_array(cells, *conversion))
        values[measure] = pl.Series(np.where(np.isinf(cells), np.nan, converted), nan_to_null=True)
    return frame_of(
        np.array([seconds[text] for text in texts], np.int64), places, Timing(step, step_stated=True), values
    )
