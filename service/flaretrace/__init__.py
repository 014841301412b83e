"""Emission reductions under declarative methodologies, with every term traced to its source."""

__version__ = "0.2.0"
