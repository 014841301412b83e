"""A document with all that it extends merged in, and the way back from an entry to its file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from flaretrace.errors import RuleError
from flaretrace.rules.layers.privacy import Owners
from flaretrace.rules.schema.documents import SYMBOL_SECTIONS, DocumentSpec
from flaretrace.rules.syntax import FormulaError, UndefinedError
from flaretrace.rules.units import UnitError, UnknownUnitError
from flaretrace.rules.yaml_file import YamlFile

SECTIONS = (
    *SYMBOL_SECTIONS,
    *("modes", "sets", "tools", "checks", "conditions", "rulings", "duties", "baseline_scenarios"),
)
"""Those whose entries are inherited one by one."""
INHERITED = ("programme", "components", "emissions", "ledger", "crediting", "materiality", "boundary", "additionality")
"""The keys that are inherited whole."""


@dataclass(frozen=True, eq=False)
class Document:
    spec: DocumentSpec
    unfilled: DocumentSpec
    """The same before the equations are put into their terms, for a later text that numbers them otherwise."""
    files: tuple[YamlFile, ...]
    """Its own file, and that of its wiring."""
    origins: Mapping[tuple[str, str], YamlFile]
    """The file that last stated each entry, by section and name."""
    refs: frozenset[str]
    owners: Owners
    printed: frozenset[str]
    """The symbols that are the text's."""
    warnings: tuple[RuleError, ...] = ()
    lacking: Mapping[str, str] = field(default_factory=dict)
    """What a part needs of each name that is not defined."""

    def entries(self, section: str) -> Mapping[str, Any]:
        entries: Mapping[str, Any] = getattr(self.spec, section)
        return entries

    def error(self, path: tuple[str, ...], message: str) -> RuleError:
        by_name = len(path) > 1 and path[0] in (*SECTIONS, "equations")
        file = self.origins.get((path[0], path[1] if by_name else ""), self.files[0])
        if file not in self.files:
            return file.error(path, f"{message} (as part of {self.spec.ref})")
        return max((file, *self.files), key=lambda own: own.depth(path)).error(path, message)

    @contextmanager
    def at(self, *path: str) -> Iterator[None]:
        """Give any fault in a formula or unit the place in the file that it came from."""
        try:
            yield
        except UnknownUnitError as error:
            advice = (
                "To declare a unit, put a file beside this one that says how many of a known unit it is: "
                f'{{format: 2, kind: vocabulary, units: {{{error.name}: {{times: "1000", of: kg}}}}}}'
            )
            raise self.error(path, f"{error} {advice}") from None
        except (FormulaError, UnitError) as error:
            name = error.name.partition(".")[0] if isinstance(error, UndefinedError) else ""
            if name in self.lacking:
                raise self.error(("extends",), f"{name} is missing, and {self.lacking[name]}") from None
            raise self.error(path, str(error)) from None
