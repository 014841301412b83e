"""`import flaretrace`, as in a notebook."""

import subprocess
import sys
from datetime import date
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest

import flaretrace
from bodies import india, v05
from forms import DATA, NAMES, table
from loggers import RANGE, csv, destroyed

TONNES = 0.9 * destroyed(DATA) * 29.8
DAY = {"period": {"start": date(2026, 3, 14), "end": np.datetime64("2026-03-14")}}
ROWS = pd.DataFrame(table()[1:], columns=NAMES)
FRAMES = {
    "pandas": ROWS,
    "indexed by time": ROWS.set_index("timestamp").rename_axis(None),
    "filtered, so that its index has gaps": ROWS.iloc[[*range(1, len(ROWS)), 0]].sort_index(),
    "in another zone": ROWS.assign(timestamp=ROWS.timestamp.dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo")),
    "32 bits, and true or false": ROWS.astype({"flow (Nm3/h)": "float32", "flame": bool}),
    "polars": pl.DataFrame(table()[1:], schema=NAMES, orient="row"),
    "lazy": pl.LazyFrame(table()[1:], schema=NAMES, orient="row"),
}


def with_flare(readings):
    return india(DAY | {"devices": [{"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": readings}]})


@pytest.mark.parametrize("name", FRAMES)
def test_a_frame_is_a_logger_file(name):
    assert flaretrace.evaluate(with_flare(FRAMES[name])).emission_reductions == pytest.approx(TONNES)


def test_paths_and_frames_go_together(tmp_path):
    (path := tmp_path / "first.csv").write_text(csv(DATA[:60]))
    assert flaretrace.evaluate(with_flare({"dataset": [path, ROWS[60:]]})).emission_reductions == pytest.approx(TONNES)


def test_numpy_numbers_and_series():
    months = pd.Series(np.full(12, 750_000), pd.period_range("2008-01", periods=12, freq="M"))
    body = v05(LFG_flare=months, w_CH4=np.float32(0.5), AF=np.float32(0.2), EL_IMP=pd.Series({2008: np.int64(120)}))
    assert flaretrace.evaluate(body).emission_reductions == pytest.approx(48_699.072, abs=1e-6)


@pytest.mark.parametrize(
    ("figure", "at"),
    [
        (np.nan, "/inputs/EL_IMP"),
        (pd.Series({2008: pd.NA}, dtype="Int64"), "/inputs/EL_IMP/2008"),
        (pd.Series([120], pd.to_datetime(["2008-01-01"])), "/inputs/EL_IMP"),
        (pd.Series([60, 60], [2008, 2008]), "/inputs/EL_IMP"),
        (object(), "/inputs/EL_IMP"),
    ],
)
def test_what_is_no_figure_is_refused(figure, at):
    with pytest.raises(flaretrace.RequestError) as refusal:
        flaretrace.evaluate(v05(EL_IMP=figure))
    assert refusal.value.faults[0].pointer.startswith(at)


def test_results_show_as_tables_and_text_stays_text():
    result = flaretrace.evaluate(v05(), overrides={"GWP_CH4": {"value": 21, "reason": "<b>mine</b>"}})
    assert result.vintages.to_pandas().credits.tolist() == [48_699]
    assert result.terms.to_polars().filter(term="MD_reg")["value"].item() == pytest.approx(0.2 * 0.9 * 3225.6)
    assert "support" not in result.terms["role"]
    assert "support" in result.all_terms["role"]
    assert "48,699 credits" in repr(result)
    assert "&lt;b&gt;mine" in result._repr_html_()


def test_compare_and_check_a_claim():
    sides = [{"methodology": "ACM0001@05", "programme": "cdm"}, {"methodology": "ACM0001@05", "programme": "vcs"}]
    body = v05(LFG_flare=None, PE_flare=None, LFG_electricity=1e6, LFG_total=1e6)
    compared = flaretrace.compare(body, sides)
    assert sum(compared.bridge["tonnes"]) == pytest.approx(358.4 * 0.8 * 7)
    assert "Global warming potential" in repr(compared)
    checked = flaretrace.check_claim(v05(), {"ER": np.float64(50_000)})
    assert (checked.material, checked.claims["status"]) == (True, ["departs"])
    assert "<table" in checked._repr_html_()


def test_a_request_in_a_file_is_exported(tmp_path):
    request = Path(__file__).parents[2] / "examples" / "synthetic-site" / "request.yaml"
    terms = openpyxl.load_workbook(flaretrace.export(request, tmp_path / "site.xlsx"))["Terms"]
    roles = {
        (row[-1].value or "support", terms.row_dimensions[row[0].row].hidden) for row in terms.iter_rows(min_row=2)
    }
    assert roles == {("printed", False), ("input", False), ("support", True)}
    short, whole = (
        flaretrace.export(request, tmp_path / "site.html", all_terms=on).read_text() for on in (False, True)
    )
    assert ("methane_metered" in short, "methane_metered" in whole) == (False, True)


def test_the_client_is_imported_without_the_engine():
    script = "import sys, flaretrace.client; print(sorted({'sympy', 'polars', 'numpy', 'pydantic'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_frames_floats_stay_what_they_are_beside_decimal_commas(frame):
    months = frame(
        {"month": ["2008-01", "2008-02"], "LFG_flare (Nm3)": [200.125, 100.125], "w_CH4 (%)": ["50,0", "50,0"]}
    )
    body = v05(
        {"period": {"start": "2008-01-01", "end": "2008-02-29"}}, LFG_flare=None, w_CH4=None, PE_flare=0, EL_IMP=0
    )
    assert flaretrace.evaluate(body, table=months).emission_reductions == pytest.approx(
        300.25 * 0.5 * 0.0007168 * 0.8 * 21
    )


@pytest.mark.parametrize(
    "odd",
    [
        np.ma.masked,
        {2008: 1, "2008": 2},
        pd.Series([1.0], index=pd.period_range("2008", periods=1, freq="Y-MAR")),
    ],
    ids=["masked", "a year twice", "a financial year"],
)
def test_what_could_be_misread_is_refused(odd):
    with pytest.raises(flaretrace.RequestError, match="/inputs/PE_flare"):
        flaretrace.evaluate(v05(PE_flare=odd))
