"""A question names the file, the candidates and an option, and following it gives the clean tonnes."""

import json
import re
from dataclasses import replace
from datetime import timedelta

import pytest

from bodies import codes, finding, india, value
from forms import DATA, NAMES, table, text, workbook, zipped
from loggers import HEADER, RANGE, csv, destroyed, flare, rows, run

REST = "{r.ch4},{r.flame},{r.exhaust}"
CHANGES = [r for n, r in enumerate(DATA) if not n or r.flame != DATA[n - 1].flame]
LONG = [
    ["Tag", "Time", "Value"],
    *([name, row[0], cell] for row in table()[1:] for name, cell in zip(NAMES[1:], row[1:], strict=True)),
]
OTHER = [replace(r, flow=r.flow / 2) for r in DATA]
CASES = {
    "only the air's flow": (
        csv(DATA, HEADER.replace("flow", "Caudal de aire")),
        "'aire'",
        {"columns": {"flow": "Caudal de aire (Nm3/h)"}},
    ),
    "a rival that is not understood": (
        csv(DATA, HEADER + ",Przepływ (Nm3/h)", "{r.time},{r.flow}," + REST + ",4000"),
        r"'flow \(Nm3/h\)'.*'Przepływ \(Nm3/h\)' \(index 5\) \[first values 4000",
        {"columns": {"flow": {"index": 1}}},
    ),
    "a fault flag": (
        csv([replace(r, flame=1 - r.flame) for r in DATA], HEADER.replace("flame", "Falla de llama")),
        "opposite of flame",
        {"columns": {"flame": {"header": "Falla de llama", "true_when": ["0"]}}},
    ),
    "a legend that reverses": (
        csv([replace(r, flame=1 - r.flame) for r in DATA], HEADER.replace("flame", "flame (0=on)")),
        "opposite of flame",
        {"columns": {"flame": {"index": 3, "true_when": [0]}}},
    ),
    "minus one": (csv([replace(r, flame=-r.flame) for r in DATA]), "-1", {"columns": {"flame": {"true_when": ["-1"]}}}),
    "cells of two units": (
        csv([replace(r, ch4=r.ch4 / 100) if n > 60 else r for n, r in enumerate(DATA)]),
        '"% or fraction"',
        {"columns": {"ch4": {"unit": "% or fraction"}}},
    ),
    "codes that may be a quality": (
        csv(
            DATA,
            HEADER + ",Quality",
            lambda r: f"{r.time},{r.flow},{r.ch4},{r.flame},{r.exhaust},{3 if r.flame else 8}",
        ),
        r"'3' \(\d+ rows\), '8'",
        {"columns": {"flow": {"quality": {"index": 5, "good": ["3"]}}}},
    ),
    "codes that are none": (
        csv(
            DATA, HEADER + ",Quality", lambda r: f"{r.time},{r.flow},{r.ch4},{r.flame},{r.exhaust},{r.time.minute % 3}"
        ),
        "or to false",
        {"columns": {"flow": {"quality": False}}},
    ),
    "rows that end early": (csv(DATA, HEADER + ",Spare"), "fewer fields", {"odd_rows": "read"}),
    "a sheet for each device": (
        workbook({"Flare": table(), "Engine": table(OTHER)}),
        "'Flare', 'Engine'",
        {"sheet": "Flare"},
    ),
    "sheets that overlap": (workbook({"A": table(), "B": table(OTHER)}), "set sheet", {"sheet": "A"}),
    "a file for each device": (
        zipped({"1.csv": csv(DATA), "2.csv": csv(OTHER)}),
        "'1.csv'.*'2.csv'.*set member",
        {"member": "1*"},
    ),
    "a code page that is not known": (
        csv(DATA, HEADER.replace("flow", "Расход газа")).encode("cp1251"),
        "cp1251",
        {"encoding": "cp1251"},
    ),
    "a zone that is not the site's": ("Time zone: CET\n" + csv(DATA), "CET", {"timezone": "UTC"}),
    "tags that say nothing": (
        text(LONG).replace("flow (Nm3/h)", "FT101"),
        "'FT101'",
        {"columns": {"flow": {"tag": "FT101", "unit": "Nm3/h"}}},
    ),
}


def evaluation(dataset, **options):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset, **options}}
    return india({"period": {"start": "2026-03-14", "end": "2026-03-14"}, "devices": [device]})


@pytest.mark.parametrize("name", CASES)
def test_following_a_question_works(client, name):
    file, words, options = CASES[name]
    account = client.post("/v1/datasets", params={"name": "north cell.csv"}, content=file).json()
    errors = client.post("/v1/evaluations", json=evaluation(account["id"])).json()["errors"]
    assert errors[0]["pointer"].startswith("/devices/0/readings/")
    assert re.search(words, errors[0]["message"])
    assert "'north cell.csv'" in errors[0]["message"]
    assert not account["ready"]
    answer = client.post("/v1/evaluations", json=evaluation(account["id"], **options)).json()
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed(DATA))


def test_tags_that_are_logged_on_change_are_asked_about(client):
    changes = [["flame", r.time + timedelta(seconds=n * 17 % 60), r.flame] for n, r in enumerate(CHANGES)]
    dataset = client.post("/v1/datasets", content=text([row for row in LONG if row[0] != "flame"] + changes)).json()
    assert dataset["questions"][0]["option"] == "columns.flame.hold_seconds"
    answer = client.post(
        "/v1/evaluations", json=evaluation(dataset["id"], columns={"flame": {"hold_seconds": 7200}})
    ).json()
    lit_late = [r for n, r in enumerate(CHANGES) if n * 17 % 60]
    assert value(answer, "F_CH4_flared") == pytest.approx(destroyed([r for r in DATA if r not in lit_late]))


@pytest.mark.parametrize(
    ("options", "at"),
    [
        ({"columns": {"flow": {"units": "x"}}}, "columns/flow/units"),
        ({"columns": {"flow": 3}}, "columns/flow"),
        ({"columns": {"flow": {"quality": {"index": 1}}}}, "columns/flow/quality/good"),
        ({"columns": {"flow": {"quality": True}}}, "columns/flow/quality"),
        ({"columns": {"flow": "x" * 300}}, "columns/flow"),
        ({"where": {"Unit": [None]}}, "where/Unit/0"),
        ({"dataset": [1]}, "dataset/0"),
    ],
)
def test_a_pointer_ends_at_the_field(client, options, at):
    errors = client.post("/v1/evaluations", json=evaluation(**{"dataset": "0" * 64} | options)).json()["errors"]
    assert [error["pointer"] for error in errors] == [f"/devices/0/readings/{at}"]


@pytest.mark.parametrize(
    ("header", "line", "option"),
    [
        ("Time,Flow (Nm3/h),Zawartość (%)", "{r.time},{r.flow},{r.ch4}", "columns.ch4"),
        ("Time,Flow (m3/h),CH4 (%),Temp (C),Pressure (mbar)", "{r.time},{r.flow},{r.ch4},30,45", "columns.pressure"),
        ("Time,Air flow (Nm3/h),CH4 (%)", "{r.time},{r.flow},{r.ch4}", "columns.flow"),
    ],
)
def test_an_upload_that_would_not_evaluate_is_not_ready(client, header, line, option):
    account = client.post("/v1/datasets", content=csv(DATA, header, line)).json()
    assert (account["ready"], [question["option"] for question in account["questions"]]) == (False, [option])


def test_an_upload_says_which_devices_it_is_ready_for(client):
    account = client.post("/v1/datasets", content=csv(DATA, HEADER.replace("flow", "Flare flow"))).json()
    assert {"enclosed_flare", "engine"} & set(account["device_types"]) == {"enclosed_flare"}


def test_a_header_that_is_partly_understood_is_read_with_a_warning(catalogue):
    file = csv(DATA, HEADER.replace("flow", "Northern flow"))
    assert "'northern' is not understood" in finding(run(catalogue, flare(file)), "column_assumed")["message"]
    assert "column_assumed" not in codes(run(catalogue, flare(file, columns={"flow": "Northern flow (Nm3/h)"})))


def test_a_name_is_kept_as_text(client):
    data = csv(rows(seed=77))
    headers = {"Content-Disposition": "attachment; filename*=UTF-8''..%2Fme%C5%9Fale%00%0A.csv"}
    assert client.post("/v1/datasets", content=data, headers=headers).json()["name"] == "meşale.csv"
    assert client.post("/v1/datasets", files={"file": ("other.csv", data)}).json()["name"] == "meşale.csv"
    assert "meşale.csv" in json.dumps(client.post("/v1/datasets", content=data).json()["plans"], ensure_ascii=False)
