"""Taking in a request: its shape, its figures and its files, matched to a program's terms."""

from flaretrace.engine.intake.figures import figure, read_number, refuse, split_rate, unknown_key
from flaretrace.engine.intake.json_body import parse_json
from flaretrace.engine.intake.listed_files import file_spans
from flaretrace.engine.intake.maps import Entry
from flaretrace.engine.intake.matching import accepted_names
from flaretrace.engine.intake.request import (
    MAX_DEVICES,
    MAX_MAGNITUDE,
    Device,
    Digest,
    EvaluationRequest,
    Label,
    Override,
    Period,
    Readings,
    Value,
    read_request,
)
from flaretrace.engine.intake.timeline import Timeline, bounds
from flaretrace.engine.intake.vintages import Vintage, day_text
from flaretrace.readings.arrays import runs

__all__ = [
    "MAX_DEVICES",
    "MAX_MAGNITUDE",
    "Device",
    "Digest",
    "Entry",
    "EvaluationRequest",
    "Label",
    "Override",
    "Period",
    "Readings",
    "Timeline",
    "Value",
    "Vintage",
    "accepted_names",
    "bounds",
    "day_text",
    "figure",
    "file_spans",
    "parse_json",
    "read_number",
    "read_request",
    "refuse",
    "runs",
    "split_rate",
    "unknown_key",
]
