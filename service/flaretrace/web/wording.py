"""The service's messages speak of a request's names and shapes. This says them as the pages do."""

import re
from collections.abc import Container, Mapping
from functools import lru_cache

from flaretrace.engine.answer import TracedTerm
from flaretrace.exports.figures import reading
from flaretrace.exports.words import described, is_symbol, lowered, members_in_words
from flaretrace.ingest.options import ReadOptions
from flaretrace.rules.program import Program, Term
from flaretrace.text import upper_first

NO_ROWS, FILL_WITH_0 = "There are none", "Fill the empty cells with 0"
YES_OR_NO = {"true": "Yes", "false": "No"}

_THEIRS = re.compile(r"""(?<!\w)'[^']*'(?!\w)|"[^"]*"|\u201c[^\u201d]*\u201d|(?<=by the request: ).*|\0""", re.DOTALL)
"""What a message quotes. It is set aside while the rest is reworded."""
_ASIDE = re.compile(r"\0(\d+)\0")
_NAME = re.compile(r"(?<![\w/-])([A-Za-z]\w*(?:\.[A-Za-z]\w*)*)(?:\[([^\]]*)\])?")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z])")
_ADVISES = re.compile(r"\b([Gg]ive|[Ll]ist|[Ss]et|Check|Correct|Leave|goes with|takes)\b")
_REQUIRED = re.compile(
    r"\S+(?: \(or \w+\))? is required(?P<whose> for [^:]*)?"
    r"(?:: (?P<what>.*?)(?:; one of [^.]*|; true or false|, in \S+?)?)?\.(?P<advice> .*|)",
    re.DOTALL,
)
_POINTER = re.compile(r"(?<!\w)/?(?:devices/(\d+)/)?(?:inputs|readings/columns|table/columns)/([\w/-]*\w)")
_DEFAULT = re.compile(r"(?P<said>(?P<name>[\w.]+)(?:\[.*\])? was not given, and is taken as )(?P<value>\S+)\.")
_ID = r"calc_[0-9a-f]{32}"
_PHRASES = {
    r"([Nn])ame it in columns\.\w+": r"\1ame its column on the file's page",
    r"set columns\.(\w+)\.unit to (?=\w+\b(/| or|\.))": r"on the file's page set the unit of \1 to ",
    r"set columns\.(\w+) to null": r"pass over the column of \1 on the file's page",
    r"(with a reason|say why) in corrects": r"\1 beside it",
    r"[;.] [Ww]rite \[\] if there were none": f". Add its rows, or tick \u201c{NO_ROWS}\u201d",
    r"give a map by year": "give it by year",
    r"give the table \w+, with a row for each year": "load its table from a file",
    r"name that calculation in supersedes": "correct that one",
    r"Supersede\b": "Correct",
    r"its in_service": "its days in service",
    r"end is before start: swap them": "the last day is before the first. Swap them",
    r"write some text, or leave it out": "write some text",
    r"must be one of: .*": "is not among the choices. Choose one from the list.",
    r"Input should be a valid integer.*": "write a whole number.",
    r"Input should be a valid number.*": "write a number, with a decimal point and no thousands separator.",
    r"Input should be \0.*": "choose one from the list.",
    r"\b(Input|String|List) should": "it should",
    r" For a percentage write \S+ or \S+": "",
    r" A bare number is read as \S+\.$| Known: .*|, not a list or a map": "",
    r"or give period": "or give its days",
    r"\b(is|to|be) true\b": r"\1 Yes",
    r"\b(is|to|or) false\b": r"\1 No",
    rf"period of {_ID}": "period",
    rf"^{_ID}": "A stored calculation",
    _ID: "another calculation",
}
_OF_A_TABLE = re.compile(r"\{\0|must be a map|a list of .*objects")
_IN_ITS_TABLE = "Give it in its table."
_OPTIONS = "|".join(ReadOptions.model_fields)
_OF_A_FILE = re.compile(rf"columns\.\w|\bin columns\b|\bnull\b|\b[Ss]et ({_OPTIONS})\b|\bto ignore\b")
_ONLY_ADVICE = re.compile(r"((?:If|To) [^,]*, )|(?:Set|Otherwise|Leave|Say|Add|Give|Name|Write|Keep|Or)\b")


def short_name(key: str) -> str:
    """A text's symbol as it is, and a name of ours as words."""
    return key.replace("_", " ") if key.islower() and len(key.partition("_")[0]) > 1 else key


def plain_name(name: str) -> str:
    """Of a channel. What has a digit, or is three letters without a vowel, is a formula or an abbreviation."""
    words = (word.upper() if re.fullmatch(r"\w*\d\w*|[^aeiouy]{3}", word) else word for word in name.split("_"))
    return upper_first(" ".join(words)) if name.islower() else name


def worded(message: str, program: Program | None = None, trace: Mapping[str, TracedTerm] | None = None) -> str:
    """`trace` has the names of records."""
    theirs: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        theirs.append(found[0])
        return f"\0{len(theirs) - 1}\0"

    ours = _rephrased(_THEIRS.sub(set_aside, message), program)
    ours = _NAME.sub(lambda found: _in_words(found, program, trace or {}), ours)
    said = _ASIDE.sub(lambda found: theirs[int(found[1])], ours)
    starts_anew = said.partition(" ")[0] != message.partition(" ")[0]
    return upper_first(said) if starts_anew and not re.match(r"[a-z]_", said) else said


def beside_its_field(message: str, names: Container[str], is_choice: bool, program: Program | None) -> str:
    """Without saying again what the field's label does. `names` are those by which a message may call the field."""
    subject, rest = re.split(r"(?=[: ]|$)", message, maxsplit=1)
    if subject not in names:
        return worded(message, program)
    if required := _REQUIRED.fullmatch(message):
        asked = "Choose an answer" if is_choice else "Fill this in"
        return worded(f"{asked}.{required['advice']}", program).replace(f" {_IN_ITS_TABLE}", "")
    said = worded(rest.removeprefix(": ") if rest.startswith(":") else f"This{rest}", program)
    return upper_first(said) if said.partition(" ")[0].isalpha() else said


def in_per_cent(message: str) -> str:
    """Of a share that is out of its range."""

    def scaled(found: re.Match[str]) -> str:
        return f"{found[1]} {100 * float(found[2]):.10g} %"

    if not re.search(r"must be .*, and is ", message):
        return message
    return re.sub(r"\b(at least|above|at most|below|and is) (-?\d+(?:\.\d+)?(?:e[-+]\d+)?)", scaled, message)


def names_in(message: str, known: Container[str]) -> list[str]:
    """The inputs that a message speaks of. A name that is a plain word counts only where advice is given."""
    required, found = _REQUIRED.fullmatch(message), []
    for sentence in _SENTENCE_END.split(_THEIRS.sub("", required["advice"] if required else message)):
        for name in (match[1] for match in _NAME.finditer(sentence) if match[1] in known):
            is_plain_word = name.isalpha() and name.islower()
            if not is_plain_word or _ADVISES.search(sentence):
                found.append(name)
    return list(dict.fromkeys(found))


def _rephrased(message: str, program: Program | None) -> str:
    if (required := _REQUIRED.fullmatch(message)) and required["what"]:
        message = f"Still needed{required['whose'] or ''}: {required['what']}.{required['advice']}"
    if program and (default := _DEFAULT.fullmatch(message)):
        term = _terms_by_name(program).get(default["name"])
        message = f"{default['said']}{_as_in_its_field(default['value'], term)}."
    message = _POINTER.sub(_pointed_to, message.replace("`", ""))
    for phrase, said in _PHRASES.items():
        message = re.sub(phrase, said, message)
    return " ".join(dict.fromkeys(map(_with_the_pages_advice, _SENTENCE_END.split(message))))


def _pointed_to(found: re.Match[str]) -> str:
    name = next((step for step in reversed(found[2].split("/")) if step[:1].isalpha()), found[2])
    return f"{name} of device {int(found[1]) + 1}" if found[1] else name


def _as_in_its_field(value: str, term: Term | None) -> str:
    if term and term.unit == "fraction":
        return reading(float(value.replace(",", "")), term.unit)
    if term and value in term.options:
        return f"\u201c{term.options[value]}\u201d"
    return YES_OR_NO.get(value, value)


def _with_the_pages_advice(sentence: str) -> str:
    """Only advice gives way. A sentence that tells a cause stays."""
    if _OF_A_TABLE.search(sentence):
        return _IN_ITS_TABLE
    if _OF_A_FILE.search(sentence) and (advice := _ONLY_ADVICE.match(sentence)):
        return upper_first(f"{advice[1] or ''}settle that on the file's page.")
    return sentence


@lru_cache(maxsize=64)
def _terms_by_name(program: Program) -> dict[str, Term]:
    given = [term for term in program.terms.values() if term.supply]
    shared = {term.quantity: term for term in given if term.quantity}
    return {**program.terms, **shared, **{term.key: term for term in given}}


def _in_words(found: re.Match[str], program: Program | None, trace: Mapping[str, TracedTerm]) -> str:
    name, members = found[1], found[2]
    term = _terms_by_name(program).get(name) if program else None
    if term is None or not (members or re.search("[_.]", name)):
        return found[0] if "." in name or members else short_name(name)
    if term.supply:
        said = short_name(name if name.islower() and term.key.islower() else term.key)
    elif is_symbol(term) and not term.scope.prefix:
        said = name
    else:
        said = f"\u201c{lowered(described(term))}\u201d"
    if program and members and found[0] in trace:
        return f"{said} ({', '.join(members_in_words(found[0], trace[found[0]], program))})"
    return f"{said} ({members.replace(',', ', ')})" if members else said
