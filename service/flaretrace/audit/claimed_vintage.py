"""One vintage's graph, as it takes on a report's figures one by one."""

import math
from decimal import Decimal
from statistics import fmean

from flaretrace.audit.months import Months
from flaretrace.engine.graph import Graph, Missing, Node, WhatIf, in_order, upstream
from flaretrace.rules.program import DEVICES


def rounding_of(figure: float) -> float:
    """Half its last digit. One with fewer than three, such as a share of 0.5, says too little to be taken as rounded."""
    whole, _, decimals = format(Decimal(f"{abs(figure):.12g}"), "f").partition(".")
    return 0.5 / 10.0 ** len(decimals) if len((whole + decimals).lstrip("0")) >= 3 else 0.0


def agrees(claimed: float, ours: float, tolerance: float, slack: float = 0.0) -> bool:
    """A tolerance of 0 allows no rounding."""
    return abs(claimed - ours) <= max(
        slack, rounding_of(claimed) if tolerance else 0, tolerance * abs(ours)
    ) + 1e-12 * abs(ours)


class ClaimedVintage:
    def __init__(self, graph: Graph, nodes: list[Node], goal: str, with_months: bool = False) -> None:
        self._what_if, self._taken = WhatIf(graph), dict[Node, float]()
        self.result = graph.named(goal)
        self._feeding = set(in_order([self.result]))
        self.figures = {node.key: node for node in nodes if type(node.value) is float and not node.term.time}
        months = Months(graph, self.result) if with_months else None
        amounts = (node for node in self.figures.values() if node.term.is_quantity and set(node.at) <= {DEVICES})
        self.by_month = {node.key: months.of(node) for node in amounts} if months else {}
        """Worked out now, while the graph still has its readings."""
        self.depths: dict[str, float] = {}
        """How far each term is from the inputs."""
        for node in in_order(nodes):
            self.depths[node.key] = max((self.depths[n.key] + 1 for n in (*node.operands, *node.deciders)), default=0)

    def expected(self, key: str) -> float | None:
        """What our equation gives from the figures taken so far."""
        return self._value(self.figures[key])

    def months(self, key: str) -> dict[str, Node]:
        """The figure of each month, where the request gives enough to know it."""
        whole = self.figures.get(key)
        return {
            str(node.at[node.term.axes[-1]]): node
            for node in self.figures.values()
            if whole and node.term.month_of is whole.term and whole.at.items() <= node.at.items()
            if not any(other.spread_over_months for other in upstream([node], set()))
        }

    def nearest_mean(self, key: str, claimed: float) -> tuple[float, float] | None:
        """A report may average a monthly rate plainly, by days, or by an amount. Ours, and as the claims so far give it."""
        node, months = self.figures[key], self.months(key)
        if node.term.is_quantity or not months or (by_days := self.expected(key)) is None:
            return None
        amounts = [other for other in self.figures.values() if other.term.is_quantity and not other.term.month_of]
        own = [own for amount in amounts if (own := self.months(amount.key)).keys() == months.keys()]
        weights = [[1.0] * len(months), *([amount[month].value for month in months] for amount in own)]
        rates = [(month.value, self._value(month) or 0.0) for month in months.values()]
        means = [(node.value, by_days)]
        for weight in (weight for weight in weights if min(weight) >= 0 and max(weight) > 0):
            ours, expected = (fmean(values, weight) for values in zip(*rates, strict=True))
            means.append((ours, expected))
        return min(means, key=lambda mean: abs(mean[1] - claimed))

    def take(self, key: str, claimed: float, expected: float | None) -> float | None:
        """Put a figure into the graph. Returns what it adds to the result, if it can be carried there."""
        node, before = self.figures[key], self._value(self.result)
        sources = self._parts(node, claimed / expected) if expected else {}
        read = node in self._feeding or not self._feeding.isdisjoint(sources)
        behind = {} if read else self._inputs_behind(node, claimed, expected)
        self._taken |= sources | behind | {node: claimed}
        after = self._value(self.result)
        logged = any(other.term.time for other in upstream([node], set()))  # the result may read the series instead
        carried = node in self._feeding or behind or not node.operands or after != before or (read and not logged)
        return None if after is None or before is None or not carried else after - before

    def _parts(self, node: Node, ratio: float) -> dict[Node, float]:
        """A site's total stands for the devices' figures, and those for the months', which are what feeds the result."""
        parts = [part for part in dict.fromkeys(node.operands) if part.at and part.term.unit == node.term.unit]
        if not parts or len(parts[0].at) <= len(node.at) or any(part.term.time for part in parts):
            return {}
        moved = {part: (self._value(part) or 0.0) * ratio for part in parts}
        return moved | {inner: value for part in parts for inner, value in self._parts(part, ratio).items()}

    def _inputs_behind(self, node: Node, claimed: float, expected: float | None) -> dict[Node, float]:
        """The result does not read this term, but may read the same amounts. These would give the claimed figure."""
        behind = upstream([node], set())
        amounts = [n for n in behind if (n.term.month_of or n.term).supply == "amount" and not n.operands]
        if expected is None or any(other.term.time for other in behind):
            return {}
        if expected:
            moved = {amount: (self._value(amount) or 0.0) * claimed / expected for amount in amounts}
        elif len(amounts) == 1 and (slope := self._value(node, {amounts[0]: 1.0})):
            moved = {amounts[0]: claimed / slope}
        else:
            return {}
        return moved if math.isclose(self._value(node, moved) or 0.0, claimed, rel_tol=1e-9) else {}

    def _value(self, node: Node, more: dict[Node, float] | None = None) -> float | None:
        with self._what_if.replacing(self._taken | (more or {})) as graph:
            value = graph.node(node.term, node.at).value
        return None if type(value) is Missing else float(value)
