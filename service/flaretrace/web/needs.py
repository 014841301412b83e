"""What a form asks for: the inputs that the choices so far call for, and those that giving them will bring."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.engine.needs import UNCLAIMED, WORKED_FROM, needed_inputs
from flaretrace.errors import Fault, RequestError, pointer
from flaretrace.rules.program import DATE_UNIT, Program, Scalar, Set, Term
from flaretrace.store.workspace import Workspace
from flaretrace.web.tables import inputs_of
from flaretrace.web.wording import names_in

Needed = dict[str, Scalar | None]
"""By pointer, each with its default if it has one."""

OTHER_WAY, IF_IT_APPLIES = "Optional, as another way", "If it applies"

_INPUT = re.compile(r"(?:/devices/(\d+))?/inputs/(\w+)", re.ASCII)
_ANY_PERIOD = {"start": "2020-01-01", "end": "2020-12-31"}
_ROUNDS = 3


def also_lacking(workspace: Workspace, body: Mapping[str, Any]) -> list[Fault]:
    """The inputs that a request lacks beside its days, so that one answer names all."""
    faults: list[Fault] = []
    with suppress(RequestError):
        request = read_request(EvaluationRequest, {**body, "period": _ANY_PERIOD})
        needed_inputs(workspace.catalogue, request, workspace.library, faults)
    return [fault for fault in faults if "/inputs" in fault.pointer]


def find_needed(workspace: Workspace, body: Mapping[str, Any]) -> Needed:
    """A request that is not yet well formed is tried again with less of it."""
    core = {name: body[name] for name in ("methodology", "programme", "mode", "inputs", "rulings") if name in body}
    plain = core | {"period": _ANY_PERIOD}
    for tried in (body, plain | {"devices": body.get("devices", [])}, plain):
        with suppress(RequestError):
            return _tried(workspace, read_request(EvaluationRequest, tried).model_copy(deep=True))
    return {}


def _tried(workspace: Workspace, request: EvaluationRequest) -> Needed:
    """What a figure calls for shows only once it is there. So those that are needed get stand-ins, and then the optional."""
    program = workspace.catalogue.program(request.methodology)
    needed = latest = _asked(workspace, program, request)
    with suppress(RequestError):
        for tried, if_needed in ((None, None), (WORKED_FROM, IF_IT_APPLIES)):
            for _ in range(_ROUNDS):
                if not [
                    at for at, default in latest.items() if default == tried and _stand_in(request, program, at, tried)
                ]:
                    break
                latest = _asked(workspace, program, request)
                needed = _with_later(needed, latest, if_needed)
    return needed


def _with_later(needed: Needed, later: Needed, if_needed: str | None) -> Needed:
    """Of what a stand-in makes necessary, it is not true that leaving it out claims nothing."""
    found = dict(needed)
    for at, default in later.items():
        if at not in needed or (default is None and needed[at] == UNCLAIMED):
            found[at] = if_needed if default is None else default
    return found


def _asked(workspace: Workspace, program: Program, request: EvaluationRequest) -> Needed:
    """With the way out that a fault names, where it is the only one or the fault has no input of its own."""
    faults: list[Fault] = []
    needed = needed_inputs(workspace.catalogue, request, workspace.library, faults)
    known = inputs_of(program)
    for fault in faults:
        named = [known[name][0] for name in names_in(fault.message, known)]
        if not named or not isinstance(way := named[0], Term):
            continue
        if fault.pointer == "/inputs":
            needed.setdefault(pointer("inputs", way.key), None)
        elif fault.pointer.rpartition("/")[0] == "/inputs" and not named[1:]:
            needed.setdefault(pointer("inputs", way.key), OTHER_WAY)
    return needed


def _stand_in(request: EvaluationRequest, program: Program, at: str, default: Scalar | None) -> bool:
    """Whether one was given. A choice gets none, and nor does a result, which would hide what it is worked out from."""
    if not (found := _INPUT.fullmatch(at)):
        return False
    device, name = request.devices[int(found[1])] if found[1] else None, found[2]
    inputs, targets = (device or request).inputs, inputs_of(program, device.type if device else None).get(name)
    if name in inputs or not targets:
        return False
    if isinstance(target := targets[0], Set):
        inputs[name] = [{}]
    elif target.type == "number" and target.unit != DATE_UNIT:
        is_result = device is None and target.role == "term" and default != WORKED_FROM
        inputs |= {} if is_result else {name: _figure_for(target, request, program)}
    return name in inputs


def _figure_for(term: Term, request: EvaluationRequest, program: Program) -> Any:
    usual = (0.5, 1) if term.unit == "fraction" else (1, 0.5)
    value: Any = next((one for one in (*usual, 10, 300, 2000) if one in term.range), 1)
    for members in (program.sets[axis] for axis in term.axes):
        if members.kind == "categories":
            value = dict.fromkeys(list(members.categories)[:1], value)
        elif members.kind == "years" and not members.monthly:
            value = dict.fromkeys(map(str, range(request.period.start.year, request.period.end.year + 2)), value)
    return value
