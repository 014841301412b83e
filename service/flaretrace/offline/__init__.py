"""Flaretrace without a server. `import flaretrace` offers these names."""

from flaretrace.offline.functions import check_claim, compare, evaluate, export, methodologies
from flaretrace.offline.results import ClaimResult, ComparisonResult, Result
from flaretrace.offline.table import Table

__all__ = [
    "ClaimResult",
    "ComparisonResult",
    "Result",
    "Table",
    "check_claim",
    "compare",
    "evaluate",
    "export",
    "methodologies",
]
