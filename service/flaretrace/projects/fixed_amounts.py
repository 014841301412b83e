"""Amounts that a project fixes without saying for how long, and that every period would so take again."""

import re
from typing import Any

from flaretrace.engine.intake.matching import accepted_names
from flaretrace.errors import Fault, pointer
from flaretrace.projects.requests import ProjectDefinition
from flaretrace.rules.program import DEVICES, Program

CODE = "amount_in_every_period"


def _is_bare(value: Any) -> bool:
    if isinstance(value, str):
        return "/" not in value and bool(re.match(r"[\s+-]*[0.,]*[1-9]", value))
    return isinstance(value, int | float) and bool(value)


def fixed_amounts(program: Program, project: ProjectDefinition) -> list[Fault]:
    names = accepted_names(program)
    places = [("/inputs", project.inputs, names[()])]
    places += [(pointer("devices", n, "inputs"), one.inputs, names[DEVICES,]) for n, one in enumerate(project.devices)]
    advice = "which every period takes again, however short. Give it with each period, or as a rate such as 600 MWh/yr."
    return [
        Fault(at + pointer(name), CODE, f"The project fixes {name} at an amount, {advice}")
        for at, inputs, known in places
        for name, value in inputs.items()
        if _is_bare(value) and any(getattr(target, "supply", None) == "amount" for target in known.get(name, ()))
    ]
