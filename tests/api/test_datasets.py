import gzip
import hashlib
import io
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bodies import india, v05
from flaretrace.ingest import limits
from flaretrace.store import workspace
from loggers import HEADER, RANGE, csv, destroyed, rows

DATA = rows()


def body_for(dataset, start="2026-03-14"):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    return india({"period": {"start": start, "end": "2026-04-30"}, "devices": [device]})


def test_bytes_are_kept_by_hash_and_a_repeat_is_a_200(api):
    data = csv(rows(100_000)).encode()
    first, again = api.post("/v1/datasets", content=data), api.post("/v1/datasets", files={"file": ("a.csv", data)})
    assert (first.status_code, again.status_code) == (201, 200)
    assert first.json()["id"] == again.json()["id"] == hashlib.sha256(data).hexdigest()
    assert api.get(first.headers["location"]).json() == again.json()
    assert api.get(first.headers["location"] + "/content").content == data


def test_the_answer_says_what_was_read(client):
    lines = csv(DATA[:60] + DATA[90:], HEADER.replace("degC", "°C")).replace(",", ";").replace(".", ",").splitlines()
    text = "\n".join(["Site A", *lines[:10], lines[0], *lines[9:], "Total;1;;;"]).replace(";900\n", ";NR\n", 1)
    account = client.post("/v1/datasets", content=text.encode("cp1252")).json()
    facts = [account[name] for name in ("ready", "encoding", "separator", "decimal", "header_row", "step_seconds")]
    assert facts == [True, "cp1252", ";", "comma", 2, 60]
    assert [(column["channel"], column.get("unit")) for column in account["columns"]] == [
        ("timestamp", None),
        ("flow", "Nm3/h"),
        ("ch4", "%"),
        ("flame", "1"),
        ("exhaust_temperature", "degC"),
    ]
    assert account["columns"][4]["examples"] == ["NR"]
    assert account["span"] == {"start": "2026-03-14T22:00:00", "end": "2026-03-15T01:00:00"}
    assert account["gaps"] == {
        "count": 1,
        "hours": 0.5,
        "ranges": [{"start": "2026-03-14T23:00:00", "end": "2026-03-14T23:30:00"}],
    }
    assert sorted(aside["rows"] for aside in account["set_aside"]) == [[12], [13], [len(lines) + 4]]


def test_an_ambiguous_file_is_kept_with_its_questions_and_an_id_carries_the_answer(client):
    data = rows(30, datetime(2026, 4, 3))
    text = csv(data, line="{r.time:%d/%m/%Y %H:%M},{r.flow},{r.ch4},{r.flame},{r.exhaust}")
    assert client.post("/v1/datasets?strict=true", content=text).json()["errors"][0]["pointer"] == "/query/date_order"
    asked = client.post("/v1/datasets", content=text).json()
    assert (asked["ready"], asked["questions"][0]["option"]) == (False, "date_order")
    assert client.post("/v1/evaluations", json=body_for(asked["id"])).status_code == 422
    settled = client.post("/v1/datasets", files={"file": text}, data={"date_order": "dmy"}).json()
    answer = client.post("/v1/evaluations", json=body_for(settled["id"])).json()
    assert answer["emission_reductions"] == pytest.approx(destroyed(data) * 0.9 * 29.8)


@pytest.mark.parametrize("dataset", ["0" * 64, "../etc/passwd", "0" * 64 + "~zz", "\x00"])
def test_an_unknown_dataset_is_named(client, dataset):
    (error,) = client.post("/v1/evaluations", json=body_for(dataset)).json()["errors"]
    assert (error["pointer"], error["code"]) == ("/devices/0/readings/dataset", "unknown_dataset")


def test_intervals_come_page_by_page(client):
    body = body_for(client.post("/v1/datasets", content=csv(DATA)).json()["id"])
    window, seen = {"device": "f", "start": "2026-03-14T22:00", "end": "2026-03-15T01:00", "limit": 70}, []
    while window["start"]:
        page = client.post("/v1/evaluations/intervals", params=window, json=body).json()
        seen += [
            dict(zip((column["key"] for column in page["columns"]), row["values"], strict=True)) for row in page["rows"]
        ]
        window["start"] = page["next"]
    assert [(row["flow_normal"], row["flaring.eta"]) for row in seen] == [(r.flow, 0.9 * r.flame) for r in DATA]
    assert client.post("/v1/evaluations/intervals?device=x", json=body).status_code == 422


def zip_bomb():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 60_000_000)
    return output.getvalue()


def sparse_workbook():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: gzip.compress(b"0" * 10_000_000) * 1000,
        zip_bomb,
        sparse_workbook,
        lambda: b"\n" * 13_000_000,
        lambda: b"a," * 600,
    ],
    ids=["gzip bomb", "zip bomb", "sparse workbook", "rows", "columns"],
)
def test_past_a_limit_is_refused(client, make):
    assert client.post("/v1/datasets", content=make()).status_code in (
        (413, 422) if make is sparse_workbook else (413,)
    )


def test_an_upload_past_the_limit_is_cut_off(client, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    assert client.post("/v1/datasets", content=iter([b"x" * 600] * 2)).status_code == 413


@pytest.mark.parametrize(
    "data", [b"", b"\x1f\x8b\x08junk", b"PK\x03\x04junk", b"PAR1junk", b'{"a": 1}', b'{"a', b"%PDF-1.7\n\xff\x00"]
)
def test_what_is_no_table_is_a_422(client, data):
    assert client.post("/v1/datasets", content=data).status_code == 422


CELLS = st.sampled_from(
    [
        "",
        '"',
        "1e999",
        "-1",
        "1,5",
        "\x00",
        "é",
        "2026-02-30 00:00",
        "9999-99-99",
        "31/12/99 24:00",
        "45000",
        "x;y",
        "\r",
    ]
)


@settings(max_examples=120)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), CELLS), max_size=8))
@pytest.mark.slow
def test_no_damage_to_a_file_causes_a_500(client, damage):
    table = [line.split(",") for line in csv(DATA[:4]).splitlines()]
    for row, column, cell in damage:
        table[row][column] = cell
    reply = client.post("/v1/datasets", content="\n".join(map(",".join, table)))
    assert reply.status_code in (200, 201, 422)
    if reply.is_success:
        body = body_for(reply.json()["id"]) | {"period": {"start": "2026-03-14", "end": "2026-03-14"}}
        assert client.post("/v1/evaluations", json=body).status_code in (200, 422)


def test_an_upload_that_is_being_read_does_not_stall_other_requests(client, monkeypatch):
    reading, release, examine = threading.Event(), threading.Event(), workspace.examine

    def slow(*arguments):
        reading.set()
        assert release.wait(60)
        return examine(*arguments)

    monkeypatch.setattr(workspace, "examine", slow)
    with ThreadPoolExecutor() as pool:
        uploads = [pool.submit(client.post, "/v1/datasets", content=csv(rows(seed=seed))) for seed in range(50, 53)]
        assert reading.wait(60)
        assert client.post("/v1/evaluations", json=v05()).json()["credits"] == 48699
        assert not any(upload.done() for upload in uploads)
        release.set()
    assert {upload.result().status_code for upload in uploads} == {201}
