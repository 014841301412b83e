"""Columns of text as numbers. What is not a number is missing, and is counted."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from flaretrace.cores import side_by_side
from flaretrace.errors import RequestError, question, quote
from flaretrace.readings.arrays import Floats, Ints

_SUFFIXED = r"^([-+]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?) ?([^-+0-9 .,:/].{0,15})$"
_ERROR_CODES = (-9999.0, -999.0, -999.9, -99999.0, -32768.0, -7999.0, -6999.0)
_OVER_RANGE_CODES = (3276.7, 6553.5, 7999.0, 9999.0, 9999.9, 9999.99, 32767.0, 65535.0, 99999.0, 999999.0)
_REGISTER_ENDS = {end / 10**places for end in (65535, 32767, -32768) for places in range(5)}
"""The ends of a 16-bit register, at any of the scales that a logger applies to it."""
_LOOKALIKES = {"\u2212": "-"} | {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.,-%"}
"""The minus sign, and full-width forms."""
_MARK = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Numbers:
    values: Floats
    unreadable: Ints
    """The places of cells that are neither blank nor a reading, such as `NR`, `>>>` or -9999."""
    examples: list[str]
    decimal: str | None
    """None if no cell has a mark, so that the column proves none."""
    suffixes: pl.Series | None = None
    """What follows the number in each cell, which may be its unit."""

    def without(self, places: Ints) -> "Numbers":
        values = self.values.copy()
        values[places] = np.nan
        return replace(self, values=values, unreadable=np.setdiff1d(self.unreadable, places))

    def spoilt(self, places: Ints) -> "Numbers":
        """These cells are no readings."""
        examples = [*self.examples, *(f"{value:g}" for value in np.unique(self.values[places])[:2])]
        return replace(self.without(places), unreadable=np.union1d(self.unreadable, places), examples=examples)


def without_register_ends(numbers: Numbers) -> Numbers:
    """Such a value is the column's highest or lowest, and no other is near it."""
    values = numbers.values
    ends = {float(find.reduce(values)) for find in (np.fmin, np.fmax)} if len(values) else set()
    for end in ends & _REGISTER_ENDS:
        if not (np.abs(values[values != end] - end) < 0.05 * abs(end)).any():
            numbers = numbers.spoilt(np.flatnonzero(values == end))
    return numbers


def clean(cells: pl.Series) -> pl.Series:
    spaced = cells.str.strip_chars("=\"' \t\u00a0\u3000").str.replace_many(_LOOKALIKES)
    spaced = spaced.str.replace("^% ?([-+]?[0-9.,]+)$", "${1}%")  # as Turkish writes it
    return spaced.str.replace_all("([0-9])[ '\u00a0\u202f\u2019]([0-9]{3})", "${1}${2}")


def decimal_evidence(cells: pl.Series) -> set[str]:
    """The decimal marks that some cell proves. `1,234` and `1.234` prove nothing."""
    proofs = {}
    for name, mark, other in (("point", r"\.", ","), ("comma", ",", r"\.")):
        decimals = rf"^[-+]?([0-9]*{mark}([0-9]{{1,2}}|[0-9]{{4,}})|(0|[0-9]{{4,}}){mark}[0-9]+)([eE].*)? ?%?$"
        proofs[name] = (
            rf"{decimals}|^[-+]?[0-9]{{1,3}}({other}[0-9]{{2,3}})+({other}[0-9]{{3}}|{other}[0-9]{{3}}{mark}[0-9]+)$"
        )
        proofs[name] += rf"|^[-+]?[0-9]{{1,3}}{other}[0-9]{{3}}{mark}[0-9]+$"
    return {name for name, proof in proofs.items() if cells.str.contains(proof).any()}


def read_columns(
    columns: Mapping[int, pl.Series],
    names: Mapping[int, str],
    stated: str | None,
    comma_separated: bool,
    codes: bool = True,
) -> dict[int, Numbers | RequestError]:
    """A column that cannot be read holds its fault, which matters only if a rule needs the column.

    With `codes`, the numbers with which loggers mark a fault count as missing.
    """
    mark = stated or ("point" if comma_separated else _mark_of_the_first(columns.values()))
    if mark and (plain := _plain(columns, mark, codes)):
        return plain
    split = {index: _without_suffixes(clean(cells)) for index, cells in columns.items()}
    evidence = {index: decimal_evidence(cells) for index, (cells, _) in split.items()}
    elsewhere = set().union(*evidence.values())
    read: dict[int, Numbers | RequestError] = {}
    for index, (cells, suffixes) in split.items():
        marks = {stated} if stated else evidence[index] or elsewhere
        doubtful = cells.filter(
            cells.str.contains("^[-+]?[0-9]+,[0-9]" if comma_separated else "^[-+]?[0-9]+[.,][0-9]")
        )
        if (
            not stated
            and not evidence[index]
            and _straddles_a_thousand(_parse(cells, min(marks, default="point")).values)
        ):
            marks, doubtful = set(), cells.filter(cells.str.contains("^[0-9]+[.,][0-9]"))
        if len(marks) != 1 and len(doubtful):
            problem = (
                "has both decimal points and decimal commas" if len(evidence[index]) > 1 else "can be read in two ways"
            )
            message = f"The column {names[index]} {problem}, as in {quote(doubtful[0])}. Set decimal to point or comma."
            read[index] = question("decimal", "ambiguous_number", message)
        else:
            read[index] = replace(_parse(cells, min(marks) if len(marks) == 1 else "point", codes), suffixes=suffixes)
    return read


def read_typed(columns: Mapping[int, pl.Series], mark: str | None) -> dict[int, Numbers | RequestError] | None:
    """None unless they are numbers already, of which none is in doubt."""
    if not mark or any(cells.dtype == pl.String or _straddles_a_thousand(cells) for cells in columns.values()):
        return None
    samples = {index: as_text(cells.head(500), mark) for index, cells in columns.items()}
    return {index: _finish(cells, samples[index], mark, True) for index, cells in columns.items()}


def as_text(cells: pl.Series, mark: str | None) -> pl.Series:
    if cells.dtype == pl.String:
        return cells
    return cells.cast(pl.String).str.strip_suffix(".0").str.replace(".", _MARK[mark or "point"], literal=True)


def _mark_of_the_first(columns: Iterable[pl.Series]) -> str | None:
    marks = decimal_evidence(pl.concat([pl.Series(dtype=pl.String), *(cells.head(500) for cells in columns)]))
    return marks.pop() if len(marks) == 1 else None


def _plain(columns: Mapping[int, pl.Series], mark: str, codes: bool) -> dict[int, Numbers | RequestError] | None:
    """Most columns hold nothing but numbers with one mark, and cells without a digit. None if any holds more."""

    def read(cells: pl.Series) -> Numbers | None:
        texts = cells
        if mark == "comma":
            if cells.str.contains(".", literal=True).any():
                return None
            texts = cells.str.replace_all(",", ".", literal=True)
        cast = texts.cast(pl.Float64, strict=False)
        if (cast.has_nulls() and cells.filter(cast.is_null()).str.contains(r"\d").any()) or _straddles_a_thousand(cast):
            return None
        return _finish(cast, cells, mark, codes)

    found = side_by_side(read, list(columns.values()), max(map(len, columns.values()), default=0))
    plain: dict[int, Numbers | RequestError] = {index: one for index, one in zip(columns, found, strict=True) if one}
    return plain if len(plain) == len(columns) else None


def _without_suffixes(cells: pl.Series) -> tuple[pl.Series, pl.Series | None]:
    suffixed = cells.str.contains(_SUFFIXED) & ~cells.str.contains(r"^[-+]?[0-9.,]+[eE][-+]?[0-9]+$")
    if not suffixed.any():
        return cells, None
    parts = (
        cells.zip_with(suffixed.fill_null(False), pl.Series([None], dtype=pl.String))
        .str.extract_groups(_SUFFIXED)
        .struct
    )
    return parts.field("1").fill_null(cells), parts.field("2")


def _straddles_a_thousand(numbers: pl.Series | Floats) -> bool:
    """984 beside 1.020 looks like a point that marks thousands."""
    sample = np.asarray(numbers[:: 1 + len(numbers) // 20_000])
    large, small = sample[sample >= 100], sample[(sample >= 1) & (sample < 100)]
    return bool(len(large) and (large < 1000).all() and (large % 1 == 0).all() and (small % 1 != 0).any())


def _parse(cells: pl.Series, decimal: str, codes: bool = True) -> Numbers:
    mark, other = _MARK[decimal], _MARK["comma" if decimal == "point" else "point"]
    # In threes, or in twos before the last three, as India writes them.
    groups = rf"([0-9]{{0,2}}(\{other}[0-9]{{3}})+|[0-9]?(\{other}[0-9]{{2}})+\{other}[0-9]{{3}})"
    grouped = cells.str.contains(rf"^[-+]?[1-9]{groups}(\{mark}[0-9]*)?$")
    text = cells.str.replace_all(other, "", literal=True).zip_with(
        grouped, cells.str.replace_all(other, "?", literal=True)
    )
    return _finish(text.str.replace(mark, ".", literal=True).cast(pl.Float64, strict=False), cells, decimal, codes)


def _finish(numbers: pl.Series, cells: pl.Series, decimal: str, with_codes: bool) -> Numbers:
    """Of numbers that were read as such, `cells` are only the first."""
    values = numbers.to_numpy(writable=True)
    missing = (
        numbers.is_null().arg_true()
        if numbers.has_nulls() and len(cells) == len(numbers)
        else pl.Series(dtype=pl.UInt32)
    )
    missing = missing.filter(cells.gather(missing).str.strip_chars() != "")
    odd = cells.gather(missing)
    suspects = np.flatnonzero((values < -900) | (values > (3000 if with_codes else 1e15)))
    codes = np.isin(values[suspects], _ERROR_CODES) | (np.abs(values[suspects]) > 1e15)
    # 9999 is a real reading in a column that has others near it.
    if (over := np.isin(values[suspects], _OVER_RANGE_CODES)).any():
        others = np.delete(values, suspects[over])
        codes |= over & (values[suspects] > 1.2 * np.quantile(np.append(others[np.abs(others) <= 1e15], 0), 0.99))
    examples = [
        *odd.head(10_000).unique(maintain_order=True).head(5),
        *map(str, np.unique(values[suspects[codes]])[:3]),
    ]
    values[suspects[codes]] = np.nan
    unreadable = np.union1d(missing.to_numpy().astype(np.int64), suspects[codes])
    has_mark = any(part.str.contains("[0-9][.,][0-9]").any() for part in (cells.head(500), cells))
    return Numbers(values, unreadable, [example[:40] for example in examples], decimal if has_mark else None)
