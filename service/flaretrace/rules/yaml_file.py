"""YAML 1.2 text as plain JSON-like data, with a way back to line numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from ruamel.yaml import YAML, events, nodes
from ruamel.yaml.constructor import DuplicateKeyError, SafeConstructor
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from flaretrace.errors import RuleError, RuleFaults, suggest

MAX_DEPTH = 32

Model = TypeVar("Model", bound=BaseModel)
Path = Sequence[str | int]

_vetted: dict[str, Any] = {}


class _Constructor(SafeConstructor):
    """Leaves dates as text, as the YAML 1.2 core schema does."""


_Constructor.add_constructor("tag:yaml.org,2002:timestamp", _Constructor.construct_yaml_str)


def _keys_of(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", ())}


@dataclass(frozen=True)
class YamlFile:
    name: str
    text: str
    is_vetted: bool = field(default=False, compare=False)
    """It is shipped, and the tests have searched it for surprises, which takes as long as parsing it."""

    @cached_property
    def data(self) -> Any:
        """Not to be changed. A shipped file shares it with the same text in a release's archive or in a snapshot."""
        if (known := _vetted.get(self.text)) is not None:
            return known
        data = self._parse()
        if self.is_vetted:
            _vetted[self.text] = data
        return data

    def _parse(self) -> Any:
        loader = YAML(typ="safe")
        loader.Constructor = _Constructor
        try:
            if not self.is_vetted:
                self._refuse_surprises()
            return self._with_text_keys(loader.load(self.text), ())
        except MarkedYAMLError as error:
            problem = str(error.problem)
            if isinstance(error, DuplicateKeyError):
                problem = problem.split(" with value")[0].removeprefix("found ") + ": give each key once"
            raise RuleError(problem, self.name, error.problem_mark.line + 1 if error.problem_mark else 0) from None
        except (YAMLError, ValueError, TypeError) as error:
            raise RuleError(f"not readable as YAML: {error}", self.name) from None

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as invalid:
            faults, places = RuleFaults(), set[int]()
            for found in invalid.errors()[:50]:
                message = found["msg"].removeprefix("Value error, ")
                if found["type"] == "string_type" and isinstance(found["input"], int | float):
                    message = "put this in quotes: it is text, and YAML reads it as a number"
                elif found["type"] == "extra_forbidden":
                    message = f"unknown key.{suggest(str(found['loc'][-1]), _keys_of(model))}".removesuffix(".")
                error = self.error(found["loc"], message)
                # A value that may have several types fails once for each.
                if error.line not in places or found["type"] in ("extra_forbidden", "missing"):
                    faults.add(error)
                places.add(error.line)
            faults.raise_any()
            raise

    def depth(self, path: Path) -> int:
        """How many steps of `path` the file has."""
        data = self.data
        for count, step in enumerate(path):
            if not isinstance(data, dict) or step not in data:
                return count
            data = data[step]
        return len(path)

    def error(self, path: Path, message: str) -> RuleError:
        return RuleError(message, self.name, self.line(path), ".".join(map(str, path)))

    def line(self, path: Path) -> int:
        """The line of the deepest step of `path` that the file has."""
        node, line = YAML(typ="safe").compose(self.text), 0
        for step in path:
            if isinstance(node, nodes.MappingNode):
                for key, child in node.value:
                    if key.value == str(step):
                        node, line = child, key.start_mark.line
                        break
            elif isinstance(node, nodes.SequenceNode) and isinstance(step, int) and step < len(node.value):
                node = node.value[step]
                line = node.start_mark.line
        return line + 1

    def _refuse_surprises(self) -> None:
        """Aliases can blow a small file up, tags make non-JSON values, and a 1.1 directive turns `no` into false."""
        depth = 0
        for event in YAML(typ="safe").parse(self.text):
            depth += isinstance(event, events.CollectionStartEvent) - isinstance(event, events.CollectionEndEvent)
            problem = None
            if isinstance(event, events.AliasEvent):
                problem = "aliases (*name) are not supported: write the value out"
            elif isinstance(event, events.ScalarEvent | events.CollectionStartEvent) and event.tag:
                problem = "tags (!name) are not supported"
            elif isinstance(event, events.DocumentStartEvent) and event.version not in (None, (1, 2)):
                problem = "only YAML 1.2 is read"
            elif depth > MAX_DEPTH:
                problem = f"nested more than {MAX_DEPTH} deep"
            if problem:
                raise RuleError(problem, self.name, event.start_mark.line + 1)

    def _with_text_keys(self, data: Any, path: tuple[str | int, ...]) -> Any:
        if isinstance(data, list):
            return [self._with_text_keys(item, (*path, index)) for index, item in enumerate(data)]
        if not isinstance(data, dict):
            return data
        mapping = {str(key): self._with_text_keys(value, (*path, str(key))) for key, value in data.items()}
        if len(mapping) < len(data):
            raise self.error(path, "duplicate key, once quoted and once not: give each key once")
        return mapping
