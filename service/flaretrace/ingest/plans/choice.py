"""Which column is which channel. A header must prove it, or the caller is asked."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from flaretrace.errors import RequestError, question, quote, suggest
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.ingest.options import CLOCK_CHANNELS, ReadOptions
from flaretrace.ingest.plans.headers import Judgement, judgements
from flaretrace.ingest.plans.rivals import Choice, Contest, decide, describe, ruled_out
from flaretrace.ingest.tables.headings import Heading, find, named

__all__ = ["Choice", "Choices", "choose", "describe"]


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
            contest = Contest(name, candidates, [] if settles else own, foreign, is_meter, headings, lexicon)
            choices.found[name] = decide(contest)
        elif len(headings) == 1 and name in options.columns and not own:
            choices.found[name] = Choice(headings[0], "named")  # the caller has given the one column its unit
        elif own:
            insists = any(found.verdict != "contradicted" for found in own)
            (choices.found if insists else choices.passed_over)[name] = ruled_out(name, own, device_type)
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


def _owner_words(heading: Heading, lexicon: Lexicon) -> set[str]:
    """The words that may say whose a column is."""
    read = lexicon.read(words(f"{heading.header.partition('(')[0].partition('[')[0]} {heading.about}"))
    telling = (w.text for w in read if not w.meanings or w.meanings & lexicon.device_words.keys() or w.text.isdigit())
    return {text for text in telling if len(text) < 3 or not text.isdigit()}


def _telling_apart(chosen: Heading, rivals: Sequence[Judgement], lexicon: Lexicon) -> set[str]:
    """What tells its rivals from the column that the request chose names another device."""
    others = (
        _owner_words(j.heading, lexicon) & {word.text for word in j.words}
        for j in rivals
        if j.verdict != "contradicted"
    )
    return set().union(*others) - _owner_words(chosen, lexicon)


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
