"""Which column is which channel. A header must prove it, or the caller is asked."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Literal

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.ingest.plans.headers import Judgement, judgements
from flaretrace.ingest.tables.flags import plain_cell
from flaretrace.ingest.tables.headings import Heading, find, named


@dataclass(frozen=True)
class Choice:
    heading: Heading
    basis: Literal["named", "understood", "assumed"]
    doubt: str = ""


@dataclass
class Choices:
    found: dict[str, Choice | RequestError] = field(default_factory=dict)
    passed_over: dict[str, RequestError] = field(default_factory=dict)
    """For a channel that has no column: the question about those that resemble it, should it be needed."""

    @property
    def wanted(self) -> dict[str, Heading]:
        return {name: choice.heading for name, choice in self.found.items() if isinstance(choice, Choice)}


def choose(
    headings: Sequence[Heading], options: ReadOptions, lexicon: Lexicon, device_type: str | None, settles: bool = False
) -> Choices:
    """With `settles`, a column that is ruled out raises no question beside one that is not."""
    channels = lexicon.vocabulary.channels
    for name in options.columns.keys() - {*channels, *CLOCK_CHANNELS}:
        raise question("columns", "unknown_name", f"{quote(name)} is not a channel.{suggest(name, channels)}")
    stated = _stated(headings, options, lexicon, device_type)
    judged = [found for h in headings if h not in stated.values() for found in judgements(h, lexicon, device_type)]
    foreign = {
        word
        for name, h in stated.items()
        for word in _telling_apart(h, [j for j in judged if j.channel == name], lexicon)
    }
    choices = Choices({name: _named(name, heading, options, lexicon) for name, heading in stated.items()})
    for name in channels:
        own, choice = [found for found in judged if found.channel == name], options.choice(name)
        if name in stated or choice.header or choice.tag or options.ignores(name):
            continue
        candidates = [found for found in own if found.is_candidate]
        if candidates:
            is_meter = not settles and device_type in lexicon.headers[name].by_unit_for
            choices.found[name] = _among(name, candidates, [] if settles else own, foreign, is_meter, lexicon)
        elif len(headings) == 1 and name in options.columns and not own:
            choices.found[name] = Choice(headings[0], "named")  # the caller has given the one column its unit
        elif own:
            error = _ask(
                name, own, _objection(own, name, device_type), "Set columns.{name} to it, to another, or to null."
            )
            insists = any(found.verdict != "contradicted" for found in own)
            (choices.found if insists else choices.passed_over)[name] = error
    for name, spec in lexicon.headers.items():
        free = not (
            name in choices.found or options.ignores(name) or options.choice(name).header or options.choice(name).tag
        )
        if free and spec.otherwise in choices.found:
            choices.found[name] = choices.found[spec.otherwise]
    _refuse_two_devices(choices, lexicon)
    return choices


def _stated(
    headings: Sequence[Heading], options: ReadOptions, lexicon: Lexicon, device_type: str | None
) -> dict[str, Heading]:
    channels, stated = lexicon.vocabulary.channels, {}
    for name in (name for name in channels if name in options.columns):
        choice, among = options.choice(name), headings
        header, index = (choice.tag, None) if choice.tag else (choice.header, choice.index)
        if index is None and header and len(alike := named(headings, header)) > 1:
            fitting = [
                h
                for h in alike
                if any(j.channel == name and j.is_candidate for j in judgements(h, lexicon, device_type))
            ]
            among = fitting if len(fitting) == 1 else headings
        if heading := find(among, header, index, f"columns/{name}"):
            stated[name] = heading
    for one, other in combinations((name for name in stated if "1" not in channels[name].units), 2):
        if stated[one] == stated[other] and lexicon.headers[other].otherwise != one:
            message = f"The column {stated[one].label} is given as both {one} and {other}. Change one."
            raise question(f"columns/{other}", "ambiguous_column", message)
    return stated


def _named(name: str, heading: Heading, options: ReadOptions, lexicon: Lexicon) -> Choice:
    reversing = [j.doubt for j in judgements(heading, lexicon, None) if j.channel == name and j.verdict == "reversed"]
    return Choice(heading, "named", "" if options.choice(name).true_when else "".join(reversing[:1]))


def _marks(heading: Heading, lexicon: Lexicon) -> set[str]:
    """The words that may say whose a column is."""
    read = lexicon.read(words(f"{heading.header.partition('(')[0].partition('[')[0]} {heading.about}"))
    telling = (w.text for w in read if not w.meanings or w.meanings & lexicon.device_words.keys() or w.text.isdigit())
    return {text for text in telling if len(text) < 3 or not text.isdigit()}


def _telling_apart(chosen: Heading, rivals: Sequence[Judgement], lexicon: Lexicon) -> set[str]:
    """What tells its rivals from the column that the request chose names another device."""
    others = (
        _marks(j.heading, lexicon) & {word.text for word in j.words} for j in rivals if j.verdict != "contradicted"
    )
    return set().union(*others) - _marks(chosen, lexicon)


def _among(
    name: str, candidates: list[Judgement], own: list[Judgement], foreign: set[str], is_meter: bool, lexicon: Lexicon
) -> Choice | RequestError:
    ours = [found for found in candidates if foreign.isdisjoint(word.text for word in found.words)]
    if not ours:
        return _ask(
            name, candidates, "seems to be another device's", "Set columns.{name} to it, to another, or to null."
        )
    by_unit = lexicon.vocabulary.channels[name].known_by_unit
    if any(found.is_own and found.verdict == "understood" and found.strength for found in ours):
        ours = [found for found in ours if found.is_own]
    leaders = (
        [found for found in ours if found.is_exact]
        or [found for found in ours if found.verdict == "understood" and found.strength > 1]
        or [found for found in ours if found.verdict == "understood"]
        or ours
    )
    if len(leaders) > 1 and len(with_unit := [found for found in leaders if found.unit]) == 1 and by_unit:
        leaders = with_unit
    first = leaders[0]
    rivals = [
        found for found in ours if found not in leaders and found.unit and (by_unit or found.verdict == "understood")
    ]
    # A meter's total beside its rate is no rival, if the rate is plainly named.
    plainly = first.verdict == "understood" and first.strength > 1
    doubtful = [
        found
        for found in rivals
        if not (plainly and found.is_amount and not first.is_amount) and (by_unit or not first.is_exact)
    ]
    shared = [found for found in own if by_unit and found.verdict == "anothers" and not first.is_own and not foreign]
    # Release 0.1.0 took a rate in preference to an amount, unless English ruled it out. That is not changed unasked.
    ruled_out = [found for found in own if by_unit and first.is_amount and not (found.is_candidate or found.is_amount)]
    shared += [
        found
        for found in ruled_out
        if found.unit
        and found not in shared
        and not (plainly and found.verdict == "contradicted" and found.doubt in lexicon.english)
    ]
    # A meter's other amounts may be its other registers.
    registers = [found for found in candidates if is_meter and first.is_amount and found.is_amount]
    if len(leaders) > 1 or doubtful or shared or registers[1:]:
        adding = " If they are to be added up, give each a meter of its own." * bool(registers[1:])
        listed = list(dict.fromkeys([*leaders, *doubtful, *shared, *registers]))
        return _ask(name, listed, f"could each be {name}", "Set columns.{name} to one header or index." + adding)
    if unknown := [found for found in rivals if found.verdict == "assumed"]:
        return Choice(first.heading, "assumed", f"{unknown[0].heading.label} might be it too")
    if first.verdict == "understood":
        return Choice(first.heading, "understood")
    return Choice(
        first.heading, "assumed", f"{quote(first.doubt)} is not understood" if first.doubt else "only its unit says so"
    )


def _objection(own: list[Judgement], name: str, device_type: str | None) -> str:
    first = next((found for found in own if found.verdict != "contradicted"), own[0])
    if first.verdict == "anothers":
        return f"says {quote(first.doubt)}, and seems not to be that of a device of type {device_type}"
    if first.verdict == "reversed":
        example = f'{{"header": "{first.heading.header[:80]}", "true_when": ["0"]}}'
        return f"says {quote(first.doubt)}, and so seems to be the opposite of {name}. If it is, set columns.{name} to {example}"
    return f"says {quote(first.doubt)}, and so is not taken as {name}"


def _ask(name: str, listed: Sequence[Judgement], problem: str, fix: str) -> RequestError:
    rivals = problem.startswith("could")
    shown = sorted(listed, key=lambda found: found.heading.index if rivals else found.verdict == "contradicted")[:8]
    texts = [describe(found.heading) for found in shown]
    noun = "tag" if shown[0].heading.is_tag else "column"
    opening = f"The {noun}s {' and '.join(texts)}" if rivals else f"The {noun} {texts[0]}"
    others = f" Also like it: {', '.join(texts[1:])}." if texts[1:] and not rivals else ""
    fix = fix.replace("Set", "Otherwise set") if "true_when" in problem else fix
    fix = fix.format(name=name).replace("one header or index", "one tag" if noun == "tag" else "one header or index")
    return question(f"columns/{name}", "ambiguous_column", f"{opening} {problem}.{others} {fix}")


def describe(heading: Heading) -> str:
    """A column, with its unit and the range of its first values."""
    values = []
    for cell in heading.sample:
        try:
            values.append(float(plain_cell(cell.split()[0].rstrip("%"))))
        except (ValueError, IndexError):
            continue
    facts = [heading.about[:60], heading.unit, f"first values {min(values):g} to {max(values):g}" if values else ""]
    return heading.label + f" [{', '.join(filter(None, facts))}]" * any(facts)


def _refuse_two_devices(choices: Choices, lexicon: Lexicon) -> None:
    """`Engine 2 running` is no evidence for `Engine 1 flow`."""
    numbered = {
        name: lexicon.numbered(choice.heading.header)
        for name, choice in choices.found.items()
        if isinstance(choice, Choice)
    }
    first = next((name for name in lexicon.vocabulary.channels if numbered.get(name)), "")
    for name, own in numbered.items():
        choice = choices.found[name]
        differs = any(numbered[first].get(meaning, number) != number for meaning, number in own.items())
        if differs and isinstance(choice, Choice) and choice.basis != "named":
            message = f"The column {describe(choice.heading)} has another device's number than that of {first}."
            choices.found[name] = question(
                f"columns/{name}", "ambiguous_column", f"{message} Set columns.{name} to it, to another, or to null."
            )
