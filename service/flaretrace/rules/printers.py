"""Print an unevaluated sympy expression as code or LaTeX, in the order in which it was written."""

from collections.abc import Mapping
from typing import Any

import sympy
from sympy.printing.printer import Printer

Expr = Any  # sympy ships no type information

_GREEK = {name: "\\" + name for name in ("alpha", "beta", "gamma", "delta", "eta", "lambda", "mu", "phi", "rho")}
_GREEK["eps"] = r"\varepsilon"


def is_negated(expr: Expr) -> bool:
    return bool(expr.is_Mul and expr.args[0] is sympy.S.NegativeOne)


def is_divisor(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.args[1] is sympy.S.NegativeOne)


class SlotPrinter(Printer):  # type: ignore[misc]
    """Prints each symbol as the text that is given for it, and leaves sympy's own ways of printing aside."""

    printmethod = None

    def __init__(self, names: Mapping[Expr, str]) -> None:
        super().__init__()
        self._names = names

    def _print_Symbol(self, expr: Expr) -> str:
        return self._names[expr]


class CodePrinter(SlotPrinter):
    """Brackets every operation, so that the floats are combined exactly as the formula reads."""

    def _print_Number(self, expr: Expr) -> str:
        return repr(float(expr))

    def _print_Add(self, expr: Expr) -> str:
        return "(" + " + ".join(map(self._print, expr.args)) + ")"

    def _print_Mul(self, expr: Expr) -> str:
        left, right = expr.args
        if is_divisor(right):
            return f"({self._print(left)} / {self._print(right.args[0])})"
        return f"({self._print(left)} * {self._print(right)})"

    def _print_Basic(self, expr: Expr) -> str:
        return f"{type(expr).__name__}({', '.join(map(self._print, expr.args))})"


class LatexPrinter(SlotPrinter):
    def _print_Number(self, expr: Expr) -> str:
        digits, _, power = repr(float(expr)).partition("e")
        return digits.removesuffix(".0") + (rf" \times 10^{{{int(power)}}}" if power else "")

    def _bracket(self, expr: Expr, needed: bool) -> str:
        return rf"\left({self._print(expr)}\right)" if needed else str(self._print(expr))

    def _print_Add(self, expr: Expr) -> str:
        left, right = expr.args
        sign, right = ("-", right.args[1]) if is_negated(right) else ("+", right)
        return f"{self._print(left)} {sign} {self._bracket(right, right.is_Add or is_negated(right))}"

    def _print_Mul(self, expr: Expr) -> str:
        left, right = expr.args
        if is_divisor(right) and not is_negated(expr):
            # a * b / c is printed with only b above the bar, as the texts print it.
            if left.is_Mul and not is_negated(left) and not is_divisor(left.args[1]):
                before, left = left.args
                fraction = rf"\frac{{{self._print(left)}}}{{{self._print(right.args[0])}}}"
                return rf"{self._bracket(before, before.is_Add)} \cdot {fraction}"
            return rf"\frac{{{self._print(left)}}}{{{self._print(right.args[0])}}}"
        second = self._bracket(right, right.is_Add or is_negated(right))
        return f"-{second}" if is_negated(expr) else rf"{self._bracket(left, left.is_Add)} \cdot {second}"

    def _print_Pow(self, expr: Expr) -> str:
        base, power = expr.args
        if power is sympy.S.Half:
            return rf"\sqrt{{{self._print(base)}}}"
        return f"{{{self._bracket(base, not base.is_Atom)}}}^{{{self._print(power)}}}"

    def _print_exp(self, expr: Expr) -> str:
        return f"e^{{{self._print(expr.args[0])}}}"

    def _print_Function(self, expr: Expr) -> str:
        name, arguments = type(expr).__name__, ", ".join(map(self._print, expr.args))
        return f"t_{{{arguments}}}" if name == "student_t" else rf"{latex_text(name)}\left({arguments}\right)"

    def _print_Abs(self, expr: Expr) -> str:
        return rf"\left|{self._print(expr.args[0])}\right|"

    def _print_Basic(self, expr: Expr) -> str:
        return rf"\{type(expr).__name__.lower()}\left({', '.join(map(self._print, expr.args))}\right)"


def latex_symbol(name: str) -> str:
    """`eta_a_b` as eta with the subscripts a and b. The prefix of a tool call is dropped."""
    head, *subscripts = name.rpartition(".")[2].split("_")
    head = _GREEK.get(head) or (head if len(head) == 1 else rf"\mathit{{{head}}}")
    return rf"{head}_{{\mathrm{{{','.join(subscripts)}}}}}" if subscripts else head


def latex_text(text: str) -> str:
    return r"\text{" + text.replace("_", r"\_").replace("^", r"\^{}") + "}"
