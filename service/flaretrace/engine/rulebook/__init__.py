"""Describing and testing rule files."""

from flaretrace.engine.rulebook.description import EquationInfo, equation_info, parameter_info
from flaretrace.engine.rulebook.printed_symbols import printed_formula

__all__ = ["EquationInfo", "equation_info", "parameter_info", "printed_formula"]
