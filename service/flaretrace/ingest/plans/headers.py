"""What a column's header says: which channel it may be, how surely, and in what unit."""

import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from cachetools import LRUCache, cached

from flaretrace.ingest.lexicon import HARMLESS, Lexicon, Word, words
from flaretrace.ingest.plans.scales import without_scale
from flaretrace.ingest.tables.flags import flag_value
from flaretrace.ingest.tables.headings import Heading
from flaretrace.rules.schema.vocabulary import ChannelSpec, HeaderSpec
from flaretrace.rules.units import UnitError, Units

Verdict = Literal["understood", "assumed", "contradicted", "reversed", "anothers"]

_PER_TIME = frozenset({"hour", "minute", "day", "month", "duration", "clock"})
_BRACKETED = re.compile(r"[(\[{]\s*((?:[^()\[\]{}]|\([a-zA-Z]\))+?)\s*[)\]}]")


@dataclass(frozen=True)
class Judgement:
    heading: Heading
    channel: str
    verdict: Verdict
    strength: int
    """2 or more if words name the channel, 1 if they do so only with the unit, and 0 for the unit alone."""
    words: tuple[Word, ...]
    doubt: str = ""
    """The word that is not understood, or that contradicts."""
    unit: str | None = None
    is_amount: bool = False
    is_exact: bool = False
    is_own: bool = False
    """It names the device's own type."""

    @property
    def is_candidate(self) -> bool:
        return self.verdict in ("understood", "assumed")


def spelled_unit(text: str, channel: ChannelSpec, units: Units) -> str | None:
    """`text` as a unit of the vocabulary, if it is one that this channel can have."""
    parts = [word for word in words(text.replace("º", "")) if word != "per"]
    if parts[1:] and parts[0] in ("in", "en", "em") and "".join(parts) not in channel.spellings:
        text, parts = text.strip()[2:], parts[1:]
    # A spelling has no case, and so cannot tell milli from mega.
    unit = None if re.match(r"mW", text.strip()) else channel.spellings.get("".join(parts), text.strip())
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


@cached(LRUCache(20_000), lambda text, channel, lexicon: (text, id(channel), lexicon), threading.Lock())
def _known_split(text: str, channel: ChannelSpec, lexicon: Lexicon) -> tuple[Sequence[str], str | None, str | None]:
    """The lexicon keeps its channels alive, so that their ids stay theirs."""
    return _split(text, channel, lexicon)


def split_unit(
    heading: Heading, channel: ChannelSpec, lexicon: Lexicon
) -> tuple[tuple[str, ...], str | None, str | None]:
    """The heading's own words; its unit, if the channel can have it; and the text that stands where a unit would."""
    own, unit, written = list[str](), None, None
    for part in (*(() if heading.is_defined else heading.parts or [heading.header]), heading.about):
        part_words, part_unit, part_written = _known_split(without_scale(part[:400], lexicon)[0], channel, lexicon)
        own += () if heading.is_numbered and heading.about not in ("", part) else part_words
        unit, written = unit or part_unit, (written or part_written) if unit or not part_unit else part_written
    below = spelled_unit(without_scale(f"({heading.unit})", lexicon)[0][1:-1], channel, lexicon.vocabulary.units)
    if unit and below and below != unit and len(heading.unit) > 1:
        return tuple(own), None, f"{written} and {heading.unit}"
    return tuple(own), unit or below, (written if unit else heading.unit or written) or None


def _split(header: str, channel: ChannelSpec, lexicon: Lexicon) -> tuple[tuple[str, ...], str | None, str | None]:
    header = header.replace("\uff08", "(").replace("\uff09", ")")
    brackets = _BRACKETED.findall(header)
    for text in reversed(brackets):
        if unit := spelled_unit(text, channel, lexicon.vocabulary.units):
            return words(header.replace(text, " ") if len(text) > 1 else _BRACKETED.sub(" ", header)), unit, text
    parts = words(header.replace("º", ""))
    is_last_field = bool(re.search(r"[)\]}].*[;,|][^;,|]+$", header))
    for count in (3, 2) if brackets and not is_last_field else (3, 2, 1):
        tail, is_free = "".join(parts[-count:]), is_last_field or not brackets or len(brackets[-1]) < 4
        if len(parts) >= count and is_free and (unit := channel.spellings.get(tail)):
            return parts[:-count], unit, tail
    runs = [(length, at) for length in (3, 2, 1) for at in range(len(parts) - length)]
    for count, start in () if brackets else runs:
        run, after = "".join(parts[start : start + count]), parts[start + count :]
        known = all(word.meanings and not word.meanings & _PER_TIME for word in lexicon.read(after))
        if (len(run) > 1 or run == "%") and known and after[0] != "per" and (unit := channel.spellings.get(run)):
            return parts[:start] + after, unit, run
    if brackets and re.search(r"\w[3³]?/\w", brackets[-1]):  # a unit that is not known says nothing of the channel
        parts = words(header.replace(brackets[-1], " "))
    return parts, None, brackets[-1] if brackets else None


def contradiction(own: Sequence[str], doubts: Sequence[str]) -> str | None:
    """Which of `doubts` a header says beside its unit."""
    runs = {"".join(own[start : start + length]) for start in range(len(own)) for length in (1, 2, 3)}
    return next((word for word in doubts if word in runs), None)


def has_mark(header: str, phrases: Sequence[str]) -> bool:
    """A trailing * matches any ending."""
    own = words(header)
    return any(
        all(
            any(found.startswith(word[:-1]) if word[-1] == "*" else found == word for found in own)
            for word in phrase.split()
        )
        for phrase in phrases
    )


@lru_cache(maxsize=20_000)
def is_unit(text: str, lexicon: Lexicon) -> bool:
    text, vocabulary = text.strip("()[] ")[:40], lexicon.vocabulary
    return not text.isdigit() and any(
        spelled_unit(text, channel, vocabulary.units) for channel in vocabulary.channels.values()
    )


@lru_cache(maxsize=20_000)
def names_a_channel(header: str, lexicon: Lexicon) -> str | None:
    found = judgements(Heading(0, header), lexicon, None)
    return next((judged.channel for judged in found if judged.is_candidate and judged.strength), None)


@lru_cache(maxsize=4000)
def judgements(heading: Heading, lexicon: Lexicon, device_type: str | None) -> tuple[Judgement, ...]:
    """For the channel that it fits best. If it fits none, for each that it resembles."""
    found = [judged for name in lexicon.vocabulary.channels if (judged := _judge(heading, name, lexicon, device_type))]
    fitting = [judged for judged in found if judged.verdict != "contradicted"]
    if not fitting:
        return tuple(found)
    best = max((judged.is_exact, judged.strength, judged.verdict != "assumed") for judged in fitting)
    leaders = [judged for judged in fitting if (judged.is_exact, judged.strength, judged.verdict != "assumed") == best]
    return tuple(leaders) if len(leaders) == 1 else ()


def _judge(heading: Heading, name: str, lexicon: Lexicon, device_type: str | None) -> Judgement | None:
    channel, spec, units = lexicon.vocabulary.channels[name], lexicon.headers[name], lexicon.vocabulary.units
    legend = _legend(heading, lexicon) if channel.flag else None
    own, unit, written = split_unit(legend[0] if legend else heading, channel, lexicon)
    if not written and heading.sample and (suffix := re.fullmatch(r"[-+\d.,]+ ?([^\d .,].*)", heading.sample[0])):
        unit, written = spelled_unit(suffix[1], channel, units), suffix[1]
    target = canonical_unit(unit, channel, units) if unit else None
    measures = target is not None and target[0] != "1"
    read, exact = lexicon.read(own), "".join(words(name)) == "".join(own)
    meanings = frozenset(meaning for word in read for meaning in word.meanings)
    said, strength = _said(spec, meanings, measures)
    by_unit = channel.known_by_unit or (device_type in spec.by_unit_for if device_type else bool(spec.by_unit_for))
    if not (exact or strength or (measures and by_unit)):
        return None

    def judged(verdict: Verdict, doubt: str = "") -> Judgement:
        is_own = any(
            device_type in types
            for meaning, types in (spec.owners | lexicon.device_words).items()
            if meaning in meanings
        )
        return Judgement(
            heading,
            name,
            verdict,
            max(strength, 2 * exact),
            read,
            doubt,
            unit,
            bool(target and target[1]),
            exact,
            is_own,
        )

    def first(among: Sequence[str] | set[str]) -> str:
        return next(
            (word.text for word in read if not word.meanings.isdisjoint(among) and word.meanings.isdisjoint(said)), ""
        )

    if (
        written
        and not measures
        and is_unit(written, lexicon)
        and (channel.flag or not unit)
        and "1" not in channel.units[1:]
    ):
        return judged("contradicted", written) if written != "1" else judged("understood")
    # `Peak` beside an amount is a tariff's name.
    if doubt := "" if exact else first({*spec.never} - ({"extreme"} if target and target[1] else set())):
        return judged("contradicted", doubt)
    if doubt := first(spec.reverses) or (legend[1] if legend else ""):
        return judged("reversed", doubt)
    if "status" in said and 2 * sum(flag_value(cell, lexicon) in (0, 1) for cell in heading.sample) < len(
        heading.sample
    ):
        return judged("contradicted", heading.sample[0])
    owners = {meaning: types for meaning, types in spec.owners.items() if meaning in meanings}
    if device_type and owners and not _is_for(owners, device_type, lexicon):
        return judged("anothers", next(word.text for word in read if word.meanings & owners.keys()))
    own_type = {
        meaning for meaning, types in lexicon.device_words.items() if device_type is None or device_type in types
    }
    understood = HARMLESS | said | {*spec.allows, *owners, *own_type}
    doubt = "" if exact else next((word.text for word in read if word.meanings.isdisjoint(understood)), "")
    return judged("assumed" if doubt or not (strength or exact) else "understood", doubt)


def _said(spec: HeaderSpec, meanings: frozenset[str], has_unit: bool) -> tuple[frozenset[str], int]:
    for phrases, bonus in ((spec.says, 1), (spec.with_unit if has_unit else [], 0)):
        if found := [phrase.split() for phrase in phrases if meanings.issuperset(phrase.split())]:
            longest = max(found, key=len)
            return frozenset(longest), len(longest) + bonus
    return frozenset(), 0


def _is_for(owners: dict[str, list[str]], device_type: str, lexicon: Lexicon) -> bool:
    """A direction, such as import, must fit. Of several devices, one must."""
    devices = [types for meaning, types in owners.items() if meaning in lexicon.device_words]
    others = [types for meaning, types in owners.items() if meaning not in lexicon.device_words]
    return any(device_type in types for types in others or devices)


def _legend(heading: Heading, lexicon: Lexicon) -> tuple[Heading, str] | None:
    """A flag's heading without a legend such as `on/off` or `1 = on`, and the part of the legend that reverses it."""
    header, reverses = heading.header, ""
    for match in re.finditer(r"\b([01]) ?[=:] ?([^\W\d_]+)|([^\W_]+) ?[/-] ?([^\W_]+)(?=\W*$)", heading.header):
        values = [flag_value(word, lexicon) for word in match.groups() if word]
        if None not in values and (match[1] or values[0] != values[1]):
            naming = [
                word for word in match.groups()[2:] if word and flag_value(word, lexicon) and lexicon.meanings(word)
            ]
            header, reverses = (
                header.replace(match[0], f" {' '.join(naming)} "),
                reverses or (match[0] if match[1] and values[0] != values[1] else ""),
            )
    return (
        None
        if header == heading.header
        else (Heading(heading.index, header, heading.unit, about=heading.about), reverses)
    )
