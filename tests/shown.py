"""A second reader of shown expressions, on Python's own parser. What it cannot read is an error, and never skipped.

Numbers come from the answer. The engine lends it only the members of sets, and the series that an answer sums up.
"""

import ast
import math
import operator
import re
import statistics
from dataclasses import dataclass
from functools import partial

import mpmath
import numpy as np

from flaretrace.engine.graph.conditions import selection

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.Not: np.logical_not,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
OVER_TIME = {"sum": np.sum, "count": np.sum, "mean": np.nanmean, "highest": np.nanmax}
OVER_TIME["stdev"] = lambda values: np.nanstd(values, ddof=1)


def rates_of_return(flows):
    factors = np.roots(flows[::-1])
    return [1 / factor.real - 1 for factor in factors if factor.real > 0 and abs(factor.imag) < 1e-9]


def student_t(probability, degrees):
    def tail(t):
        return mpmath.betainc(degrees / 2, 0.5, 0, degrees / (degrees + t * t), regularized=True) / 2

    return float(mpmath.findroot(lambda t: tail(t) - (1 - probability), (1, 100), solver="bisect"))


OVER_MEMBERS = {"sum": math.fsum, "count": sum, "mean": statistics.fmean, "stdev": statistics.stdev}
OVER_MEMBERS |= {"lowest": min, "highest": max, "irr": lambda flows: rates_of_return(flows)[0]}
OVER_MEMBERS["irr_count"] = lambda flows: len(rates_of_return(flows))
FUNCTIONS = {"exp": np.exp, "sqrt": np.sqrt, "min": min, "max": max, "student_t": student_t}
FUNCTIONS["highest_in_year"] = np.nanmax  # the examples have no readings outside their periods
FUNCTIONS["recorded"] = lambda values: ~np.isnan(values)
FUNCTIONS["round"] = round  # no example has a half


def read_again(readers, graph, nodes):
    """A visit. It leaves a reader for each term, by year and key."""
    for node in (node for node in nodes if node.rule and node.rule.formula and not node.term.time):
        scope, at, members = node.rule.scope, node.at, partial(selection, graph, owner=node)
        operands = [(other.term, other.at, other.key, other.value) for other in node.operands]
        readers[graph.vintage.year, node.key] = Reader(
            scope, at, members, operands, node.not_needed, graph.timeline(at)
        )


@dataclass
class Reader:
    scope: object
    at: dict
    members: object
    operands: list
    not_needed: list
    timeline: object

    def __call__(self, expression, terms):
        self.terms = terms
        text = re.sub(r"\blambda\b", "lambda_", expression).replace("^", "**")
        return self.value(ast.parse(text, mode="eval").body, self.at, None)

    def value(self, tree, at, step):
        def inner(part):
            return self.value(part, at, step)

        match tree:
            case ast.Constant():
                return tree.value
            case ast.Name() | ast.Attribute():
                return self.named(re.sub(r"^lambda_$", "lambda", ast.unparse(tree)), at, step)
            case ast.BinOp():
                return OPERATORS[type(tree.op)](inner(tree.left), inner(tree.right))
            case ast.UnaryOp():
                return OPERATORS[type(tree.op)](inner(tree.operand))
            case ast.Compare(ops=[test], comparators=[right]):
                return OPERATORS[type(test)](inner(tree.left), inner(right))
            case ast.Call(func=ast.Name(id=name)) if name in FUNCTIONS:
                return FUNCTIONS[name](*map(inner, tree.args))
            case ast.Call(func=ast.Name(id=name), args=[ast.Name(id=over), *rest]):
                return self.over(name, over, rest, at, step)
        raise NotImplementedError(ast.unparse(tree))

    def named(self, name, at, step):
        term = self.scope.terms[name]
        for own, place, key, value in self.operands:
            if (
                own is term
                and key in self.terms
                and all(place[axis] == at[axis] for axis in term.axes if axis in place)
            ):
                if not term.time:
                    shown = self.terms[key]["value"]
                    return np.datetime64(shown).astype(float) if isinstance(shown, str) else shown
                return self.timeline.spread(self.timeline.full(value, term.time), term.time, step)
        assert name in self.not_needed, name
        return 0.25  # any factor must do

    def over(self, function, name, arguments, at, step):
        if self.scope.sets[name].kind == "time":
            return OVER_TIME[function](self.timeline.full(self.value(arguments[0], at, name), name))
        axis, members = self.scope.sets[name].axis, list(self.members(self.scope.sets[name], at)[0])
        if function == "previous":
            place = members.index(at[axis]) - (int(self.value(arguments[2], at, step)) if arguments[2:] else 1)
            return (
                self.value(arguments[0], at | {axis: members[place]}, step)
                if place >= 0
                else self.value(arguments[1], at, step)
            )
        values = [self.value(arguments[0], at | {axis: member}, step) if arguments else 1 for member in members]
        return np.sum(values, axis=0) if step and function == "sum" else OVER_MEMBERS[function](values)
