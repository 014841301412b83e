"""The same sympy expression that gives the number, as a spreadsheet formula."""

from collections.abc import Mapping, Sequence

import sympy

from flaretrace.readings.arrays import EXCEL_EPOCH_DAYS
from flaretrace.rules.printers import Expr, SlotPrinter, is_divisor, is_negated

MISSING = "NA()"
MAX_ARGUMENTS = 255

Code = str | float | bool
"""A piece of a formula that needs no brackets around it, or a constant."""


def text_of(code: Code) -> str:
    if isinstance(code, bool):
        return "TRUE()" if code else "FALSE()"
    if isinstance(code, str):
        return code
    digits = repr(float(code)).upper().removesuffix(".0")
    return MISSING if code != code else f"({digits})" if code < 0 else digits


def unbracketed(text: str) -> str:
    depth = 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth == 0:
            return text[1:-1] if index == len(text) - 1 and index else text
    return text


def call(function: str, arguments: Sequence[str]) -> str:
    """A function takes at most 255 arguments. More go in groups, which suits SUM, MIN, MAX, AND and OR."""
    if len(arguments) <= MAX_ARGUMENTS:
        return f"{function}({','.join(arguments)})"
    starts = range(0, len(arguments), MAX_ARGUMENTS)
    return call(function, [call(function, arguments[start : start + MAX_ARGUMENTS]) for start in starts])


def code_of(expr: Expr, slots: Mapping[Expr, Code]) -> str:
    text = str(_CellPrinter({symbol: text_of(code) for symbol, code in slots.items()}).doprint(expr))
    return f"({text})" if expr.is_Add or expr.is_Mul else text


class _CellPrinter(SlotPrinter):
    def _print_Number(self, expr: Expr) -> str:
        return text_of(float(expr))

    def _bracket(self, expr: Expr, needed: bool) -> str:
        return f"({self._print(expr)})" if needed else str(self._print(expr))

    def _print_Add(self, expr: Expr) -> str:
        left, right = expr.args
        sign, right = ("-", right.args[1]) if is_negated(right) else ("+", right)
        return self._print(left) + sign + self._bracket(right, right.is_Add or is_negated(right))  # type: ignore[no-any-return]

    def _print_Mul(self, expr: Expr) -> str:
        left, right = expr.args
        sign, right = ("/", right.args[0]) if is_divisor(right) and not is_negated(expr) else ("*", right)
        second = self._bracket(right, right.is_Add or right.is_Mul)
        return f"-{second}" if is_negated(expr) else self._bracket(left, left.is_Add) + sign + second

    def _print_Pow(self, expr: Expr) -> str:
        base, power = map(self._print, expr.args)
        return f"SQRT({base})" if expr.args[1] is sympy.S.Half else f"POWER({base},{power})"

    def _print_Basic(self, expr: Expr) -> str:
        arguments = list(map(self._print, expr.args))
        if type(expr).__name__ == "student_t":
            return f"TINV(2*(1-({arguments[0]})),MIN(INT({arguments[1]}+1E-9),500))"
        if type(expr).__name__ == "round":
            return f"ROUND({arguments[0]},{arguments[-1] if arguments[1:] else 0})"
        if type(expr).__name__ in ("floor", "ceil"):
            sign = "-" if type(expr).__name__ == "ceil" else ""
            return f"({sign}INT(ROUND({sign}({arguments[0]}),9)))"
        if type(expr).__name__ == "months_after":
            return f"(EDATE({arguments[0]}+{EXCEL_EPOCH_DAYS},{arguments[1]})-{EXCEL_EPOCH_DAYS})"
        return call(type(expr).__name__.upper(), arguments)
