"""A term's value for one vintage and one member of each of its sets, with how it came about."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.maps import Entry, Key
from flaretrace.errors import Fault
from flaretrace.rules.monthly.month_terms import BY_DAYS
from flaretrace.rules.program import Rule, Term

if TYPE_CHECKING:
    from flaretrace.engine.graph.evaluator import Evaluator

At = Mapping[str, Any]
"""The current member of each axis: a device's id, a year, a category, or a record's number."""
TIME = "@time"
"""The key in `At` of the step at which a series is being worked out."""


@dataclass(frozen=True, slots=True)
class Missing:
    """A value that cannot be had. It flows up the graph, and becomes an error only if a result needs it."""

    faults: tuple[Fault, ...] = ()

    @classmethod
    def join(cls, values: Iterable[Any]) -> "Missing":
        return cls(tuple(dict.fromkeys(fault for gap in values if type(gap) is Missing for fault in gap.faults)))


@dataclass(frozen=True, slots=True)
class Part:
    """The steps of a series in which one rule applied. The mask is True if that is all of them."""

    rule: Rule
    cases: tuple[Rule, ...]
    mask: Any


@dataclass(eq=False, slots=True)
class Node:
    term: Term
    key: str
    at: At
    operands: list["Node"] = field(default_factory=list, repr=False)
    deciders: list["Node"] = field(default_factory=list, repr=False)
    value: Any = None
    rule: Rule | None = None
    cases: tuple[Rule, ...] = ()
    entry: Entry | None = None
    entry_key: Key = (None, None)
    portion: Fraction | int = 1
    """What the entry's figure was multiplied by."""
    not_needed: tuple[str, ...] = ()
    parts: tuple[Part, ...] = ()
    rejected: tuple[Any, Any] | None = None
    """Where a channel's readings were out of range, and what they were."""
    is_lent: bool = False
    """Its device is not of the types that the term is declared for."""
    asks: tuple[Fault, ...] = ()
    """The unanswered questions for want of which something that it tested was not known."""

    @property
    def apportioned(self) -> bool:
        """Whether it is the vintage's share, by days, of a total."""
        return (
            self.portion != 1 and bool(self.value) and self.entry is not None and self.entry_key not in self.entry.rates
        )

    @property
    def spread_over_months(self) -> bool:
        """Whether it is the month's share, by days, of an amount that is not known by month."""
        return self.rule is not None and self.rule.id.endswith(BY_DAYS) and bool(self.value)

    @property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(part.rule for part in self.parts) or ((self.rule,) if self.rule else ())


Bound = Callable[["Evaluator", At, Node, list[Node]], Any]
"""A term, formula or condition, ready to run for the node that owns it. It adds the nodes that it reads to the list."""


def upstream(roots: Iterable[Node], stop: set[Node]) -> list[Node]:
    found = [node for node in dict.fromkeys(roots) if node not in stop]
    known = stop | set(found)
    for node in found:
        fresh = [operand for operand in dict.fromkeys(node.operands) if operand not in known]
        known.update(fresh)
        found += fresh
    return found


def show(node: Node) -> str:
    """A node's value as it reads in a sentence."""
    if type(node.value) is Missing:
        return "unknown"
    if type(node.value) is np.ndarray:
        return "various values"
    return figure(node.value, "yr" if node.term.fact and node.term.unit == "1" else node.term.unit)


def not_computable(node: Node, reason: str) -> Missing:
    return Missing(
        (Fault("/inputs", "not_computable", f"{node.key} cannot be computed: {reason}. Check these inputs."),)
    )
