"""What a column's header says: its likely channel, and its unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from flaretrace.rules.schema.vocabulary import ChannelSpec
from flaretrace.rules.units import UnitError, Units

CLOCK_WORDS = frozenset((
    "timestamp", "datetime", "date", "time", "day", "hour", "ts", "utc",
    "datum", "zeit", "uhrzeit", "zeitstempel", "fecha", "hora", "data", "heure", "tarih", "saat",
))  # fmt: skip
TOTAL_WORDS = ("total", "cumul", "accum", "counter", "index", "register")

_SCALE_WORDS = ("k", "x10", "x100", "x1000", "1000", "thousand", "thousands")
_SCALE = re.compile(r"(?<![^\s)\]_(\[])[x\u00d7*/] ?(?:0[.,]0*1|10+|1e[-+]?\d)(?![\d.,])", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[{]\s*((?:[^()\[\]{}]|\([a-zA-Z]\))+?)\s*[)\]}]")


def words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z0-9])(?=[A-Z][a-z])", " ", text.replace("Â", "")))
    return re.findall(r"[^\W_]+|%", "".join(c for c in plain if not unicodedata.combining(c)).casefold())


def spelled_unit(text: str, channel: ChannelSpec, units: Units) -> str | None:
    """`text` as a unit of the vocabulary, if it is one that this channel can have."""
    unit = channel.spellings.get("".join(words(text.replace("º", ""))), text.strip())
    return unit if unit and canonical_unit(unit, channel, units) else None


def canonical_unit(unit: str, channel: ChannelSpec, units: Units) -> tuple[str, bool] | None:
    """Which of the channel's units `unit` converts to, and whether it is an amount and not a rate."""
    for amount in (False, True) if channel.accumulates else (False,):
        for target in channel.units:
            try:
                units.conversion(unit, f"{target}*{channel.accumulates}" if amount else target)
            except UnitError:
                continue
            return None if units.years_in(unit) else (target, amount)
    return None


def split_unit(header: str, channel: ChannelSpec, units: Units) -> tuple[list[str], str | None, str | None]:
    """The header's own words; its unit, if the channel can have it; and the text that stands where a unit would."""
    brackets = _BRACKETED.findall(header)
    for text in reversed(brackets):
        if unit := spelled_unit(text, channel, units):
            return words(header.replace(text, " ") if len(text) > 1 else _BRACKETED.sub(" ", header)), unit, text
    parts = words(header.replace("º", ""))
    for count in (3, 2) if brackets else (3, 2, 1):
        tail = "".join(parts[-count:])
        if len(parts) >= count and (not brackets or len(brackets[-1]) < 4) and (unit := channel.spellings.get(tail)):
            return parts[:-count], unit, tail
    return parts, None, brackets[-1] if brackets else None


def contradiction(header: str, own: Sequence[str], doubts: Sequence[str]) -> str | None:
    """What a header says beside its unit that changes it: a scale, or one of `doubts`."""
    if scale := _SCALE.search(header):
        return scale[0]
    runs = {"".join(own[start : start + length]) for start in range(len(own)) for length in (2, 3)}
    return next((word for word in (*_SCALE_WORDS, *doubts) if word in own or (word in runs and word in doubts)), None)


def is_anothers(header: str, channel: ChannelSpec, device_type: str) -> bool:
    """Whether the header names only other types of device as its owner."""
    owners = [types for word, types in channel.only_for.items() if _has(words(header), word)]
    return bool(owners) and not any(device_type in types for types in owners)


def has_mark(header: str, phrases: Sequence[str]) -> bool:
    own = words(header)
    return any(all(_has(own, word) for word in phrase.split()) for phrase in phrases)


def likeness(header: str, name: str, channel: ChannelSpec, units: Units) -> int:
    """How surely `header` names this channel: 0 for not at all, and most for its very name."""
    own, unit, _ = split_unit(header, channel, units)
    bare = words(_BRACKETED.sub(" ", header))
    if "".join(words(name)) in ("".join(own), "".join(bare)):
        return 100
    if any(_has(own, word) for word in channel.unless):
        return 0
    matched = [phrase.split() for phrase in channel.words if all(_has(own, word) for word in phrase.split())]
    if matched:
        return 10 * max(map(len, matched)) + 5 * (unit is not None)
    return int(unit is not None and channel.known_by_unit and "/" in unit)


def _has(own: Sequence[str], word: str) -> bool:
    """A trailing * matches any ending. Digits after a word number the device, as in `stack2`."""
    if word.endswith("*"):
        return any(candidate.startswith(word[:-1]) for candidate in own)
    return any(word in (candidate, candidate.rstrip("0123456789")) for candidate in own)


def likely_channel(header: str, channels: Mapping[str, ChannelSpec], units: Units) -> tuple[str | None, int]:
    scores = {name: likeness(header[:200], name, channel, units) for name, channel in channels.items()}
    best = max(scores.values(), default=0)
    leaders = [name for name, score in scores.items() if score == best]
    return (leaders[0], best) if best and len(leaders) == 1 else (None, 0)


def is_unit(text: str, channels: Mapping[str, ChannelSpec], units: Units) -> bool:
    text = text.strip("()[] ")[:40]
    return not text.isdigit() and any(spelled_unit(text, channel, units) for channel in channels.values())
