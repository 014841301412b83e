"""What a caller asks for."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, tzinfo
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    Field,
    ValidationError,
    WithJsonSchema,
    model_validator,
)

from flaretrace.engine.intake.vintages import Vintage, cut
from flaretrace.errors import Fault, RequestError, pointer, quote, suggest
from flaretrace.ingest.batches import Reason
from flaretrace.ingest.options import ReadOptions
from flaretrace.rules.schema.base import Mode
from flaretrace.text import is_blank, is_readable
from flaretrace.time_zones import known_zone, offsets_of, sound_offsets, zone_named
from flaretrace.wire import Wire, fields_at, visible

FIRST_YEAR, LAST_YEAR = 1900, 2200
MAX_VINTAGES = 60
MAX_DEVICES = 200
MAX_DATASETS = 600_000
"""For one device. A year has 525,600 minutes."""
MAX_MAGNITUDE = 1e15
MAX_EVIDENCE, MAX_PROSE = 4000, 20_000
_DAY = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_BRANCH = re.compile(
    r"str|int|float|bool|constrained-\w+|(list|dict|literal|function-\w+)\[.*\]|\[key\]|ColumnChoice|QualityColumn"
)

Model = TypeVar("Model", bound=BaseModel)


def read_day(value: Any) -> Any:
    # pydantic alone would take 2008 for a Unix time.
    if isinstance(value, str) and _DAY.fullmatch(value):
        value = date.fromisoformat(value)
    if type(value) is not date:
        raise ValueError("write the day as YYYY-MM-DD")
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise ValueError(f"the year must be from {FIRST_YEAR} to {LAST_YEAR}")
    return value


def _read_instant(value: Any) -> Any:
    value = datetime.fromisoformat(value) if isinstance(value, str) else value
    if isinstance(value, datetime):
        read_day(value.date())
    return value


def _day_of_year(text: str) -> str:
    try:
        read_day(f"2001-{text}")
    except ValueError:
        raise ValueError("write it as MM-DD, such as 07-24, and use a day that every year has") from None
    return text


def _readable(text: str) -> str:
    if not is_readable(text):
        raise ValueError("give text without control characters")
    return text


def _written(text: str) -> str:
    if is_blank(text):
        raise ValueError("write some text, or leave it out")
    return text


Day = Annotated[date, BeforeValidator(read_day)]
Instant = Annotated[AwareDatetime, BeforeValidator(_read_instant)]
Zone = Annotated[str, AfterValidator(known_zone)]
Offsets = Annotated[list[Annotated[str, Field(max_length=40)]], Field(max_length=400), AfterValidator(sound_offsets)]
Label = Annotated[str, Field(min_length=1, max_length=80), AfterValidator(visible)]
Digest = Annotated[str, Field(pattern=r"^[!-~]{1,100}$")]
Evidence = Annotated[str, Field(min_length=1, max_length=MAX_EVIDENCE), AfterValidator(_readable)]
Prose = Annotated[str, Field(max_length=MAX_PROSE), AfterValidator(_readable), AfterValidator(_written)]
Statements = Annotated[dict[Annotated[str, Field(max_length=200)], Prose | None], Field(max_length=1000)]
Value = Annotated[
    Any,
    WithJsonSchema(
        {
            "description": 'A number, a string with a unit ("120 MWh"), a choice, a boolean, a list of records, '
            'a table in a file (`{"dataset": ID}`), or a map by year or month, by category or by both.',
        }
    ),
]


class Period(Wire):
    """Both days are included."""

    start: Day
    end: Day
    timezone: Zone = "UTC"
    """The site's IANA time zone."""
    year_starts: Annotated[str, AfterValidator(_day_of_year)] | None = None
    """MM-DD. Makes a forecast's years the project's own, each named for the calendar year in which it starts."""
    offsets: Annotated[dict[Zone, Offsets], Field(max_length=40)] = {}
    """From an earlier answer. Pins those zones, as `digest` pins the rules."""
    until: Instant | None = None
    """For a provisional figure: no reading is missed after this time. Such a request cannot be stored."""

    @property
    def zone(self) -> tzinfo:
        return zone_named(self.timezone, self.offsets.get(self.timezone))

    def offsets_in(self, zone: str | tzinfo) -> list[str]:
        """Around the period, as far as a rule may look."""
        return offsets_of(zone, self.start.year - 1, self.end.year + 1)

    @property
    def vintages(self) -> tuple[Vintage, ...]:
        return cut(self.start, self.end, self.year_starts)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError("end is before start: swap them")
        if self.end.year - self.start.year >= MAX_VINTAGES:
            raise ValueError(f"a period can touch at most {MAX_VINTAGES} calendar years: split it")
        return self


class Monitored(Wire):
    start: Instant
    end: Instant


class Readings(ReadOptions):
    """Logger data, or a table with a row for each month: uploaded datasets, or a short series given here."""

    dataset: str | Annotated[list[str], Field(min_length=1, max_length=MAX_DATASETS)] | None = None
    """The id of an upload, or several."""
    series: Any = None
    """A list of records, a map of columns, or CSV text."""
    project: Annotated[str, Field(max_length=80)] | None = None
    """Takes the device's readings from the record of this project, which has read them by its own options."""
    corrections: dict[str, Reason] = Field(default_factory=dict, max_length=10_000)
    """By dataset: why its rows replace those of the datasets before it."""
    monitored: Monitored | None = None
    """From the device's first reading to its last, where the datasets have only some of them."""
    edition: Literal[1] | None = None
    """1 reads and joins files as releases up to 0.2.0 did. It is there to replay their results."""

    @property
    def datasets(self) -> list[str]:
        return [self.dataset] if isinstance(self.dataset, str) else self.dataset or []

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(source is not None for source in (self.dataset, self.series, self.project)) != 1:
            raise ValueError("give either dataset or series")
        if self.corrections and not self.corrections.keys() <= set(self.datasets):
            raise ValueError("corrections can name only what is in dataset")
        return self


class InService(Wire):
    """Both days are included, and either may be left open."""

    start: Day | None = None
    end: Day | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.start and self.end and self.end < self.start:
            raise ValueError("end is before start: swap them")
        return self

    def meets(self, start: date, end: date) -> bool:
        return (self.start or start) <= end and start <= (self.end or end)


class Device(Wire):
    """A piece of equipment or a meter, described without reference to any methodology."""

    id: Label
    type: str
    """One of the vocabulary's device types."""
    inputs: dict[str, Value] = Field(default_factory=dict)
    readings: Readings | None = None
    serves: list[Label] = Field(default_factory=list, max_length=MAX_DEVICES)
    """The ids of other devices whose gas this device's meter measures too."""
    in_service: InService = InService()
    """On other days its readings do not count, and none is missed."""


class Override(Wire):
    value: Value
    reason: Annotated[str, Field(min_length=1, max_length=500), AfterValidator(visible)]


class EvaluationRequest(Wire):
    methodology: str
    """The ref of a methodology version or a tool."""
    period: Period
    inputs: dict[str, Value] = Field(default_factory=dict)
    """By the version's symbols or by shared names."""
    devices: list[Device] = Field(default_factory=list, max_length=MAX_DEVICES)
    table: Readings | None = None
    """The site's own inputs by month, with a column for each. A device's table goes in its `readings`."""
    mode: Mode = "ex_post"
    programme: str | None = None
    """Defaults to the methodology's own."""
    digest: Digest | None = None
    """Pins the rules. If the installed ones differ, a stored snapshot is used, or the answer is 409."""
    conditions: dict[str, bool] = Field(default_factory=dict)
    """Answers to the applicability conditions."""
    evidence: dict[str, Evidence] = Field(default_factory=dict)
    """By the name of an input or a condition: what supports the answer. A record has its own `evidence` and `name`."""
    statements: Statements = Field(default_factory=dict)
    """The project's own words for the report. They change no figure. Null leaves one of its project's out."""
    rulings: dict[str, str] = Field(default_factory=dict)
    """Alternative readings, by ruling."""
    overrides: dict[str, Override] = Field(default_factory=dict)
    """The only way to change a fixed parameter."""
    rounding: Literal["total", "terms"] = "total"
    """`terms` rounds each baseline component down and each project component up before credits are counted."""
    deficit_brought_forward: Annotated[float, Field(ge=0, le=MAX_MAGNITUDE)] = 0.0
    """Tonnes still owed from earlier periods."""

    @property
    def datasets(self) -> list[str]:
        sources = (self.table, *(device.readings for device in self.devices))
        listed = [name for source in sources if source for name in source.datasets]
        return list(dict.fromkeys(listed + datasets_in(self.inputs)))


def datasets_in(inputs: Mapping[str, Any]) -> list[str]:
    """Those of the inputs that are tables in files."""
    named = [value["dataset"] for value in inputs.values() if isinstance(value, dict) and "dataset" in value]
    return [name for one in named for name in (one if isinstance(one, list) else [one]) if isinstance(name, str)]


def read_request(model: type[Model], data: Any) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as invalid:
        raise RequestError(*shape_faults(invalid.errors(), model)) from None


def shape_faults(errors: Iterable[Mapping[str, Any]], model: Any = None) -> list[Fault]:
    """pydantic's errors as ours. They never echo the value, which may be one that JSON cannot carry."""
    faults = []
    for error, path in _without_branches(list(errors)):
        field = str(path[-1])[:80] if path else "The request"
        field = f"Entry {field} of {path[-2]}" if path[1:] and isinstance(path[-1], int) else field
        if error["type"] == "missing":
            code, message = "missing", f"{field} is required."
        elif error["type"] == "extra_forbidden":
            hint = suggest(field, sorted(fields_at(model, path[:-1])))
            code, message = "unknown_field", f"{quote(field)} is not a field here.{hint}"
        elif error["type"] in ("model_type", "model_attributes_type", "dict_type"):
            code, message = "invalid_value", f"{field} must be an object."
        else:
            code, message = "invalid_value", f"{field}: {error['msg'].removeprefix('Value error, ').rstrip('.?')}."
        faults.append(Fault(pointer(*path), code, message))
    return faults


def _without_branches(errors: list[Mapping[str, Any]]) -> Iterator[tuple[Mapping[str, Any], tuple[Any, ...]]]:
    """pydantic reports a value under each type of a union, and puts the type in its path. The nearest type is kept."""
    paths = [tuple(step for step in error["loc"] if not _BRANCH.fullmatch(str(step))) for error in errors]
    for number, (error, path) in enumerate(zip(errors, paths, strict=True)):
        if path != tuple(error["loc"]) and _is_of_type(error):
            near = range(max(0, number - 8), min(len(paths), number + 9))
            others = (n for n in near if n != number and paths[n][: len(path)] == path)
            if any(paths[n] != path or n < number or not _is_of_type(errors[n]) for n in others):
                continue
        yield error, path


def _is_of_type(error: Mapping[str, Any]) -> bool:
    return bool(error["type"].endswith("_type") or error["type"] in ("literal_error", "bool_parsing"))
