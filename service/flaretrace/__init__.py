"""Emission reductions under declarative methodologies, with every term traced to its source."""

import importlib
from typing import TYPE_CHECKING, Any

from flaretrace.errors import RequestError, RuleError
from flaretrace.moved import keep_old_paths
from flaretrace.version import __version__ as __version__

if TYPE_CHECKING:
    from flaretrace.offline import (
        ClaimResult,
        ComparisonResult,
        Result,
        Table,
        check_claim,
        compare,
        evaluate,
        export,
        methodologies,
    )

__all__ = [
    "ClaimResult",
    "ComparisonResult",
    "RequestError",
    "Result",
    "RuleError",
    "Table",
    "check_claim",
    "compare",
    "evaluate",
    "export",
    "methodologies",
]

keep_old_paths()


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that the client and `flaretrace --help` do without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module("flaretrace.offline"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
