"""Working out one vintage's terms. Outside the engine, only what is listed here is used."""

from flaretrace.engine.graph.formulas import ANY_FACTOR
from flaretrace.engine.graph.interface import Graph
from flaretrace.engine.graph.nodes import TIME, At, Missing, Node, upstream
from flaretrace.engine.graph.over_sets import over_time
from flaretrace.engine.graph.what_if import WhatIf, in_order

__all__ = ["ANY_FACTOR", "TIME", "At", "Graph", "Missing", "Node", "WhatIf", "in_order", "over_time", "upstream"]
