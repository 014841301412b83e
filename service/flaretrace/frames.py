"""Requests that hold pandas or polars frames, numpy numbers and paths, as plain JSON. None of those is imported."""

import math
import os
import re
from collections.abc import Callable, Mapping
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from flaretrace.errors import Fault, RequestError, pointer

Store = Callable[[Any, str], list[str]]
"""Takes a dataset as it was given, and its pointer. Gives the ids that stand for it."""

_SOURCES = ("readings", "table")
_THREE_PLACES = re.compile(r"^-?[0-9]{1,3}\.[0-9]{3}$")


def _is(value: object, *classes: str) -> bool:
    return any(f"{kind.__module__.partition('.')[0]}.{kind.__name__}" in classes for kind in type(value).__mro__)


def is_frame(value: object) -> bool:
    return _is(value, "pandas.DataFrame", "polars.DataFrame", "polars.LazyFrame")


def frame_csv(frame: Any) -> bytes:
    """A pandas index is a column too, unless it only numbers the rows."""
    if not _is(frame, "pandas.DataFrame"):
        columns = [column for column in frame.lazy().collect() if not column.dtype.is_nested()]
        marked = (c.cast(str).str.replace(_THREE_PLACES.pattern, "${0}0") if c.dtype.is_float() else c for c in columns)
        return str(frame.lazy().collect().select(marked).write_csv()).encode()
    names = [" ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name) for name in frame.columns]
    index = frame.index
    if (
        getattr(index, "tz", None)
        and len(index) > 1
        and index.is_month_start.all()
        and (index == index.normalize()).all()
    ):
        frame = frame.tz_localize(None)
    _refuse_odd_periods(index, "")
    kept = index.nlevels > 1 or index.name is not None or index.dtype.kind not in "iu"
    labels = [name or ("month" if _is(index, "pandas.PeriodIndex") else "timestamp") for name in index.names]
    return str(
        frame.to_csv(
            header=names, index=kept, index_label=labels if kept else None, lineterminator="\n", float_format=with_point
        )
    ).encode()


def with_point(number: Any) -> str:
    """200.125 could be read as thousands beside a column of decimal commas. 200.1250 cannot."""
    return _THREE_PLACES.sub(r"\g<0>0", str(number))


def _refuse_odd_periods(index: Any, at: str) -> None:
    if _is(index, "pandas.PeriodIndex") and re.fullmatch(r"(Y|A|Q)\w*-(?!DEC).*|Q.*", index.freqstr):
        raise _refuse(at, f"Periods of {index.freqstr} are not calendar years or months. Give the figures by month.")


def plain(value: Any, store: Store, at: str = "") -> Any:
    if isinstance(value, Mapping):
        return _map(value, store, at)
    if _is(value, "pandas.Series"):
        if _is(value.index, "pandas.DatetimeIndex", "pandas.RangeIndex") and not _are_years(value.index):
            raise _refuse(at, "Index this series by year, by month (with to_period) or by category.")
        _refuse_odd_periods(value.index, at)
        if not value.index.is_unique:
            raise _refuse(at, "This series has two values under one label. Give each once.")
        return _map(dict(zip(value.index, value.to_numpy(), strict=True)), store, at)
    if is_frame(value):
        if _is(value, "pandas.DataFrame") and any(value.index.names):
            value = value.reset_index(allow_duplicates=True)
        if _is(value, "pandas.DataFrame") and not value.columns.is_unique:
            raise _refuse(at, "This frame has two columns of one name. Give each once.")
        value = value.to_dict("records") if _is(value, "pandas.DataFrame") else value.lazy().collect().to_dicts()
        value = [{name: cell for name, cell in row.items() if not _is_blank(cell)} for row in value]
    if isinstance(value, list | tuple) or _is(value, "polars.Series") or (_is(value, "numpy.ndarray") and value.ndim):
        return [plain(item, store, at + pointer(index)) for index, item in enumerate(value)]
    return _scalar(value, at)


def _are_years(index: Any) -> bool:
    return _is(index, "pandas.RangeIndex") and index.start > 0


def _map(value: Mapping[Any, Any], store: Store, at: str) -> dict[str, Any]:
    done = {}
    for key, inner in value.items():
        place = at + pointer(key)
        in_inputs = at.endswith("/inputs")
        if isinstance(inner, Mapping) and "dataset" in inner if in_inputs else key in _SOURCES and inner is not None:
            source = dict(inner) if isinstance(inner, Mapping) else {"dataset": inner}
            if (named := source.get("dataset")) is not None:
                listed = named if isinstance(named, list | tuple) else [named]
                ids = [found for one in listed for found in store(one, f"{place}/dataset")]
                source["dataset"] = named if isinstance(named, str) and ids == [named] else ids
            inner = source
        if str(key) in done:
            raise _refuse(place, f"{key} is given twice, once as a number and once as text. Give it once.")
        done[str(key)] = plain(inner, store, place)
    return done


def _is_blank(value: Any) -> bool:
    return (
        value is None
        or _is(value, "pandas.NAType", "pandas.NaTType", "numpy.MaskedConstant")
        or (isinstance(value, float) and math.isnan(value))
    )


def _scalar(value: Any, at: str) -> Any:
    if _is(value, "numpy.MaskedArray") and value.mask:
        value = math.nan
    elif _is(value, "numpy.datetime64") and str(value.dtype)[-3:] in ("[M]", "[Y]"):
        raise _refuse(at, f"{value} is not a day. Write it as YYYY-MM-DD.")
    elif _is(value, "numpy.floating") or isinstance(value, Decimal):
        value = float(str(value))  # 0.1 in 32 bits is 0.1, and not 0.10000000149
    elif _is(value, "numpy.datetime64"):
        value = value.astype("datetime64[us]").item()
    elif _is(value, "numpy.generic", "numpy.ndarray"):
        value = value.item()
    if value is not None and _is_blank(value):
        raise _refuse(at, "This value is missing. Give a number, and 0 if there was none.")
    if isinstance(value, datetime) and value.time() == time() and value.tzinfo is None:
        value = value.date()
    return (
        value.isoformat() if isinstance(value, date) else os.fspath(value) if isinstance(value, os.PathLike) else value
    )


def _refuse(at: str, message: str) -> RequestError:
    return RequestError(Fault(at, "invalid_value", message))
