"""All that the audit tools and the exports see of a vintage's graph."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from flaretrace.engine.graph.nodes import At, Missing, Node
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.rules.formula import Aggregate, Formula, Guard
from flaretrace.rules.program import Goals, Program, Scope, Set, Term


class Graph(Protocol):
    """`owner` is the node on whose behalf something is worked out. The nodes that were read are added to `seen`."""

    @property
    def program(self) -> Program: ...

    @property
    def goals(self) -> Goals:
        """Those of the request's mode."""

    @property
    def vintage(self) -> Vintage: ...

    @property
    def devices(self) -> dict[str, bool]:
        """Each device's id, and whether it has readings."""

    @property
    def nodes(self) -> Mapping[Any, Node]:
        """Those that have been worked out, under keys that are the same in a graph that `WhatIf` makes from this one."""

    def node(self, term: Term, at: At) -> Node: ...

    def named(self, name: str) -> Node: ...

    def timeline(self, at: At) -> Timeline: ...

    def accountable(self, device: str) -> tuple[int, int]:
        """The UTC seconds in which the device can have lost credit."""

    def is_given(self, term: Term, at: At) -> bool: ...

    def whose(self, term: Term, at: At) -> tuple[str | int, ...]:
        """The device and the record that an input belongs to."""

    def compute(self, formula: Formula, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any: ...

    def arguments(self, formula: Formula, scope: Scope, at: At, owner: Node) -> list[Any]:
        """The value of each of the formula's slots."""

    def aggregate(self, slot: Aggregate, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any: ...

    def holds(self, guard: Guard, scope: Scope, at: At, owner: Node, seen: list[Node]) -> Any: ...

    def members(self, over: Set, at: At, owner: Node) -> Sequence[Any] | Missing: ...

    def earlier(self, slot: Aggregate, scope: Scope, at: At, owner: Node) -> tuple[Formula, At]:
        """For `previous` in a set: the formula that gives the value, and for which member."""
