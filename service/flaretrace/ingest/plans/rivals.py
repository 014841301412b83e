"""Of the columns that may be one channel, which is it? Each rule here narrows them down, or names a rival."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.plans.headers import Judgement
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.headings import Heading


@dataclass(frozen=True)
class Choice:
    heading: Heading
    basis: Literal["named", "understood", "assumed"]
    doubt: str = ""


@dataclass(frozen=True)
class Contest:
    channel: str
    candidates: list[Judgement]
    resembling: list[Judgement]
    """The candidates, and the columns that a word rules out."""
    foreign: set[str]
    """Words that name another device than the one whose columns the request has named."""
    is_meter: bool
    headings: Sequence[Heading]
    lexicon: Lexicon

    @property
    def is_known_by_unit(self) -> bool:
        return self.lexicon.vocabulary.channels[self.channel].known_by_unit


def decide(contest: Contest) -> Choice | RequestError:
    if not (ours := _of_this_device(contest)):
        return _not_taken(contest.channel, contest.candidates, "seems to be another device's")
    leaders = _best_named(ours, contest)
    first, others = leaders[0], [found for found in ours if found not in leaders]
    if first.heading.is_numbered and not first.heading.about:
        inputs = [heading for heading in contest.headings if heading.is_numbered]
        return _could_each_be(contest.channel, inputs, " They are numbered inputs, whatever their names look like.")
    registers = _other_registers(first, contest)
    rivals = [*leaders[1:], *_with_a_unit(first, others, contest), *_shared(first, contest), *registers]
    if rivals:
        adding = " If they are to be added up, give each a meter of its own." if registers else ""
        return _could_each_be(contest.channel, [found.heading for found in (first, *rivals)], adding)
    return _choice(first, [found for found in others if found.unit and contest.is_known_by_unit])


def _of_this_device(contest: Contest) -> list[Judgement]:
    ours = [found for found in contest.candidates if contest.foreign.isdisjoint(word.text for word in found.words)]
    if any(found.is_own and found.verdict == "understood" and found.strength for found in ours):
        return [found for found in ours if found.is_own]
    return ours


def _best_named(ours: list[Judgement], contest: Contest) -> list[Judgement]:
    understood = [found for found in ours if found.verdict == "understood"]
    best = [found for found in ours if found.is_exact] or list(filter(_is_plain, ours)) or understood or ours
    with_unit = [found for found in best if found.unit]
    return with_unit if len(with_unit) == 1 and contest.is_known_by_unit else best


def _is_plain(found: Judgement) -> bool:
    return found.verdict == "understood" and found.strength > 1


def _with_a_unit(first: Judgement, others: list[Judgement], contest: Contest) -> list[Judgement]:
    """A meter's total beside its rate is no rival, if the rate is plainly named."""
    if not contest.is_known_by_unit:
        others = [] if first.is_exact else [found for found in others if found.verdict == "understood"]
    is_plain_rate = _is_plain(first) and not first.is_amount
    return [found for found in others if found.unit and not (is_plain_rate and found.is_amount)]


def _shared(first: Judgement, contest: Contest) -> list[Judgement]:
    """Beside another device's column, one that names no device may be the whole site's."""
    if not contest.is_known_by_unit:
        return []
    may_be_the_sites = not first.is_own and not contest.foreign
    anothers = [found for found in contest.resembling if may_be_the_sites and found.verdict == "anothers"]
    return anothers + [found for found in contest.resembling if _was_preferred(found, first, contest.lexicon)]


def _was_preferred(found: Judgement, first: Judgement, lexicon: Lexicon) -> bool:
    """Release 0.1.0 took a rate in preference to an amount, unless English ruled it out. That is not changed unasked."""
    if not first.is_amount or found.is_candidate or found.is_amount or not found.unit:
        return False
    return not (_is_plain(first) and found.verdict == "contradicted" and found.doubt in lexicon.english)


def _other_registers(first: Judgement, contest: Contest) -> list[Judgement]:
    if not (contest.is_meter and first.is_amount):
        return []
    return [found for found in contest.candidates if found.is_amount and found != first]


def _choice(first: Judgement, alike: list[Judgement]) -> Choice:
    if unknown := [found for found in alike if found.verdict == "assumed"]:
        return Choice(first.heading, "assumed", f"{unknown[0].heading.label} might be it too")
    if first.verdict == "understood":
        return Choice(first.heading, "understood")
    doubt = f"{quote(first.doubt)} is not understood" if first.doubt else "only its unit says so"
    return Choice(first.heading, "assumed", doubt)


def ruled_out(channel: str, resembling: list[Judgement], device_type: str | None) -> RequestError:
    """The question about columns that resemble a channel, and that a word rules out."""
    first = next((found for found in resembling if found.verdict != "contradicted"), resembling[0])
    says = f"says {quote(first.doubt)}"
    if first.verdict == "anothers":
        return _not_taken(channel, resembling, f"{says}, and seems not to be that of a device of type {device_type}")
    if first.verdict == "reversed":
        example = f'{{"header": "{first.heading.header[:80]}", "true_when": ["0"]}}'
        problem = f"{says}, and so seems to be the opposite of {channel}. If it is, set columns.{channel} to {example}"
        return _not_taken(channel, resembling, problem, "Otherwise set")
    return _not_taken(channel, resembling, f"{says}, and so is not taken as {channel}")


def _not_taken(channel: str, listed: Sequence[Judgement], problem: str, verb: str = "Set") -> RequestError:
    first, *others = (found.heading for found in sorted(listed, key=lambda found: found.verdict == "contradicted")[:8])
    alike = f" Also like it: {', '.join(map(describe, others))}." if others else ""
    message = f"The {_noun(first)} {describe(first)} {problem}.{alike} {verb} columns.{channel} to it, to another, or to null."
    return question(f"columns/{channel}", "ambiguous_column", message)


def _could_each_be(channel: str, headings: Sequence[Heading], remark: str) -> RequestError:
    shown = sorted(set(headings), key=lambda heading: heading.index)[:8]
    fix = f"Set columns.{channel} to {'one tag' if shown[0].is_tag else 'one header or index'}."
    message = f"The {_noun(shown[0])}s {' and '.join(map(describe, shown))} could each be {channel}. {fix}{remark}"
    return question(f"columns/{channel}", "ambiguous_column", message)


def _noun(heading: Heading) -> str:
    return "tag" if heading.is_tag else "column"


def describe(heading: Heading) -> str:
    """A column, with its unit and the range of its first values."""
    values = [value for cell in heading.sample if (value := number_in(cell)) is not None]
    facts = [heading.about[:60], heading.unit, f"first values {min(values):g} to {max(values):g}" if values else ""]
    return f"{heading.label} [{', '.join(filter(None, facts))}]" if any(facts) else heading.label
