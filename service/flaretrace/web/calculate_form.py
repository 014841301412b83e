"""The form for a calculation: what the version and the choices so far call for."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, get_args

from flaretrace.engine.intake.request import EvaluationRequest, Readings, read_request
from flaretrace.engine.needs import WORKED_FROM, limits_of, needed_inputs
from flaretrace.errors import RequestError, pointer
from flaretrace.ingest.account import Account
from flaretrace.ingest.library import split_id
from flaretrace.ingest.options import Kind
from flaretrace.rules.program import Program, Scalar, Term
from flaretrace.store.workspace import Workspace
from flaretrace.web.draft import BY_PLACE, NO_COLUMN, Draft, body_of, device_count
from flaretrace.web.fields import YES_OR_NO, Field, Fields, input_fields, inputs_of

MODES = {"ex_post": "Monitored (ex post)", "ex_ante": "Forecast (ex ante)", "additionality": "Additionality"}

_FILE_OPTIONS: dict[str, tuple[str, dict[str, str]]] = {
    "timezone": ("Time zone of the file", {}),
    "date_order": ("Order of dates", {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}),
    "timestamp_marks": ("A time marks", {"start": "The start of its interval", "end": "The end of its interval"}),
    "decimal": ("Decimal mark", {"point": "Point", "comma": "Comma"}),
    "duplicates": (
        "Differing rows for one time",
        {name: name.capitalize() for name in ("refuse", "first", "last", "drop")},
    ),
    "sheet": ("Sheet", {}),
    "member": ("File in the zip", {}),
    "odd_rows": (
        "Rows with too few or too many fields",
        {"set_aside": "Set aside", "read": "Read: they differ at the end"},
    ),
    "encoding": ("Encoding", {}),
    "step_seconds": ("Step in seconds", {}),
}
_CHANNEL_OPTIONS = {
    "hold_seconds": ("Longest that a value of {} holds", "In seconds, if it is logged on change."),
    "quality": ("What flags {}", 'As {index: 2, good: ["0"]}, or false.'),
    "true_when": ("Cells that mean on for {}", 'As ["0"].'),
}
PASTE_MONTHS = "Paste the columns from a spreadsheet, with their headings and units, such as Month and LFG flow (Nm3)."
_OF_DEVICE = re.compile(r"/devices/(\d+)/inputs/(\w+)", re.ASCII)
_ANY_PERIOD = {"start": "2020-01-01", "end": "2020-12-31"}


@dataclass
class DeviceForm:
    index: int
    basics: list[Field]
    upload: Field
    inputs: list[Field] = field(default_factory=list)
    others: dict[str, dict[str, str]] = field(default_factory=dict)
    files: int = 0
    pasted: Field | None = None
    account: Account | None = None
    columns: list[tuple[dict[str, Any], list[Field]]] = field(default_factory=list)
    """For each channel: what was read, and the fields that change it."""
    options: list[Field] = field(default_factory=list)


def find_needed(workspace: Workspace, body: Mapping[str, Any]) -> dict[str, Scalar | None]:
    """A request that is not yet well formed is tried again with less of it.

    What an amount calls for shows only once it is above 0, so each that a device still lacks is tried at 1.
    """
    core = {name: body[name] for name in ("methodology", "programme", "mode", "inputs", "rulings") if name in body}
    plain = core | {"period": _ANY_PERIOD}
    for tried in (body, plain | {"devices": body.get("devices", [])}, plain):
        with suppress(RequestError):
            request = read_request(EvaluationRequest, tried)
            needed = needed_inputs(workspace.catalogue, request, workspace.library)
            lacking = [
                match for name, default in needed.items() if default is None and (match := _OF_DEVICE.fullmatch(name))
            ]
            for match in lacking:
                request.devices[int(match[1])].inputs.setdefault(match[2], 1)
            offered = _try_offered(request, workspace.catalogue.program(request.methodology), needed)
            behind = needed_inputs(workspace.catalogue, request, workspace.library) if lacking or offered else {}
            more = {
                name: default for name, default in behind.items() if name.startswith("/inputs/") and name not in offered
            }
            return needed | more
    return {}


def _try_offered(request: EvaluationRequest, program: Program, needed: Mapping[str, Scalar | None]) -> list[str]:
    """Gives the request each amount that the form offers in place of a result, so that its factors are asked for too."""
    known, tried = inputs_of(program), []
    for at in (at for at, default in needed.items() if default == WORKED_FROM):
        name = at.rpartition("/")[2]
        if isinstance(term := next(iter(known.get(name, ())), None), Term) and len(term.axes) < 2:
            request.inputs[name] = {str(request.period.start.year): 1} if term.axes else 1
            tried.append(at)
    return tried


class CalculateForm:
    def __init__(self, workspace: Workspace, program: Program, draft: Draft, added: str = "") -> None:
        self.program, self._workspace, self.fields = program, workspace, Fields(draft)
        self._body, add = self._request(), self.fields.add
        self._needed = self._asked() | {added: None}
        self.basics = self._basics()
        self.inputs, self.others = input_fields(self.fields, program, "/inputs", self._needed)
        self.devices = [self._device(index) for index in range(device_count(draft))]
        self.conditions, self.tools_conditions = (
            [
                add(pointer("conditions", name), c.text, options=YES_OR_NO, blank="Not answered")
                for name, c in program.conditions.items()
                if not c.withdrawn and bool(c.scope.prefix) == of_a_tool
            ]
            for of_a_tool in (False, True)
        )
        self.advanced = [
            *(
                add(
                    pointer("rulings", name),
                    ruling.reading,
                    options=ruling.alternatives,
                    symbol=name,
                    blank="As adopted",
                )
                for name, ruling in program.rulings.items()
                if ruling.alternatives
            ),
            add("/rounding", "Rounding", options={"terms": "Each component"}, blank="The total"),
            *self._rarely(),
            add(
                "/overrides",
                "Overrides of fixed parameters",
                "lines",
                hint='One a line, as NAME: {value: 25, reason: "…"}',
            ),
        ]

    def _request(self) -> dict[str, Any]:
        return body_of(self.fields.draft)[0]

    def _asked(self) -> dict[str, Scalar | None]:
        needed = find_needed(self._workspace, self._body)
        for index in range(device_count(self.fields.draft)):
            at = pointer("devices", index)
            has_totals = any(name.startswith(f"{at}/inputs/") and name in needed for name in self.fields.draft)
            if f"{at}/readings/dataset" in self.fields.draft or not has_totals:
                needed |= self._limits(at)
        return needed

    def _limits(self, at: str) -> dict[str, Scalar | None]:
        return {f"{at}/inputs/{key}": None for key in limits_of(self.program, self.fields.draft.get(f"{at}/type", ""))}

    def _programme(self) -> Field:
        programmes = {name: found.spec.title for name, found in self._workspace.catalogue.programmes.items()}
        return self.fields.add(
            "/programme", "Programme", options=programmes, blank=f"Default: {self.program.spec.programme}"
        )

    def _basics(self) -> list[Field]:
        add = self.fields.add
        self.pasted = add("/table/series", "The site's figures by month", "lines", hint=PASTE_MONTHS)
        return [
            add("/mode", "Mode", options={mode: MODES[mode] for mode in self.program.goals}, blank=MODES["ex_post"]),
            self._programme(),
            add("/period/start", "First day", "date"),
            add("/period/end", "Last day", "date"),
            add("/period/timezone", "Time zone of the site", "zone", blank="UTC"),
        ]

    def _rarely(self) -> list[Field]:
        return [
            self.fields.add("/period/year_starts", "First day of a forecast's years", blank="01-01", hint="As MM-DD."),
            self.fields.add("/deficit_brought_forward", "Deficit brought forward", unit="t", blank="0"),
        ]

    def _device(self, index: int) -> DeviceForm:
        at, add, draft = pointer("devices", index), self.fields.add, self.fields.draft
        types = {name: name.replace("_", " ").capitalize() for name in self.program.vocabulary.device_types}
        basics = [add(f"{at}/id", "Name"), add(f"{at}/type", "Type", options=types, blank="Choose")]
        form = DeviceForm(index, basics, add(at, "Logger files"))
        form.inputs, form.others = input_fields(
            self.fields, self.program, f"{at}/inputs", self._needed, draft.get(f"{at}/type", "")
        )
        self._add_readings(form, at)
        return form

    def _add_readings(self, form: DeviceForm, at: str) -> None:
        add, draft = self.fields.add, self.fields.draft
        form.files = len(draft.get(f"{at}/readings/dataset", "").split())
        if not form.files:
            form.pasted = add(
                f"{at}/readings/series", "Its readings, or its figures by month", "lines", hint=PASTE_MONTHS
            )
        else:
            form.options = [
                add(f"{at}/readings/{name}", label, options=options, symbol=name, blank="As detected")
                for name, (label, options) in _FILE_OPTIONS.items()
            ]
            form.options.append(
                add(f"{at}/readings/where", "Only rows with", "lines", symbol="where", hint="As Device: Engine 2")
            )
            with suppress(RequestError, LookupError, TypeError):
                form.account = self._account(self._body["devices"][form.index]["readings"], draft.get(f"{at}/type"))
                self._add_columns(form, form.account, f"{at}/readings/columns")
        if form.files or f"{at}/serves" in draft:
            form.options.append(add(f"{at}/serves", "Devices that its meter serves", "lines", hint="One name a line."))

    def _account(self, given: Any, device_type: str | None) -> Account:
        readings, workspace = read_request(Readings, given), self._workspace
        sha256, _ = split_id(readings.datasets[0])
        if sha256 not in workspace.datasets:
            raise LookupError(sha256)
        return workspace.examine(sha256, readings, device_type=device_type)

    def _add_columns(self, form: DeviceForm, account: Account, at: str) -> None:
        columns = account.get("columns", [])
        # By header, because a device's files may have their columns in different orders.
        counts = Counter(column["header"] for column in columns)
        headers = dict(
            (c["header"], c["header"])
            if c["header"] and counts[c["header"]] == 1
            else (f"{BY_PLACE}{c['index']}", f"{c['header']} (column {c['index'] + 1})")
            for c in columns
        )
        if sheets := account.get("sheets"):
            sheet = self.fields.made[at.removesuffix("columns") + "sheet"]
            sheet.kind, sheet.options = "choice", {name: name for name in (*sheets, *filter(None, [sheet.value]))}
        clock = ("date", "time") if any(column.get("channel") == "time" for column in columns) else ("timestamp",)
        for channel, spec in {**dict.fromkeys(clock), **self.program.vocabulary.channels}.items():
            read: Any = next((column for column in columns if column.get("channel") == channel), {})
            blank, name = (
                f"{read['header']} (detected)" if read else "Not found",
                channel.replace("_", " "),
            )
            made = [
                self.fields.add(f"{at}/{channel}/header", name, options=headers | {NO_COLUMN: "No column"}, blank=blank)
            ]
            if spec and not spec.flag:
                made.append(self.fields.add(f"{at}/{channel}/unit", f"Unit of {name}", blank=read.get("unit", "")))
            if spec and spec.accumulates:
                kinds = {kind: kind.replace("_", " ").capitalize() for kind in get_args(Kind)}
                made.append(
                    self.fields.add(
                        f"{at}/{channel}/kind",
                        f"Kind of {name}",
                        options=kinds,
                        blank=kinds.get(read.get("kind"), "As detected"),
                    )
                )
            form.columns.append((read, made))
            if spec:
                form.options += self._asked_for(f"{at}/{channel}", name, spec.flag, account)

    def _asked_for(self, at: str, name: str, is_flag: bool, account: Account) -> list[Field]:
        """The rarer options of a channel, once a question or a remark names them."""
        texts = " ".join(note["message"] for note in (*account["questions"], *account.get("remarks", ())))
        named = f"columns.{at.rpartition('/')[2]}"
        return [
            self.fields.add(f"{at}/{option}", label.format(name), symbol=f"{named}.{option}", hint=hint)
            for option, (label, hint) in _CHANNEL_OPTIONS.items()
            if f"{at}/{option}" in self.fields.draft
            or f"{named}.{option}" in texts
            or (option == "true_when" and is_flag and f"{named} to {{" in texts)
        ]
