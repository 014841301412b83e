"""Names may be written in any script."""

import html

import pytest

from bodies import india
from loggers import RANGE, csv, rows

NAMES = [
    "Site\u00a0A",
    "\u6771\u4eac\u3000\u7b2c\u4e00",
    "\u0632\u0628\u0627\u0644\u0647\u200c\u0647\u0627",
    "Cell\u202f2\u200f",
    "\U0001fae9",
]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_is_kept_found_and_shown(client, name):
    device = {"id": name, "type": "enclosed_flare", "inputs": RANGE}
    definition = {
        "name": name,
        "site": name,
        "methodology": "BM-WA03.002@1.0",
        "inputs": india()["inputs"],
        "devices": [device],
    }
    definition["crediting_period"] = {"start": "2026-01-01", "end": "2026-12-31"}
    project = client.post("/v1/projects", json=definition).json()["id"]
    file = csv(rows(seed=NAMES.index(name) + 70))
    (added,) = client.post(f"/v1/projects/{project}/files", content=file, params={"name": f"{name}.csv"}).json()[
        "items"
    ]
    stored = client.post("/v1/calculations", json={"project": project, "name": name}).json()
    assert added["name"] == f"{name}.csv"
    assert any(f"Device '{name}'" in finding["message"] for finding in stored["findings"])
    for route, wanted in (("projects", project), ("calculations", stored["id"])):
        assert [item["id"] for item in client.get(f"/v1/{route}", params={"name": name}).json()["items"]] == [wanted]
    path = f"/v1/calculations/{stored['id']}"
    assert name in html.unescape(client.get(f"{path}/report").text)
    assert {
        client.get(f"{path}/{part}").status_code for part in ("report?format=pdf", "report?format=docx", "workbook")
    } == {200}


@pytest.mark.parametrize(
    "name", ["a\nb", "a\x00", "\x1b[2J", "a\x85b", "a\u2028b", "gpj.\u202eexe", "\u200c", "\u3000", "a\uffff"]
)
def test_controls_and_blanks_are_refused(refusal, name):
    assert list(refusal(india({"devices": [{"id": name, "type": "engine"}]}))) == ["/devices/0/id"]
