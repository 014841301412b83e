"""The warning on a column that is not understood, with the result under each of its values."""

from collections.abc import Callable
from contextlib import suppress

from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.intake.matching import Given
from flaretrace.errors import RequestError, quote
from flaretrace.readings.unknown_columns import CODE, Only, warning

_MOST_TRIALS = 8
"""Each is a whole evaluation."""


def report_unknown_columns(given: Given, findings: Findings, tonnes_with: Callable[[Only], float | None]) -> None:
    columns, trials = dict(given.tables.unknown_columns), _MOST_TRIALS
    for name, logged in given.logged.items():
        in_doubt = logged.series.remarks.values_in_doubt() if logged.series else {}
        columns |= {(name, header): counts for header, counts in in_doubt.items()}
    for (device, header), counts in columns.items():
        tonnes = {}
        if 1 < len(counts) <= trials:
            trials -= len(counts)
            with suppress(RequestError):
                tonnes = {
                    value: one for value in counts if (one := tonnes_with(Only(device, header, value))) is not None
                }
        whose = "The site's table" if device is None else f"Device {quote(device)}"
        finding = findings.find(CODE, "warning", f"{whose}: {warning(header, counts, tonnes)}")
        if device is not None:
            finding["device"] = device
