"""The meanings of the words in headers and cells, in the vocabulary's languages."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from flaretrace.rules.folders import shipped_folder
from flaretrace.rules.schema.vocabulary import HeaderSpec, VocabularySpec
from flaretrace.rules.vocabulary import Vocabulary
from flaretrace.rules.yaml_file import YamlFile

Meanings = frozenset[str]

HARMLESS: Meanings = frozenset({"harmless"})
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""Scripts that put no spaces between words."""
_WORD = re.compile(rf"[{_UNSPACED}]+|[^\W_{_UNSPACED}]+|%")
_PLC_TAG = re.compile(r"\d*[a-z]{1,5}\d{2,}[a-z]?\d*")


@lru_cache(maxsize=20_000)
def words(text: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z0-9])(?=[A-Z][a-z])", " ", text[:400].replace("Â", ""))
    plain = "".join(c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return tuple(_WORD.findall(unicodedata.normalize("NFC", plain).casefold().replace("\u0131", "i")))


@dataclass(frozen=True)
class Word:
    text: str
    meanings: Meanings
    """Empty if it is not known."""


class Lexicon:
    def __init__(self, vocabulary: Vocabulary, first_edition: bool = False) -> None:
        self.first_edition = first_edition
        """Files are read as releases up to 0.2.0 read them, with their words, to replay those releases' results."""
        spec = vocabulary.spec
        shipped = spec if spec.headers and (first_edition or spec.words_outside_digest) else _shipped()
        self.vocabulary, self.device_words = vocabulary, shipped.device_words | spec.device_words
        headers = shipped.headers | spec.headers
        self.headers = {name: headers[name] for name in vocabulary.channels if name in headers}
        self._phrases: dict[tuple[str, ...], set[str]] = {}
        self._stems: dict[str, set[str]] = {}
        self._cells: dict[tuple[str, ...], set[str]] = {}
        for language in (*shipped.words.values(), *spec.words.values()):
            for meaning, listed in language.items():
                for phrase in listed.split(","):
                    self._learn(phrase.strip(), meaning)
        for name in vocabulary.channels.keys() - self.headers.keys():
            self.headers[name] = self._from_own_words(name)
        self.english = {word for listed in shipped.words.get("en", {}).values() for word in words(listed)}
        self._memory: dict[tuple[str, ...], tuple[Word, ...]] = {}

    @cached_property
    def digest(self) -> str:
        """Of all that decides how a file is read."""
        texts = [str(self.first_edition), *(file.text for file in (_shipped_file(), *self.vocabulary.files))]
        return hashlib.sha256("\0".join(texts).encode()).hexdigest()

    @cached_property
    def evidence(self) -> frozenset[str]:
        """The channels that show whether a device works."""
        return frozenset(name for name, header in self.headers.items() if header.evidence)

    def _learn(self, phrase: str, meaning: str) -> None:
        if meaning.startswith("cell_"):
            self._cells.setdefault(words(phrase), set()).add(meaning)
        elif phrase.endswith("*"):
            self._stems.setdefault("".join(words(phrase)), set()).add(meaning)
        elif words(phrase):
            self._phrases.setdefault(words(phrase), set()).add(meaning)

    def _from_own_words(self, name: str) -> HeaderSpec:
        """A channel that lists its words itself. Each word is then a meaning of its own."""
        channel = self.vocabulary.channels[name]
        for word in " ".join((*channel.words, *channel.unless, *channel.only_for)).split():
            self._learn(word, word)
        return HeaderSpec.model_construct(says=channel.words, never=channel.unless, owners=channel.only_for)

    def cell(self, text: str) -> set[str]:
        return self._cells.get(words(text), set())

    def meanings(self, text: str) -> Meanings:
        return frozenset(meaning for word in self.read(words(text)) for meaning in word.meanings)

    def only(self, text: str, *meanings: str) -> bool:
        """Whether the text has one of these meanings, and says nothing else."""
        read = self.read(words(text))
        fits = [not word.meanings.isdisjoint(meanings) for word in read]
        return any(fits) and all(fit or word.meanings & HARMLESS for fit, word in zip(fits, read, strict=True))

    def read(self, tokens: tuple[str, ...]) -> tuple[Word, ...]:
        if (known := self._memory.get(tokens)) is None:
            if len(self._memory) > 20_000:
                self._memory.clear()
            known = self._memory[tokens] = tuple(self._read(tokens))
        return known

    def _read(self, tokens: tuple[str, ...]) -> Iterator[Word]:
        at = 0
        while at < len(tokens):
            length = next((n for n in (4, 3, 2) if tokens[at : at + n] in self._phrases and at + n <= len(tokens)), 1)
            token, after = tokens[at], "".join(tokens[at + 1 : at + 2])
            numbered = (token == "no" and after.isdigit()) or (token == "min" and at > 0 and tokens[at - 1].isdigit())
            starts_tag = len(token) <= 4 and re.fullmatch(r"\d{2,}[a-z]?", after) and not self._known(token)
            if length > 1:
                yield Word(" ".join(tokens[at : at + length]), frozenset(self._phrases[tokens[at : at + length]]))
            elif len(token) == 1 and at in (0, len(tokens) - 1) and self._known(token) == HARMLESS:
                yield Word(token, frozenset())  # as in `Flame A`, and not in `Gas a motor`
            elif numbered or starts_tag or re.fullmatch(r"\d+([a-z]|min)?|%", token):
                yield Word(token, HARMLESS)
            else:
                yield from self._parts(token)
            at += length

    def _known(self, token: str) -> Meanings:
        stems = (self._stems.get(token[:end], ()) for end in range(3, min(len(token), 20) + 1))
        return frozenset(self._phrases.get((token,), ())).union(*stems)

    def _parts(self, token: str) -> list[Word]:
        bare = token.rstrip("0123456789")
        if (token,) in self._phrases:
            return [Word(token, self._known(token))]
        if re.match(f"[{_UNSPACED}]", token):
            return self._unspaced(token)
        if compound := self._compound(token) or (len(bare) > 2 and self._compound(bare)):
            return compound
        if meanings := self._known(bare) if len(bare) > 1 else frozenset():
            return [Word(token, meanings)]
        tails = ((at, self._compound(token[at:])) for at in range(2, min(len(token), 40) - 7))
        if found := next(((at, tail) for at, tail in tails if tail), None):
            return [Word(token[: found[0]], frozenset()), *found[1]]
        return [Word(token, HARMLESS if _PLC_TAG.fullmatch(token) else frozenset())]

    def _compound(self, token: str) -> list[Word] | None:
        """The listed words that a word is made of, with a joining s, n or number between them."""
        if len(token) > 40:
            return None
        for end in range(len(token), 2, -1):
            if meanings := self._phrases.get((token[:end],)):
                first, rest = Word(token[:end], frozenset(meanings)), token[end:]
                if not rest:
                    return [first]
                for tail in dict.fromkeys((rest, re.sub(r"^(s|n|\d+)", "", rest))):
                    if others := self._compound(tail):
                        return [first, *others]
        return None

    def _unspaced(self, token: str) -> list[Word]:
        found, at = [], 0
        while at < len(token):
            length = next(
                (n for n in range(min(6, len(token) - at), 1, -1) if (token[at : at + n],) in self._phrases), 1
            )
            found.append(Word(token[at : at + length], frozenset(self._phrases.get((token[at : at + length],), ()))))
            at += length
        return found

    def devices_in(self, text: str) -> Mapping[str, list[str]]:
        return {name: types for name, types in self.device_words.items() if name in self.meanings(text)}

    def numbered(self, text: str) -> dict[str, int]:
        """The devices that the text names with a number, such as `Engine 2`."""
        own, found = [word for word in words(text) if word not in ("no", "nr")], dict[str, int]()
        for word, after in zip(own, [*own[1:], ""], strict=False):
            bare = word.rstrip("0123456789")
            if (number := word[len(bare) :] or after).isascii() and number.isdigit() and len(number) < 3:
                found |= dict.fromkeys(self.devices_in(bare), int(number))
        return found

    def is_meter(self, device_type: str | None) -> bool:
        """Whether all that such a device has is one channel, which its unit is enough to name."""
        return any(device_type in spec.by_unit_for for spec in self.headers.values())

    def subject(self, text: str) -> frozenset[object]:
        """Whose readings a title or a sheet's name says they are: a device, or a direction."""
        owners = {owner for spec in self.headers.values() for owner in spec.owners}
        return frozenset({*self.devices_in(text), *self.numbered(text).items()}) or self.meanings(text) & owners


def lexicon_of(vocabulary: Vocabulary, first_edition: bool = False) -> Lexicon:
    return _lexicon(vocabulary, first_edition)


_lexicon = lru_cache(maxsize=32)(Lexicon)


@cache
def _shipped_file() -> YamlFile:
    path = shipped_folder() / "words.yaml"
    return YamlFile(str(path), path.read_text(encoding="utf-8"))


@cache
def _shipped() -> VocabularySpec:
    """For the rules of earlier releases, which lack some of the meanings that the reader looks for."""
    return _shipped_file().validate(VocabularySpec)
