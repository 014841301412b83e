"""What can be read in two ways is refused, with the place and the option that settles it."""

from datetime import datetime

import pytest

from bodies import value
from flaretrace.errors import RequestError
from loggers import HEADER, RANGE, Row, csv, destroyed, flare, rows, run

DATA = rows(30, datetime(2026, 4, 3))
APRIL = {"start": "2026-04-03", "end": "2026-04-03"}
REST = "{r.ch4},{r.flame},{r.exhaust}"
STEADY = [Row(r.time, 900.0, 50.0, 1, 900) for r in DATA]

CASES = {
    "day or month": (
        csv(DATA, line="{r.time:%d/%m/%Y %H:%M},{r.flow}," + REST),
        "date_order",
        "row 2 has '03/04/2026 00:00'",
        {"date_order": "dmy"},
    ),
    "actual volume": (
        csv(DATA, HEADER.replace("Nm3", "m3")),
        "columns",
        "columns.flow.unit",
        {"columns": {"flow": {"unit": "Nm3/h"}}},
    ),
    "no unit": (
        csv(DATA, HEADER.replace(" (Nm3/h)", "")),
        "columns/flow",
        "'flow' (index 1) has no unit",
        {"columns": {"flow": {"unit": "Nm3/h"}}},
    ),
    "standard volume": (
        csv(DATA, HEADER.replace("Nm3", "Sm3")),
        "columns/flow",
        "'Sm3/h'",
        {"columns": {"flow": {"unit": "Nm3/h"}}},
    ),
    "two rows for one time": (
        csv(DATA) + "2026-04-03 00:05:00,5,50,1,900\n",
        "duplicates",
        "row 7 and row 32",
        {"duplicates": "first"},
    ),
    "one name twice": (
        csv(DATA, HEADER + ",flow (Nm3/h)", "{r.time},{r.flow}," + REST + ",5"),
        "columns/flow",
        "(index 1) [first values 800.4 to 1196.3] and",
        {"columns": {"flow": {"index": 1}}},
    ),
    "a fraction headed per cent": (
        csv(DATA, line=lambda r: f"{r.time},{r.flow},{r.ch4 / 100},{r.flame},{r.exhaust}"),
        "columns/ch4",
        "says %",
        {"columns": {"ch4": {"unit": "fraction"}}},
    ),
    "a zone's abbreviation": (
        csv(DATA, HEADER.replace("timestamp", "Time (WET)")),
        "timezone",
        "WET",
        {"timezone": "UTC"},
    ),
    "a clock of ends": (
        csv(DATA, HEADER.replace("timestamp", "Interval end")),
        "timestamp_marks",
        "Interval end",
        {"timestamp_marks": "start"},
    ),
    "a unit and a word at odds": (
        csv(DATA, HEADER.replace("flow (N", "Normalised flow (")),
        "columns/flow",
        "normalised",
        {"columns": {"flow": {"unit": "Nm3/h"}}},
    ),
    "another device's flame": (
        csv(
            DATA,
            "timestamp,F1 flow (Nm3/h),ch4 (%),F2 flame,exhaust temp (C),F2 flow (Nm3/h)",
            "{r.time},{r.flow}," + REST + ",5",
        ),
        "columns/flow",
        "could each be flow",
        {"columns": {"flow": "F1 flow (Nm3/h)", "flame": "F2 flame"}},
    ),
    "devices in rows": (
        csv(DATA, HEADER + ",Unit", "{r.time},{r.flow}," + REST + ",A\n{r.time},5," + REST + ",B"),
        "duplicates",
        "set where",
        {"where": {"Unit": "A"}},
    ),
    **{
        header: (
            csv(DATA, HEADER.replace("flow (Nm3/h)", header)),
            "columns/flow",
            words,
            {"columns": {"flow": {"header": header, "unit": "Nm3/h"}}},
        )
        for header, words in {
            "flow (Nm3/h) x 0.1": "but also 'x 0.1'",
            "flow /10 (Nm3/h)": "but also '/10'",
            "flow (Nm3/h) at 20 °C": "but also '20c'",
            "Engine 2 flow (Nm3/h)": "not to be that of a device of type enclosed_flare",
        }.items()
    },
    "an abbreviation beside each time": (
        csv(DATA, line="{r.time} WET,{r.flow}," + REST),
        "timezone",
        "says WET",
        {"timezone": "UTC"},
    ),
    "two clocks": (
        csv(DATA, HEADER.replace("timestamp", "Logged,Received"), "{r.time},{r.time},{r.flow}," + REST),
        "columns/timestamp",
        "'Logged'",
        {"columns": {"timestamp": "Logged"}},
    ),
}


def fault_of(catalogue, device, **period):
    with pytest.raises(RequestError) as caught:
        run(catalogue, device, **(period or APRIL))
    return caught.value.faults[0]


@pytest.mark.parametrize("name", CASES)
def test_refused_until_an_option_settles_it(catalogue, name):
    text, option, words, options = CASES[name]
    fault = fault_of(catalogue, flare(text))
    assert fault.pointer == f"/devices/0/readings/{option}"
    assert words in fault.message
    assert value(run(catalogue, flare(text, **options), **APRIL), "F_CH4_flared") == pytest.approx(destroyed(DATA))


def test_thousands_or_decimals(catalogue):
    text = csv(DATA, HEADER.replace(",", ";"), "{r.time};1.200;50;1;900")
    assert fault_of(catalogue, flare(text)).pointer.endswith("/decimal")
    answer = run(catalogue, flare(text, decimal="comma"), **APRIL)
    assert answer["devices"][0]["months"][0]["values"]["gas_sent"] == pytest.approx(600)


def test_a_constant_amount_could_be_a_frozen_counter(catalogue):
    text = csv(STEADY, HEADER.replace("Nm3/h", "Nm3"), "{r.time},15," + REST)
    assert fault_of(catalogue, flare(text)).code == "ambiguous_kind"
    answer = run(catalogue, flare(text, columns={"flow": {"kind": "per_interval"}}), **APRIL)
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(STEADY))


def test_an_hour_that_summer_time_skips(catalogue):
    text, day = (
        csv(rows(120, datetime(2026, 3, 29, 1))),
        {"start": "2026-03-29", "end": "2026-03-29", "timezone": "Europe/Berlin"},
    )
    assert "Row 63 has 2026-03-29 02:01:00" in fault_of(catalogue, flare(text), **day).message
    assert run(catalogue, flare(text, timezone="+01:00"), **day)["credits"] > 0


def test_a_gauge_pressure_needs_the_airs(catalogue):
    header = "timestamp,flow (m3/h),ch4 (%),flame,exhaust_temperature (degC),temperature (degC),pressure (mbar)"
    text, gauge = (
        csv(DATA, header, "{r.time},{r.flow}," + REST + ",0,13.25"),
        {"columns": {"pressure": {"unit": "mbarg"}}},
    )
    assert "gauge" in fault_of(catalogue, flare(text)).message
    assert fault_of(catalogue, flare(text, **gauge)).pointer == "/devices/0/inputs/ambient_pressure"
    answer = run(catalogue, flare(text, inputs=RANGE | {"ambient_pressure": "100 kPa"}, **gauge), **APRIL)
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA))


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (csv(DATA, line="{r.time:%m}/13/2026 00:00,1," + REST) + "13/01/2026 00:00,1,50,1,900", {}, "mix two orders"),
        (csv(DATA, line="25/04/2026 {r.time:%H:%M},1," + REST), {"date_order": "mdy"}, "date_order is mdy, but row 2"),
        (csv(DATA).replace(".", ","), {}, "more fields than the header"),
        (csv(DATA[:1]), {}, "step_seconds"),
        (csv(DATA), {"columns": {"flow": "flow (Nm3)"}}, "Did you mean flow (Nm3/h)?"),
        (csv(DATA), {"columns": {"flw": "x"}}, "Did you mean flow?"),
        (csv(DATA, HEADER.replace("ch4 (%)", "x")), {}, "columns.ch4"),
        (
            csv(DATA, HEADER.replace(",", ";"), lambda r: f"{r.time};{r.flow:,.0f};50.1;1;900".replace(",", ".")),
            {},
            "Set decimal",
        ),
        (csv(DATA[:9]) + "13/04/2026 00:00,1,50,1,900", {}, "may have swapped"),
        (csv(DATA, line="{r.time},{r.flow},{r.ch4},Brennt,900"), {}, "columns.flame.true_when"),
        (CASES["another device's flame"][0], {"columns": {"flow": "F1 flow (Nm3/h)"}}, "seems to be another device's"),
        ("", {}, "no rows of readings"),
    ],
    ids=range(12),
)
def test_other_refusals(catalogue, text, options, words):
    assert words in fault_of(catalogue, flare(text, **options)).message
