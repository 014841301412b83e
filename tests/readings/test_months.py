"""Tables of months and bills, in the forms that reports and utilities give them."""

from calendar import month_name, monthrange
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import codes, india, value
from flaretrace.errors import RequestError
from forms import text, workbook
from loggers import DENSITY, flare, run

GAS, SHARES = [452_310, 418_760, 467_905, 431_220], [48.2, 47.6, 49.1, 50.3]
FIRSTS = [date(2026, n, 1) for n in range(1, 5)]
LASTS = [day.replace(day=monthrange(2026, day.month)[1]) for day in FIRSTS]
NAMES = ["LFG flow (Nm3)", "CH4 (%)"]
METHANE = sum(gas * share / 100 for gas, share in zip(GAS, SHARES, strict=True)) * DENSITY


def evaluated(catalogue, file, start="2026-01-01", end="2026-04-30", **options):
    return run(catalogue, flare(file, kind="engine", inputs={}, **options), start=start, end=end)


def methane(*arguments, **options):
    return value(evaluated(*arguments, **options), "methane[f]")


def cells(
    label=lambda n: [f"{FIRSTS[n]:%b %Y}"], header=("Month",), names=NAMES, figures=lambda n: [GAS[n], SHARES[n]]
):
    return [[*header, *names], *([*label(n), *figures(n)] for n in range(4))]


def across(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def named(n):
    return [month_name[n + 1]]


OTHERS = cells(figures=lambda n: [1000 + n % 2, 40])
FORMS = {
    "year in the title": text([["Monitoring data 2026"], *cells(named)]),
    "year in the sheet's name": workbook({"2025": cells(named, figures=lambda n: [9 - n, 40]), "2026": cells(named)}),
    "fiscal year": text(cells(lambda n: ["2025-26" if n < 3 else "2026-27", *named(n)], ("FY", "Month"))),
    "two digits": text(cells(lambda n: [f"{FIRSTS[n]:%m-%y}"])),
    "range": text(cells(lambda n: [f"{FIRSTS[n]:%d/%m/%Y} - {LASTS[n]:%d/%m/%Y}"], ("Period",))),
    "from and to": text(cells(lambda n: [FIRSTS[n], LASTS[n]], ("From", "To"))),
    "to the next first": text(cells(lambda n: [FIRSTS[n], LASTS[n] + timedelta(days=1)], ("From", "To"))),
    "period ending": text(cells(lambda n: [f"{LASTS[n] + timedelta(days=1)} 00:00"], ("Period ending",))),
    "month-end stamps": text(cells(lambda n: [f"{LASTS[n]}T23:59:59+05:30"], ("Time",))),
    "dates with names": text(cells(lambda n: [f"{FIRSTS[n]:%d-%b-%Y}"])),
    "serials": text(cells(lambda n: [(FIRSTS[n] - date(1899, 12, 30)).days])),
    "across": workbook(
        {
            "ER": across(
                [
                    ["Parameter", "LFG to engine", "Methane content"],
                    ["Unit", "Nm3", "%"],
                    *cells(lambda n: [datetime(2026, n + 1, 1)])[1:],
                ]
            )
        }
    ),
    "subtotals": text([*cells()[:4], ["Q1 2026", sum(GAS[:3]), 48], cells()[4], ["Razem", sum(GAS), 48]]),
    "stacked": workbook({"ER": [["Table 1: Flare"], *OTHERS, ["Total", 4002], [], ["Table 2: Engine"], *cells()]}),
    "grouped": workbook(
        {
            "ER": [
                ["Month", "Flare", None, "Engine"],
                *cells(header=[None], names=NAMES * 2, figures=lambda n: [70 - n, 40, GAS[n], SHARES[n]]),
            ]
        }
    ),
    "daily average": text(
        cells(names=["LFG daily average (Nm3)", NAMES[1]], figures=lambda n: [GAS[n] / LASTS[n].day, SHARES[n]])
    ),
    "mean flow and hours": text(
        cells(
            names=["Average flow (Nm3/h)", "Operating hours", NAMES[1]],
            figures=lambda n: [GAS[n] / (650 - n), 650 - n, SHARES[n]],
        )
    ),
    "lakh": text(cells(names=["LFG flow in lakh (Nm3)", NAMES[1]], figures=lambda n: [GAS[n] / 1e5, SHARES[n]])),
    "wan": text(cells(names=["填埋气流量(万Nm3)", NAMES[1]], figures=lambda n: [GAS[n] / 1e4, SHARES[n]])),
    "unit column": text(
        cells(
            names=["LFG flow", "Unit", NAMES[1]],
            figures=lambda n: [*([GAS[n], "Nm3"] if n else [GAS[n] / 1000, "kNm3"]), SHARES[n]],
        )
    ),
    "methane by volume": text(
        cells(names=["Methane volume (Nm3)", NAMES[1]], figures=lambda n: [GAS[n] * SHARES[n] / 100, SHARES[n]])
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_it_gives_the_methane_of_its_plain_twin(catalogue, form):
    result = evaluated(catalogue, FORMS[form])
    assert value(result, "methane[f]") == pytest.approx(METHANE)
    assert "not_understood" not in codes(result)


@settings(max_examples=20)
@given(st.lists(st.integers(8, 40), min_size=5, max_size=7), st.integers(0, 7), st.integers(1, 30))
def test_bills_are_shared_by_days_and_two_periods_earn_what_one_does(catalogue, lengths, start, cut):
    first, lines, by_day = date(2026, 1, 24), [["From", "To", *NAMES]], {}
    for number, length in enumerate(lengths):
        gas, share = (10_000 + 3000 * (number % 2)) * length - 90_000 * (number == 1 and length > 9), 45 + number
        lines.append([first, first + timedelta(days=length - 1), gas, share])
        by_day |= {first + timedelta(days=n): gas / length * share / 100 * DENSITY for n in range(length)}
        first += timedelta(days=length)
    days, kind = list(by_day)[start:], {"flow": {"kind": "per_interval"}}
    for own in (days, days[:cut], days[cut:]):
        found = methane(catalogue, text(lines), str(own[0]), str(own[-1]), columns=kind)
        assert found == pytest.approx(sum(map(by_day.get, own)))


def test_a_month_of_which_the_period_has_five_days(catalogue):
    whole, april = text(cells()), GAS[3] * SHARES[3] / 100 * DENSITY
    with pytest.raises(RequestError, match="part_months"):
        methane(catalogue, whole, end="2026-04-05")
    assert methane(catalogue, whole, end="2026-04-05", part_months="whole") == pytest.approx(METHANE - april * 25 / 30)
    assert methane(catalogue, whole, end="2026-04-05", part_months="period") == pytest.approx(METHANE)
    goes_on = text([*cells(), ["May 2026", 400_000, 50]])
    assert methane(catalogue, goes_on, end="2026-04-05") == pytest.approx(METHANE - april * 25 / 30)
    result = evaluated(catalogue, text([*cells()[:4], ["Apr 2026", GAS[3] / 6, SHARES[3]]]), end="2026-04-05")
    assert value(result, "methane[f]") == pytest.approx(METHANE - april * 25 / 30)
    assert "month_taken_whole" in codes(result)


@pytest.mark.parametrize(
    ("rows", "names", "answer"),
    [
        (
            cells(names=[*NAMES, "Status"], figures=lambda n: [GAS[n], SHARES[n], "Forecast" if n > 2 else "Actual"]),
            "Forecast",
            {"ignore": ["Status"]},
        ),
        ([["Zuqa"], *OTHERS, ["Wyxo"], *cells()], "section", {"section": 2}),
        (cells(names=["Average LFG (Nm3)", NAMES[1]]), "average", {"columns": {"flow": {"kind": "per_interval"}}}),
        (
            cells(names=["Flow (Nm3/h)", NAMES[1]], figures=lambda n: [GAS[n] / 24 / LASTS[n].day, SHARES[n]]),
            "kind",
            {"columns": {"flow": {"kind": "rate"}}},
        ),
    ],
    ids=["forecast", "two tables", "average", "rate"],
)
def test_the_option_that_a_question_advises_settles_it(catalogue, rows, names, answer):
    with pytest.raises(RequestError, match=names):
        methane(catalogue, text(rows))
    assert methane(catalogue, text(rows), **answer) == pytest.approx(METHANE)


def test_days_that_no_bill_has_are_missing(catalogue):
    lines = cells(lambda n: [FIRSTS[n] + timedelta(days=3 * (n == 2)), LASTS[n]], ("From", "To"))
    with pytest.raises(RequestError, match="2026-03-01 to 2026-03-03"):
        methane(catalogue, text(lines))


def test_the_sites_table_must_say_which_amount_its_gas_is(evaluate, refusal):
    def body(header):
        table = {"series": text(cells(names=[header, NAMES[1]]))}
        return india({"period": {"start": "2026-01-01", "end": "2026-04-30"}, "table": table})

    assert "LFG flow" in refusal(body("LFG flow (Nm3)"))["/table/columns"].message
    assert value(evaluate(body("LFG to engines (Nm3)")), "F_CH4_EL") == pytest.approx(METHANE)


def test_registers_that_where_lists_are_added_up(catalogue):
    rows = [
        [f"{FIRSTS[n]:%b %Y}", name, GAS[n] * part, SHARES[n]]
        for n in range(4)
        for name, part in (("A", 0.25), ("B", 0.75))
    ]
    header, both = [["Month", "Register", *NAMES]], {"Register": ["A", "B"]}
    assert methane(catalogue, text(header + rows), where=both) == pytest.approx(METHANE)
    with pytest.raises(RequestError, match="2026-04 has rows for fewer"):
        methane(catalogue, text(header + rows[:-1]), where=both)


def test_a_rate_by_the_day_beside_the_days_that_were_run(catalogue):
    file = text(
        cells(names=["LFG flow (Nm3/day)", "Operating days", NAMES[1]], figures=lambda n: [GAS[n] / 20, 20, SHARES[n]])
    )
    with pytest.raises(RequestError, match="fewer days than a month"):
        methane(catalogue, file)
    assert methane(catalogue, file, columns={"flow": {"factor": "Operating days"}}) == pytest.approx(METHANE)


def test_a_row_may_name_its_days_of_a_month(catalogue):
    file = text(cells(label=lambda n: [f"{FIRSTS[n]:%b %Y}" if n else "15-31 Jan 2026"]))
    assert methane(catalogue, file, start="2026-01-15") == pytest.approx(METHANE)
