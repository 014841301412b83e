import io
import json
import zipfile

import pytest

from bodies import india
from flaretrace.exports.verification import verify
from loggers import RANGE, csv, rows
from servers import key_for


@pytest.fixture
def stored(api):
    owner = key_for(api, "acme")
    dataset = api.post("/v1/datasets", content=csv(rows()), headers=owner).json()["id"]
    devices = [{"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}]
    body = india({"period": {"start": "2026-03-14", "end": "2026-03-15"}, "devices": devices})
    api.headers.update(key_for(api, "acme", "verify"))
    return f"/v1/calculations/{api.post('/v1/calculations', json=body, headers=owner).json()['id']}"


def test_only_a_verifiers_key_adds_notes_and_it_stores_nothing_else(api, stored):
    for role in ("read", "write"):
        assert api.post(f"{stored}/notes", json={"text": "x"}, headers=key_for(api, "acme", role)).status_code == 403
    stranger = key_for(api, "other", "verify")
    assert api.post(f"{stored}/notes", json={"text": "x"}, headers=stranger).status_code == 404
    assert api.post("/v1/calculations", json=india()).status_code == 403
    for wrong in ({"finding": 999}, {"event": "evt_0"}, {"finding": 0, "opinion": "adverse"}, {"text": " "}):
        assert api.post(f"{stored}/notes", json={"text": "x"} | wrong).status_code == 422
    assert api.get(f"{stored}/notes").json()["items"] == []


def test_notes_name_their_key_change_no_figure_and_go_into_the_bundle(api, stored):
    before, event = api.get(stored).json(), api.get(f"{stored}/events").json()["items"][0]
    for about in ({"finding": 0}, {"event": event["id"]}, {"opinion": "unmodified"}):
        assert api.post(f"{stored}/notes", json={"text": "Seen in the log"} | about).status_code == 201
    notes = api.get(f"{stored}/notes").json()["items"]
    assert {note["key_id"] for note in notes} == {api.headers["Authorization"].split("_")[1]}
    assert notes[0]["about"] == before["findings"][0]["message"]
    assert api.get(stored).json() == before | {"status": "verified"}

    bundle, edited = api.get(f"{stored}/bundle").content, io.BytesIO()
    assert verify(io.BytesIO(bundle)).holds
    with zipfile.ZipFile(io.BytesIO(bundle)) as whole, zipfile.ZipFile(edited, "w") as copy:
        assert json.dumps(json.loads(whole.read("notes.json"))).count("Seen in the log") == 3
        for name in whole.namelist():
            copy.writestr(name, whole.read(name).replace(b'"unmodified"', b'"adverse"'))
    assert not verify(edited).holds
