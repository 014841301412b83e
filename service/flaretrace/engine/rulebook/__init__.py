"""Describing and testing rule files."""

from flaretrace.engine.rulebook.description import EquationInfo, equation_info, parameter_info

__all__ = ["EquationInfo", "equation_info", "parameter_info"]
