"""What a file says beside its readings is harmless by its shape, acted on, asked about, or reported."""

import re
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import codes, finding, india, value
from flaretrace.errors import RequestError
from forms import workbook, zipped
from loggers import csv, flare, rows, run, sent

DATA = rows(192, datetime(2026, 3, 14), 900)
FIRST, SECOND, BAD = DATA[:96], DATA[96:], DATA[20:40]
GOOD = [r for r in DATA if r not in BAD]
HEADER, LINE = "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},1"
WORTH = 0.9 * 29.8
MONTHS = "Month,LFG flow (Nm3),CH4 (%)"

WORD = st.lists(st.sampled_from(["zu", "qa", "wy", "xo", "vrą", "ļe", "жи", "θα"]), min_size=2, max_size=4).map("".join)
PHRASE = st.lists(WORD, min_size=1, max_size=3).map(" ".join)
NUMBER = st.sampled_from(["0.1", "0,01", "10", "40", "200/5", "1000", "x10", "1.05", "3600"])
quick = settings(max_examples=30)


def engine(catalogue, *files, name="f", **options):
    return run(catalogue, flare(*files, kind="engine", inputs={}, name=name, **options))


def used(result, name="f"):
    return value(result, f"methane_used[{name}]")


def metered(catalogue, *files, kind="import_meter", **options):
    """In MWh, as the tonnes that they cost at a factor of 1."""
    body = india(PE_EC=None, grid_emission_factor=1, grid_losses=0)
    return -run(catalogue, flare(*files, kind=kind, inputs={}, **options), body=body)["emission_reductions"]


def asked(evaluate, *arguments, **options):
    with pytest.raises(RequestError) as caught:
        evaluate(*arguments, **options)
    return caught.value.faults[0]


def with_column(header, cell, data=DATA, title=""):
    return title + csv(data, f"{HEADER},{header}", lambda r: f"{LINE.format(r=r)},{cell(r)}")


def by_month(catalogue, text, **options):
    device = flare(text, kind="engine", inputs={}, **options)
    return run(catalogue, device, start="2026-01-01", end="2026-06-30")


def table(header="", cell=lambda number: ""):
    lines = [f"2026-0{n},{400_000 + 9000 * (n % 3)},50" + (f",{cell(n)}" if header else "") for n in range(1, 7)]
    return "\n".join([MONTHS + (f",{header}" if header else ""), *lines, ""])


def is_heeded(evaluate, quoted):
    try:
        warnings = [f["message"] for f in evaluate()["findings"] if f["code"] == "not_understood"]
    except RequestError as error:
        warnings = [fault.message for fault in error.faults]
    return any(quoted in message for message in warnings)


@quick
@given(
    PHRASE,
    NUMBER,
    st.sampled_from(["{}: {}", "{};{}", "{} = {}", "{1} {0}"]),
    st.sampled_from(["above", "below", "months"]),
)
def test_a_line_with_a_number_is_never_passed_over(catalogue, phrase, number, form, place):
    line = '"' + form.format(phrase, number) + '"\n'
    if place == "months":
        assert is_heeded(lambda: by_month(catalogue, line + table()), phrase)
    else:
        plain = csv(DATA, HEADER, LINE)
        assert is_heeded(lambda: engine(catalogue, line + plain if place == "above" else plain + line), phrase)


@quick
@given(
    PHRASE,
    st.lists(st.one_of(WORD, st.sampled_from(["", "0", "1", "3", "0.5", "60"])), min_size=2, max_size=2, unique=True),
    st.integers(1, 190),
    st.booleans(),
)
def test_a_column_that_parts_the_rows_is_never_passed_over(catalogue, header, values, start, of_months):
    if of_months:
        assert is_heeded(lambda: by_month(catalogue, table(header, lambda n: values[n > 1 + start % 5])), header)
    else:
        odd = set(DATA[start : start + 7])
        assert is_heeded(lambda: engine(catalogue, with_column(header, lambda r: values[r in odd])), header)


HARMLESS_LINES = st.sampled_from(
    [
        "{0}",
        "Site: {0}",
        "Serial no: 48213",
        "{0} 14.03.2026",
        "{0} March 2026",
        "Exported,2026-03-16 08:15:00",
        "Meter number,0001",
        "Interval: 15 min",
        "Model,R10",
        "{0} FT-101",
        "Records: 192",
        "Page 1",
    ]
)
HARMLESS_COLUMNS = st.sampled_from(
    [
        ("{0}", lambda r: round(r.flow * 0.37 % 11, 2)),
        ("{0}", lambda r: DATA.index(r) + 500),
        ("{0}", lambda r: "same"),
        ("{0}", lambda r: 7),
        ("{0}", lambda r: ""),
        ("{0}", lambda r: (r.time + timedelta(hours=2)).time()),
        ("{0}", lambda r: r.time.date()),
        ("{0} (kPa)", lambda r: 99 + r.time.hour % 2),
        ("O2 (%)", lambda r: r.time.hour % 2),
        ("Weekday", lambda r: f"{r.time:%a}"),
        ("Blower running", lambda r: r.time.hour % 2),
        ("Error", lambda r: 0),
        ("Multiplier", lambda r: 1),
    ]
)


@settings(max_examples=50)
@given(PHRASE, st.lists(HARMLESS_LINES, max_size=3), HARMLESS_COLUMNS)
def test_what_is_harmless_brings_no_noise(catalogue, phrase, lines, column):
    title = "".join(line.format(phrase) + "\n" for line in lines)
    result = engine(catalogue, with_column(column[0].format(phrase), column[1], title=title) + "Total,99999,,\n")
    assert used(result) == pytest.approx(sent(DATA, 900))
    assert "not_understood" not in codes(result)


def test_the_warning_gives_the_tonnes_under_each_value_and_where_settles_it(catalogue):
    file = with_column("Jakość", lambda r: "szacunek" if r in BAD else "pomiar")
    message = finding(engine(catalogue, file), "not_understood")["message"]
    tonnes = [float(text) for text in re.findall(r"give ([\d.]+) t", message)]
    assert tonnes == pytest.approx([sent(GOOD, 900) * WORTH, sent(BAD, 900) * WORTH], abs=1e-3)
    for options, data in (({"where": {"Jakość": "pomiar"}}, GOOD), ({"ignore": ["Jakość"]}, DATA)):
        result = engine(catalogue, file, **options)
        assert used(result) == pytest.approx(sent(data, 900))
        assert "not_understood" not in codes(result)


def test_the_tonnes_under_each_value_of_a_table_of_months(catalogue):
    result = by_month(catalogue, table("Rodzaj", lambda n: "plan" if n > 4 else "wykonanie"))
    tonnes = [
        float(t.replace(",", "")) for t in re.findall(r"give ([\d.,]+) t", finding(result, "not_understood")["message"])
    ]
    assert sum(tonnes) == pytest.approx(result["emission_reductions"], abs=1e-2)
    assert tonnes[1] / sum(tonnes) == pytest.approx(818 / 2454)


@pytest.mark.parametrize(
    ("header", "good", "bad"),
    [
        ("Comm fault", "0", "1"),
        ("Error code", "0", "139"),
        ("Calibrating", "no", "yes"),
        ("Substitute", "false", "true"),
        ("Remarks", "", "estimated - meter removed"),
        ("Art", "VAL", "EST"),
        ("Source", "Measured", "Forecast"),
        ("Run time (min)", "15", "9"),
        ("Operating time", "1.00", "0.40"),
    ],
)
def test_rows_that_a_column_calls_no_readings_earn_nothing(catalogue, header, good, bad):
    file = with_column(header, lambda r: bad if r in BAD else good)
    result = engine(catalogue, file)
    assert used(result) == pytest.approx(sent(GOOD, 900))
    assert "not_understood" not in codes(result)
    assert used(engine(catalogue, file, ignore=[header])) == pytest.approx(sent(DATA, 900))
    assert used(engine(catalogue, file, plans=result["devices"][0]["plans"])) == pytest.approx(sent(GOOD, 900))


def meter_file(title="", header="", cell="", data=DATA):
    return title + csv(data, "Time,Import (kWh)" + header, lambda r: f"{r.time},{r.flow / 1000:.4f}{cell}")


@pytest.mark.parametrize(
    ("file", "factor", "times"),
    [
        (meter_file("Multiplying factor,200\n"), 200, 200),
        (meter_file("CT ratio: 200/5\n"), 40, 40),
        (meter_file("All figures in thousands\n"), 1000, 1000),
        (meter_file(header=",CT multiplier", cell=",40"), "CT multiplier", 40),
        (meter_file(header=" x0.1"), 0.1, 0.1),
    ],
    ids=["title", "ratio", "thousands", "column", "header"],
)
def test_a_factor_is_asked_about_and_then_applied(catalogue, file, factor, times):
    assert "columns.output.factor" in asked(metered, catalogue, file).message
    total = sum(r.flow for r in DATA) / 1e6
    assert metered(catalogue, file, columns={"output": {"factor": factor}}) == pytest.approx(total * times)
    assert metered(catalogue, file, columns={"output": {"factor": 1}}) == pytest.approx(total)


def test_a_row_of_scales_is_asked_about_for_each_column(catalogue):
    file = csv([replace(r, flow=r.flow * 10) for r in DATA], HEADER + "\nScale,0.1,1,1", LINE)
    assert asked(engine, catalogue, file).pointer.endswith("/columns/flow/factor")
    assert used(engine(catalogue, file, columns={"flow": {"factor": 0.1}})) == pytest.approx(sent(DATA, 900))


def test_a_meters_load_may_be_that_of_its_running_time(catalogue):
    file = csv(DATA, "Time,Import (kW),Operating time", lambda r: f"{r.time},{r.flow},{0.5 if r in BAD else 1}")
    assert "Operating time" in asked(metered, catalogue, file).message
    expected = (sum(r.flow for r in GOOD) + sum(r.flow for r in BAD) / 2) / 4000
    assert metered(catalogue, file, columns={"output": {"factor": "Operating time"}}) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Gas to", lambda r: "Vent" if r in BAD else "Engine"), ("Qxz", lambda r: "Flare"), ("Normalised", lambda r: "n")],
)
def test_a_column_that_contradicts_the_device_or_the_unit_is_asked_about(catalogue, header, cell):
    assert header in asked(engine, catalogue, with_column(header, cell)).message


def test_an_export_meter_is_not_given_an_import(catalogue):
    file = csv(DATA, "Time,Energy (kWh),Direction", "{r.time},{r.flow},Import")
    assert "Import" in asked(run, catalogue, flare(file, kind="export_meter", inputs={})).message
    assert metered(catalogue, file) == pytest.approx(sum(r.flow for r in DATA) / 1000)


@pytest.mark.parametrize("how", ["files", "zip", "plan"])
def test_a_later_file_of_another_device_is_asked_about(catalogue, how):
    one, two = (with_column("Unit", lambda _, n=n: f"Engine {n}", data) for n, data in ((1, FIRST), (2, SECOND)))
    plans = [{k: v for k, v in plan.items() if k != "tables"} for plan in engine(catalogue, one)["devices"][0]["plans"]]
    files, options = {
        "files": ((one, two), {}),
        "zip": ((zipped({"a": one, "b": two}),), {}),
        "plan": ((two,), {"plans": plans}),
    }[how]
    assert "Engine 2" in asked(engine, catalogue, *files, **options).message
    assert "not_understood" not in codes(engine(catalogue, *files, ignore=["Unit"], **options))


@pytest.mark.parametrize(
    ("before", "after", "reopens"),
    [
        (("Site: North\n", "7"), ("Site: South\n", "7"), True),
        (("", "7"), ("", "8"), True),
        (("", "7"), ("Zuqa\n", "7"), True),
        (("Meter no 17\n", "7"), ("Meter no 18\n", "7"), True),
        (("Log of 14 March 2026\nRecords: 96\n", "7"), ("Log of 15 March 2026\nRecords: 95\n", "7"), False),
    ],
)
def test_any_difference_from_the_first_file_reopens_that_point(catalogue, before, after, reopens):
    files = [
        with_column("Qxz", lambda _, c=cell: c, data, title)
        for (title, cell), data in ((before, FIRST), (after, SECOND))
    ]
    result = engine(catalogue, *files)
    assert ("not_understood" in codes(result)) == reopens
    assert ("not_understood" in codes(engine(catalogue, *files, plans=result["devices"][0]["plans"]))) == reopens


def test_an_answered_factor_does_not_outlive_its_line(catalogue):
    def plans(file, **options):
        result = run(catalogue, flare(file, kind="engine", inputs={}, **options))
        return [{k: v for k, v in plan.items() if k != "tables"} for plan in result["devices"][0]["plans"]]

    first, second = (csv(data, HEADER, LINE) for data in (FIRST, SECOND))
    known = plans("Multiplier: 2\n" + first, columns={"flow": {"factor": 2}})
    assert used(engine(catalogue, "Multiplier: 2\n" + second, plans=known)) == pytest.approx(2 * sent(SECOND, 900))
    for later in ("Multiplier: 3\n" + second, second):
        assert asked(engine, catalogue, later, plans=known).pointer.endswith("/flow/factor")


def test_an_index_follows_its_column_to_another_place(catalogue):
    first = csv(FIRST, "Time,FT-1 (Nm3/h),FT-2 (Nm3/h),CH4 (%),Running", "{r.time},5,{r.flow},{r.ch4},1")
    second = csv(SECOND, "Time,FT-2 (Nm3/h),FT-1 (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},5,{r.ch4},1")
    columns = {"flow": {"index": 2}}
    plans = engine(catalogue, first, columns=columns)["devices"][0]["plans"]
    assert used(engine(catalogue, second, columns=columns, plans=plans)) == pytest.approx(sent(SECOND, 900))


def test_whole_numbers_prove_no_decimal_mark(catalogue):
    def file(data, cell):
        return csv(data, "Time;Import (kWh)", lambda r: f"{r.time};{cell(r)}")

    meter = flare(file(FIRST, lambda r: int(r.flow)), kind="import_meter", inputs={})
    first = run(catalogue, meter, body=india(PE_EC=None, grid_emission_factor=1))
    later = file(SECOND, lambda r: f"{int(r.flow):,}".replace(",", "."))
    assert asked(metered, catalogue, later, plans=first["devices"][0]["plans"]).pointer.endswith("/decimal")


def test_an_answered_unit_does_not_overrule_a_files_own(catalogue):
    file, columns = csv(DATA, HEADER, LINE), {"flow": {"unit": "Nm3/day"}}
    assert "Nm3/h" in asked(engine, catalogue, file, columns=columns).message
    assert used(engine(catalogue, file, columns=columns, ignore=["Nm3/h"])) == pytest.approx(sent(DATA, 900) / 24)
    named = {"flow": {"header": "Flow (Nm3/h)", "unit": "Nm3/day"}}
    assert used(engine(catalogue, file, columns=named)) == pytest.approx(sent(DATA, 900) / 24)


def test_a_recorders_fourth_input_is_no_methane_by_its_name(catalogue):
    file = csv(DATA, "Time,CH1,CH2 (%),CH3 (Nm3/h),CH4 (%)", "{r.time},1,{r.ch4},{r.flow},66.5")
    columns = {"operating": "CH1", "flow": "CH3 (Nm3/h)"}
    assert "CH2" in asked(engine, catalogue, file, columns=columns).message
    legend = "CH2,Methane\nCH4,Blower speed\n"
    described = csv(DATA, legend + "Time,CH1,CH2,CH3,CH4\n,,%,Nm3/h,%", "{r.time},1,{r.ch4},{r.flow},66.5")
    assert used(engine(catalogue, described, columns={"operating": "CH1", "flow": "CH3"})) == pytest.approx(
        sent(DATA, 900)
    )


def test_a_sheets_name_is_a_line(catalogue):
    cells = [HEADER.split(","), *([r.time, r.flow, r.ch4, 1] for r in DATA)]
    for name, is_open in (
        ("Zuqa x10", True),
        ("Forecast", True),
        ("Sheet1", False),
        ("2026-03", False),
        ("Data (2)", False),
    ):
        assert ("not_understood" in codes(engine(catalogue, workbook({name: cells})))) == is_open, name


@pytest.mark.parametrize(
    "line",
    [
        "Převod 1:10",
        "Multiplier: ten",
        "Flow is in scfm",
        "Meter out of service 10:00 - 16:00",
        "Flare 1",
        "Total (x0.1),12354",
        "Mnożnik: 0,1",
    ],
)
def test_a_line_that_changes_their_meaning_is_heeded_above_and_below_the_rows(catalogue, line):
    plain = csv(DATA, HEADER, LINE)
    for text in (f"{line}\n{plain}", f"{plain}{line}\n"):
        assert is_heeded(partial(engine, catalogue, text), line.partition(",1235")[0])


@pytest.mark.parametrize(
    "line",
    ["Page 1 of 1", "Tel: 0113 496 0000", "Report Saturday 14 March 2026", "Export no: 881", "Trend 00:00 - 23:59"],
)
def test_a_line_that_names_counts_or_dates_is_harmless(catalogue, line):
    assert "not_understood" not in codes(engine(catalogue, f"{line}\n" + csv(DATA, HEADER, LINE)))


@pytest.mark.parametrize(
    ("header", "usual", "odd"), [("Násobitel", 0.1, 0.1), ("Czas pracy (min)", 15, 0), ("Vent valve (%)", 0, 100)]
)
def test_a_column_in_the_shape_of_a_factor_or_a_share_of_time_is_heeded(catalogue, header, usual, odd):
    assert is_heeded(partial(engine, catalogue, with_column(header, lambda r: odd if r in BAD else usual)), header)


@pytest.mark.parametrize(
    ("tag", "usual", "odd"), [("Flow meter fault", 0, 1), ("Data quality", "Good", "Bad"), ("Run time (min)", 15, 0)]
)
def test_a_tag_that_says_which_rows_count_is_acted_on(catalogue, tag, usual, odd):
    def lines(r):
        values = {"Flow (Nm3/h)": r.flow, "CH4 (%)": r.ch4, "Running": 1, tag: odd if r in BAD else usual}
        return "\n".join(f"{name},{r.time},{value}" for name, value in values.items())

    assert used(engine(catalogue, csv(DATA, "Tag,Time,Value", lines))) == pytest.approx(sent(GOOD, 900))


def test_a_factor_on_a_sheet_of_notes_is_asked_about(catalogue):
    table = [HEADER.split(","), *([r.time, r.flow, r.ch4, 1] for r in DATA)]
    book = workbook({"Data": table, "Notes": [["Flow multiplier", 0.1]]})
    assert asked(engine, catalogue, book).code == "ambiguous_factor"
    assert used(engine(catalogue, book, columns={"flow": {"factor": 0.1}})) == pytest.approx(sent(DATA, 900) / 10)


def test_only_the_rows_with_nothing_in_a_column_can_count(catalogue):
    text = with_column("Uwagi", lambda r: "szacunek" * (r in BAD))
    assert used(engine(catalogue, text, where={"Uwagi": ""})) == pytest.approx(sent(GOOD, 900))


@pytest.mark.parametrize("title", ["Daily averages", "(000s)", "Dane w tysiącach", "Gas sent to flare"])
def test_a_title_that_changes_a_table_of_months_is_heeded(catalogue, title):
    assert is_heeded(partial(by_month, catalogue, f"{title}\n{table()}"), title)
