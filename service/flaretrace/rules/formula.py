"""A syntax tree as a sympy expression over our own symbols, compiled when it first runs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import sympy

from flaretrace.rules import arithmetic
from flaretrace.rules.printers import CodePrinter, Expr, LatexPrinter, latex_symbol, latex_text
from flaretrace.rules.syntax import (
    AGGREGATES,
    FUNCTIONS,
    PREDICATES,
    QUANTIFIERS,
    ROUNDINGS,
    WINDOWS,
    FormulaError,
    Syntax,
    parse,
)

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

_SYMPY_FUNCTIONS = {"min": sympy.Min, "max": sympy.Max, "abs": sympy.Abs, "exp": sympy.exp, "sqrt": sympy.sqrt}
_SYMPY_FUNCTIONS |= {name: sympy.Function(name) for name in ("student_t", "months_after", *ROUNDINGS)}
_ARITY = {
    "min": range(2, 99),
    "max": range(2, 99),
    "student_t": [2],
    "shifted": [2],
    "months_after": [2],
    "round": [1, 2],
}


@dataclass(frozen=True, slots=True)
class Aggregate:
    """`sum(set, body)` and its kin. The enclosing formula sees it as one symbol."""

    function: str
    over: str
    body: "Formula | Guard | None"
    text: str
    span: "Formula | None" = None
    """How far a window reaches, or how many steps `previous` goes back."""
    other: "Formula | None" = None
    """The series whose values a window takes, if it is not the one that has the gaps. For `previous`, its first value."""

    @property
    def parts(self) -> tuple["Formula | Guard", ...]:
        return tuple(part for part in (self.body, self.span, self.other) if part)


@dataclass(frozen=True, eq=False)
class Formula:
    syntax: Syntax
    expr: Expr
    slots: tuple[str | Aggregate, ...]
    """What `function` takes, in order. `symbols` has the sympy symbol of each."""
    symbols: tuple[Expr, ...]
    cofactors: tuple[tuple[frozenset[str], ...], ...]
    """For each slot and each place where it stands: the names that multiply it there."""

    @property
    def text(self) -> str:
        return self.syntax.text

    @cached_property
    def function(self) -> Callable[..., Any]:
        arguments = [sympy.Symbol(f"x{index}") for index in range(len(self.symbols))]
        printer = CodePrinter(dict(zip(self.symbols, map(str, arguments), strict=True)))
        function: Callable[..., Any] = sympy.lambdify(
            arguments, self.expr, modules=[arithmetic.NAMESPACE], printer=printer, use_imps=False, docstring_limit=0
        )
        return function

    @cached_property
    def latex(self) -> str:
        names = {symbol: latex_slot(slot) for symbol, slot in zip(self.symbols, self.slots, strict=True)}
        return str(LatexPrinter(names).doprint(self.expr))


@dataclass(frozen=True, slots=True, eq=False)
class Guard:
    """A condition. It stays a tree, because sympy's And and Or reorder and only what decides may need inputs."""

    kind: str
    """A comparison, a quantifier, a predicate, `and`, `or`, `not`, `flag` or `among`."""
    text: str
    name: str = ""
    options: frozenset[str] = frozenset()
    guards: tuple["Guard", ...] = ()
    sides: tuple[Formula, ...] = ()

    @property
    def parts(self) -> tuple["Formula | Guard", ...]:
        return (*self.sides, *self.guards)


@lru_cache(maxsize=8192)
def compile_formula(text: str) -> Formula:
    return formula_of(parse(text))


@lru_cache(maxsize=8192)
def compile_guard(text: str) -> Guard:
    return guard_of(parse(text))


@lru_cache(maxsize=8192)
def formula_of(syntax: Syntax) -> Formula:
    slots: dict[Syntax, tuple[Expr, str | Aggregate]] = {}
    expr = _expression(syntax, slots)
    symbols = tuple(symbol for symbol, _ in slots.values())
    places = list(_places(syntax, frozenset()))
    cofactors = tuple(tuple(names for place, names in places if place == slot) for slot in slots)
    return Formula(syntax, expr, tuple(slot for _, slot in slots.values()), symbols, cofactors)


def symbols_of(node: Formula | Guard | None) -> list[str]:
    """The names in a formula, in order, with those inside its sums."""
    if node is None:
        return []
    if isinstance(node, Guard):
        inner = [name for part in node.parts for name in symbols_of(part)]
        own = [node.name] if node.kind in ("flag", "among") else []
        return list(dict.fromkeys(own + inner))
    found = ([slot] if isinstance(slot, str) else symbols_of(slot.body) + symbols_of(slot.other) for slot in node.slots)
    return list(dict.fromkeys(name for names in found for name in names))


def _expression(syntax: Syntax, slots: dict[Syntax, tuple[Expr, str | Aggregate]]) -> Expr:
    """Nothing is evaluated on the way: sympy would cancel and reorder what the text prints."""
    kind = syntax.kind
    if kind == "number":
        return sympy.Integer(int(syntax.text)) if syntax.text.isdigit() else sympy.Float(syntax.text, 25)
    if kind == "name" or kind in AGGREGATES:
        if syntax not in slots:
            slot = syntax.text if kind == "name" else _aggregate(syntax)
            # Two sums can read alike once their unit brackets are dropped.
            repeats = sum(other.text == syntax.text for other in slots)
            slots[syntax] = sympy.Symbol(syntax.text + "'" * repeats, real=True), slot
        return slots[syntax][0]
    if kind not in ("+", "-", "*", "/", "^", "neg", *FUNCTIONS):
        raise FormulaError(f"{syntax.text} is not a number")
    args = [_expression(arg, slots) for arg in syntax.args]
    if kind in FUNCTIONS:
        if len(args) not in _ARITY.get(kind, [1]):
            raise FormulaError(f"{syntax.text} has the wrong number of values")
        if kind == "shifted":
            return _unevaluated(sympy.Mul, [args[0], _unevaluated(sympy.Add, [sympy.S.One, args[1]])])
        return _unevaluated(_SYMPY_FUNCTIONS[kind], args)
    if kind in ("-", "neg"):
        args[-1] = _unevaluated(sympy.Mul, [sympy.S.NegativeOne, args[-1]])
    elif kind == "/":
        args[-1] = _unevaluated(sympy.Pow, [args[-1], sympy.S.NegativeOne])
    if kind == "neg":
        return args[0]
    return _unevaluated(sympy.Add if kind in "+-" else sympy.Pow if kind == "^" else sympy.Mul, args)


def _unevaluated(operation: Any, args: list[Expr]) -> Expr:
    if operation is sympy.sqrt:
        operation, args = sympy.Pow, [args[0], sympy.S.Half]
    # Even with evaluate=False, Add drops zeros, Mul drops ones, and Min and Max sort their arguments.
    if operation in (sympy.Add, sympy.Mul):
        return operation._from_args(args, is_commutative=True)
    if operation in (sympy.Min, sympy.Max):
        extreme = sympy.Expr.__new__(operation, *args)
        extreme._argset = frozenset(args)
        return extreme
    return operation(*args, evaluate=False)


def evaluated(expr: Expr) -> Expr:
    """The expression in sympy's own form, with exact numbers, for algebra."""
    if expr.is_Float:
        return sympy.Rational(repr(float(expr)))
    return expr.func(*map(evaluated, expr.args)) if expr.args else expr


def _places(syntax: Syntax, multipliers: frozenset[str]) -> Iterator[tuple[Syntax, frozenset[str]]]:
    if syntax.kind == "name" or syntax.kind in AGGREGATES:
        yield syntax, multipliers
        return
    if syntax.kind in ("*", "/"):
        multipliers |= _numerators(syntax)
    for arg in syntax.args:
        yield from _places(arg, multipliers)


def _numerators(syntax: Syntax) -> frozenset[str]:
    if syntax.kind == "name":
        return frozenset([syntax.text])
    if syntax.kind == "*":
        return _numerators(syntax.args[0]) | _numerators(syntax.args[1])
    return _numerators(syntax.args[0]) if syntax.kind in ("/", "neg") else frozenset()


def _aggregate(syntax: Syntax) -> Aggregate:
    if syntax.kind in WINDOWS:
        slots = (
            ["span", "other"] if syntax.kind.endswith("_around") else ["other"] if syntax.kind == "mean_within" else []
        )
        slots = ["span"] if syntax.kind == "sum_in_months" else slots
        needed = min(1, len(slots))
        if not needed < len(syntax.args) <= 1 + len(slots):
            more = [
                {"span": ", months" if "months" in syntax.kind else ", hours", "other": ", other formula"}[slot]
                for slot in slots[:needed]
            ]
            raise FormulaError(f"write {syntax.kind}(formula{''.join(more)})")
        series, *further = map(formula_of, syntax.args)
        return Aggregate(syntax.kind, "interval", series, syntax.text, **dict(zip(slots, further, strict=False)))
    if syntax.kind == "previous":
        if len(syntax.args) not in (3, 4) or syntax.args[0].kind != "name":
            raise FormulaError("write previous(set, formula, value for the first), and then the steps back if not 1")
        earlier, first, *steps = map(formula_of, syntax.args[1:])
        return Aggregate(syntax.kind, syntax.args[0].text, earlier, syntax.text, next(iter(steps), None), first)
    counting = syntax.kind == "count"
    if len(syntax.args) not in ((1, 2) if counting else (2,)) or syntax.args[0].kind != "name":
        raise FormulaError(f"write {syntax.kind}(set, {'condition' if counting else 'formula'})")
    over, *rest = syntax.args
    body = None if not rest else guard_of(rest[0]) if counting else formula_of(rest[0])
    return Aggregate(syntax.kind, over.text, body, syntax.text)


def guard_of(syntax: Syntax) -> Guard:
    kind, text, args = syntax.kind, syntax.text, syntax.args
    if kind == "name":
        return Guard("flag", text, text)
    if kind in ("and", "or", "not"):
        return Guard(kind, text, guards=tuple(map(guard_of, args)))
    if kind in PREDICATES and [arg.kind for arg in args] == ["name"]:
        return Guard(kind, text, args[0].text)
    if kind in QUANTIFIERS and len(args) == 2 and args[0].kind == "name":
        return Guard(kind, text, args[0].text, guards=(guard_of(args[1]),))
    if kind in ("in", "not in") or (kind in ("==", "!=") and args[1].kind == "text"):
        options = args[1].args if args[1].kind == "list" else args[1:]
        if args[0].kind != "name" or any(option.kind != "text" for option in options):
            raise FormulaError('compare a choice as name == "option" or name in ("one", "other")')
        among = Guard("among", text, args[0].text, frozenset(option.text for option in options))
        return among if kind in ("in", "==") else Guard("not", text, guards=(among,))
    if kind in COMPARISONS:
        return Guard(kind, text, sides=tuple(map(formula_of, args)))
    raise FormulaError(f"{text} is not a condition")


def latex_slot(slot: str | Aggregate) -> str:
    if isinstance(slot, str):
        return latex_symbol(slot)
    over = latex_symbol(slot.over) if len(slot.over) == 1 else latex_text(slot.over)
    body = slot.body.latex if isinstance(slot.body, Formula) else latex_text(slot.body.text if slot.body else "")
    operator = r"\sum" if slot.function == "sum" else rf"\operatorname{{{slot.function.replace('_', '-')}}}"
    if slot.function == "previous" and slot.span:
        return rf"{operator}_{{{over}}}^{{{slot.span.latex}}}\left({body}\right)"
    if slot.function in WINDOWS:
        return rf"{operator}\left({', '.join(part.latex for part in slot.parts if isinstance(part, Formula))}\right)"
    return rf"{operator}_{{{over}}}" + (rf"\left({body}\right)" if slot.body else "")
