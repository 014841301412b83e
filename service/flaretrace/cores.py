"""A second core, for work on large arrays that lets go of the interpreter."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_WORTH_A_THREAD = 100_000

helpers = ThreadPoolExecutor(3, "helper")
"""What runs here must not wait for another task of it."""


def side_by_side(function: Callable[[Item], Result], items: Sequence[Item], size: int) -> list[Result]:
    """`size` is about how many values each item has."""
    return list(map(function, items) if size < _WORTH_A_THREAD or len(items) < 2 else helpers.map(function, items))
