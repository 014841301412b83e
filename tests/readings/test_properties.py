import contextlib
import gzip
import json
from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import india, v05, value
from flaretrace.errors import RequestError
from loggers import HEADER, RANGE, csv, destroyed, flare, rows, run

NO_TOTALS = dict.fromkeys(("LFG_flare", "w_CH4", "PE_flare"))
VERSIONS = st.sampled_from(
    [
        (india(), "F_CH4_PJ"),
        (v05(**NO_TOTALS), "MD_project"),
        (v05({"methodology": "ACM0001@04"}, **NO_TOTALS), "MD_project"),
    ]
)
KINDS = st.sampled_from(["enclosed_flare", "open_flare"])
DATA = st.builds(
    rows, st.integers(30, 150), st.just(datetime(2026, 3, 14, 23)), st.sampled_from([20, 60]), st.integers(0, 99)
)
quick = settings(max_examples=20)


def methane(catalogue, version, kind, *files):
    body, term = version
    return value(
        run(catalogue, flare(*files, kind=kind, inputs=RANGE if kind == "enclosed_flare" else {}), body=body), term
    )


@quick
@given(VERSIONS, KINDS, DATA, st.randoms())
def test_row_order_changes_nothing(catalogue, version, kind, data, random):
    assert methane(catalogue, version, kind, csv(random.sample(data, len(data)))) == methane(
        catalogue, version, kind, csv(data)
    )


@quick
@given(
    VERSIONS,
    KINDS,
    DATA,
    st.lists(st.integers(1, 29), min_size=1, max_size=4, unique=True),
    st.integers(0, 5),
    st.randoms(),
)
def test_splitting_a_file_changes_nothing(catalogue, version, kind, data, cuts, overlap, random):
    edges = [0, *sorted(cuts), len(data)]
    files = [csv(data[start : end + overlap]) for start, end in pairwise(edges)]
    random.shuffle(files)
    assert methane(catalogue, version, kind, *files) == methane(catalogue, version, kind, csv(data))


@quick
@given(
    VERSIONS,
    DATA,
    st.sampled_from([("Nm3/min", 1 / 60), ("Nm3/day", 24), ("Sm3at15/h", 288.15 / 273.15)]),
    st.sampled_from([("fraction", 0.01), ("%", 1)]),
    st.sampled_from([("K", 1, 273.15), ("degF", 1.8, 32)]),
)
def test_units_change_nothing(catalogue, version, data, flow, share, heat):
    header = f"timestamp,flow ({flow[0]}),ch4 ({share[0]}),flame,exhaust_temperature ({heat[0]})"
    text = csv(
        data,
        header,
        lambda r: f"{r.time},{r.flow * flow[1]},{r.ch4 * share[1]},{r.flame},{r.exhaust * heat[1] + heat[2]}",
    )
    assert methane(catalogue, version, "enclosed_flare", text) == pytest.approx(
        methane(catalogue, version, "enclosed_flare", csv(data))
    )


@quick
@given(
    VERSIONS,
    DATA,
    st.sampled_from([",", ";", "\t", "json"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.booleans(),
)
def test_file_form_changes_nothing(catalogue, version, data, form, encoding, zipped):
    text = csv(data).replace(",", form).replace(".", "," if form == ";" else ".")
    if form == "json":
        text = json.dumps([HEADER.split(","), *([str(r.time), r.flow, r.ch4, bool(r.flame), r.exhaust] for r in data)])
    file = gzip.compress(text.encode(encoding)) if zipped else text.encode(encoding)
    assert methane(catalogue, version, "enclosed_flare", file) == methane(
        catalogue, version, "enclosed_flare", csv(data)
    )


@quick
@given(VERSIONS, KINDS, DATA, st.integers(-20, 500))
def test_an_unlit_flare_earns_nothing(catalogue, version, kind, data, exhaust):
    unlit = [replace(r, flame=0, exhaust=exhaust) for r in data]
    assert methane(catalogue, version, kind, csv(unlit)) == pytest.approx(0, abs=1e-12)


@given(VERSIONS, KINDS, DATA, st.sets(st.integers(0, 149)))
def test_blanking_flow_never_raises_methane_destroyed(catalogue, version, kind, data, blanks):
    blanked = [replace(r, flow="") if index in blanks else r for index, r in enumerate(data)]
    assert methane(catalogue, version, kind, csv(blanked)) <= methane(catalogue, version, kind, csv(data)) + 1e-12


@given(st.integers(0, 9999).map(Random), st.sampled_from([30, 120, 600]), st.sampled_from([0.2, 0.5, 0.7]))
def test_lost_rows_never_stretch_the_others(catalogue, random, count, share):
    kept = [r for r in rows(count, datetime(2026, 3, 14)) if random.random() > share]
    with contextlib.suppress(RequestError):
        answer = run(catalogue, flare(csv(kept), inputs=RANGE | {"logger_applies_rules": True}))
        assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(kept))
