"""The allow-list: formula text in, a small syntax tree out. No text from a rule file is ever run."""

import ast
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

ROUNDINGS = ("round", "floor", "ceil")
FUNCTIONS = ("min", "max", "abs", "exp", "sqrt", "student_t", "shifted", "months_after", *ROUNDINGS)
COUNTS_AROUND = ("readings_around", "hours_around", "count_around")
BY_CALENDAR = ("sum_in_months", "highest_in_year")
"""They see whole months and years, however the period is cut."""
WINDOWS = ("gap_hours", "steady_hours", *COUNTS_AROUND, *BY_CALENDAR, "mean_around", "spread_around", "mean_within")
AGGREGATES = ("sum", "mean", "stdev", "lowest", "highest", "count", "irr", "irr_count", "previous", *WINDOWS)
QUANTIFIERS = ("any", "all")
PRESENCE = ("given", "overridden", "readable", "by_month", "dated", "feeds")
"""The predicates that ask about the request, and do not read a value."""
PREDICATES = (*PRESENCE, "recorded", "known")

MAX_TOKENS = 400

_CALLS = (*FUNCTIONS, *AGGREGATES, *QUANTIFIERS, *PREDICATES)
_WORDS = ("and", "or", "not", "in")
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?:\s*\[(?P<unit>[^\]]+)\])?
      | (?P<name>[A-Za-z]\w*(?:\.[A-Za-z]\w*)*)(?P<call>(?=\s*\())?
      | "(?P<text>\w+)"
      | (?P<operator><=|>=|==|!=|\*\*|[-+*/^(),<>])
    )""",
    re.VERBOSE | re.ASCII,
)
_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.USub: "neg",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.In: "in",
    ast.NotIn: "not in",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
}
_RANKS = {
    kind: rank
    for rank, kinds in enumerate(("or", "and", "not", "<|<=|>|>=|==|!=|in|not in", "+|-", "*|/", "neg", "^"))
    for kind in kinds.split("|")
}


class FormulaError(ValueError):
    pass


class UndefinedError(FormulaError):
    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name


@dataclass(frozen=True, slots=True)
class Syntax:
    kind: str
    """`number`, `name`, `text`, `list`, an operator, or a function's name."""
    text: str
    args: tuple["Syntax", ...] = ()
    unit: str | None = None


def parse(text: str) -> Syntax:
    leaves: list[Syntax] = []
    try:
        tree = ast.parse(_disguise(text, leaves), mode="eval")
    except SyntaxError:
        raise FormulaError("not a formula: look for a missing operator or bracket") from None
    root = _convert(tree.body, leaves)
    as_written = " ".join(re.sub(r"\s*\[[^\]]+\]", "", text).split())
    return Syntax(root.kind, as_written, root.args, root.unit) if root.args else root


def node(kind: str, *args: Syntax) -> Syntax:
    """An operator or a function over parts that are already trees, with the text that it would be written as."""
    rank = _RANKS.get(kind)
    if rank is None:
        name = "" if kind == "list" else kind
        return Syntax(kind, f"{name}({', '.join(map(_quoted, args))})", args)
    texts = []
    for place, arg in enumerate(args):
        inner = _RANKS.get(arg.kind, math.inf)
        loose = inner < rank or (inner == rank and (place > 0 or kind == "^"))
        texts.append(f"({arg.text})" if loose else _quoted(arg))
    sign = {"neg": "-", "not": "not "}.get(kind)
    return Syntax(kind, sign + texts[0] if sign else f" {kind} ".join(texts), args)


def named(text: str) -> Syntax:
    return Syntax("name", text)


def substituted(syntax: Syntax, printed: Mapping[str, Syntax]) -> Syntax:
    """With some names replaced. A factor that becomes 1 is dropped."""
    if not syntax.args:
        return printed.get(syntax.text, syntax) if syntax.kind == "name" else syntax
    args = [
        arg if syntax.kind in AGGREGATES and arg is syntax.args[0] else substituted(arg, printed) for arg in syntax.args
    ]
    if syntax.kind == "*" and (
        ones := [arg for arg, old in zip(args, syntax.args, strict=True) if arg is not old and arg.text == "1"]
    ):
        return next(arg for arg in args if arg is not ones[0])
    return node(syntax.kind, *args)


def _quoted(syntax: Syntax) -> str:
    return f'"{syntax.text}"' if syntax.kind == "text" else syntax.text


def _disguise(text: str, leaves: list[Syntax]) -> str:
    """Put a placeholder for each name and number, so that Python's grammar sees none of them (`lambda`, `05`)."""
    tokens: list[str] = []
    position, end = 0, len(text.rstrip())
    while position < end:
        token = _TOKEN.match(text, position)
        if token is None:
            raise FormulaError(f"{text[position:].split()[0][:20]!r} is not allowed in a formula")
        if len(tokens) == MAX_TOKENS:
            raise FormulaError(f"longer than {MAX_TOKENS} tokens: split it into several terms")
        position = token.end()
        name = token["name"]
        if token["operator"]:
            tokens.append(token["operator"].replace("^", "**"))
        elif name in _WORDS or (name in _CALLS and token["call"] is not None):
            tokens.append(name)
        elif token["call"] is not None:
            raise FormulaError(f"{name}() is not a known function. Known: {', '.join(_CALLS)}")
        elif token["number"] and (len(token["number"]) > 40 or not _representable(token["number"])):
            raise FormulaError(f"{token['number'][:40]} does not fit a 64-bit float")
        else:
            kind = "name" if name else "number" if token["number"] else "text"
            tokens.append(f"_{len(leaves)}")
            leaves.append(Syntax(kind, token[kind], unit=token["unit"]))
    return " ".join(tokens)


def _representable(number: str) -> bool:
    return math.isfinite(float(number)) and abs(int(number.lower().partition("e")[2] or 0)) < 400


def _convert(node: ast.expr, leaves: list[Syntax]) -> Syntax:
    match node:
        case ast.Name(id=name) if name.startswith("_"):
            return leaves[int(name[1:])]
        case ast.BinOp():
            kind, children = _OPERATORS.get(type(node.op)), [node.left, node.right]
        case ast.UnaryOp():
            kind, children = _OPERATORS.get(type(node.op)), [node.operand]
        case ast.BoolOp():
            kind, children = _OPERATORS[type(node.op)], node.values
        case ast.Compare(ops=[operator]):
            kind, children = _OPERATORS.get(type(operator)), [node.left, *node.comparators]
        case ast.Compare():
            raise FormulaError("write a < b < c as a < b and b < c")
        case ast.Call(func=ast.Name(id=name), keywords=[]) if name in _CALLS:
            kind, children = name, node.args
        case ast.Tuple():
            kind, children = "list", node.elts
        case _:
            kind, children = None, []

    def reveal(placeholder: re.Match[str]) -> str:
        leaf = leaves[int(placeholder[1])]
        return f'"{leaf.text}"' if leaf.kind == "text" else leaf.text

    text = re.sub(r"\b_(\d+)", reveal, ast.unparse(node)).replace("**", "^")
    if kind is None:
        raise FormulaError(f"{text!r} is not allowed in a formula")
    return Syntax(kind, text, tuple(_convert(child, leaves) for child in children))
