"""From an empty form, a person who follows only its errors reaches a result: for every version, tool and mode.

The person has the figures of the version's first examples, and otherwise answers with the plainest thing.
"""

import re

import pytest

from visits import visit
from worked_examples import CATALOGUE

FORMS = [(ref, mode) for ref, program in CATALOGUE.programs.items() for mode in program.goals]
OF_THE_API = re.compile(r"[{}]|\[\]|\b[a-z]{2,}(_[a-z]+)+\b|\b(null|true|false|map|JSON|object)\b|columns\.|/inputs")
ROUNDS = 14


class Person:
    def __init__(self, example, first):
        self.known = {name: value for page in (first, example) for name, value in page.shown.items() if value}
        self.controls = {name: one for page in (example, first) for name, one in page.fields.items()}

    def mend(self, page):
        """Gives what is to be typed, and the button to press."""
        typed = {}
        for target, message in page.errors:
            assert target in page.ids, f"{message!r} leads nowhere"
            assert not OF_THE_API.search(message), message
            if target == "/devices" and "/devices/0/id" not in page.fields:
                return typed, "Add a device"
            typed |= self.at(page, target, message)
        return typed, "Calculate"

    def at(self, page, target, message):
        """What the example has there; or else for another field that the message offers; or else the plainest."""
        whole = re.match(r"(.*/inputs/[^/]+)/", target)
        if whole and f"{whole[1]}/~table" in page.ids:
            return self.table(page, whole[1]) or self.offered(page, message) or self.plainest_table(page, whole[1])
        if target in self.known and target in page.shown and not page.shown[target]:
            return {target: self.known[target]}
        if target.startswith("/devices") and (own := self.device(page)):
            return own
        return self.offered(page, message) or self.plainest(page, target, message)

    def table(self, page, at):
        """Pasted, as the example's grid has it."""
        rows = {}
        for name, control in self.controls.items():
            if (cell := re.fullmatch(rf"{re.escape(at)}/(\d+)/.*", name)) and "aria-label" in control.attributes:
                heading = control.attributes["aria-label"].rpartition(", row")[0]
                rows.setdefault(cell[1], {})[heading] = (
                    control.options.get(control.value, control.value) if control.value else ""
                )
        filled = [row for row in rows.values() if any(row.values())]
        if not filled or any(text for name, text in page.shown.items() if name.startswith(f"{at}/")):
            return {}
        pasted = "\n".join("\t".join(cells) for cells in (filled[0], *(row.values() for row in filled)))
        return {f"{at}/~paste/text": pasted}

    def device(self, page):
        return {n: v for n, v in self.known.items() if n.startswith("/devices/") and page.shown.get(n) == ""}

    def offered(self, page, message):
        names = (name for name in self.known if page.shown.get(name) == "" and "/inputs/" in name)
        return {
            name: self.known[name]
            for name in names
            if name.rpartition("/")[2].replace("_", " ") in message.replace("_", " ")
        }

    def plainest(self, page, target, message):
        """The first choice, a half, or the least that the message allows."""
        control, least = page.fields[target], re.search(r"must be (at least|above) ([\d.]*\d)", message)
        if control.options:
            return {target: next(option for option in control.options if option)}
        if least:
            return {target: float(least[2]) + (least[1] == "above")}
        return {target: "50" if f"share:{target}" in page.fields else "0"}

    def plainest_table(self, page, at):
        """None; or all of the first category; or the same amount in each year of the period."""
        if at in page.fields:
            return {at: "[]"}
        first = next(name for name in page.shown if name.startswith(f"{at}/0/") and not name.endswith("@"))
        if f"share:{first}" in page.fields:
            return {first: "100"}
        years = range(int(self.known["/period/start"][:4]), int(self.known["/period/end"][:4]) + 1)
        return {f"{at}/~paste/text": "\n".join(f"{year}\t1000" for year in years)}


def follow_the_errors(client, ref, mode):
    person = Person(
        visit(client, "/calculate", methodology=ref, mode=mode), visit(client, "/calculate", methodology=ref)
    )
    page = visit(client, "/calculate", methodology=ref, mode=mode, blank="true").press("Calculate")
    for _ in range(ROUNDS):
        if "Trace" in page.words and not page.errors:
            return
        typed, button = person.mend(page)
        page = page.press(button, typed)
    pytest.fail(f"No result after {ROUNDS} rounds: {page.errors}")


@pytest.mark.slow
@pytest.mark.parametrize(("ref", "mode"), FORMS)
def test_every_blank_form_leads_to_a_result(client, ref, mode):
    follow_the_errors(client, ref, mode)


@pytest.mark.slow
@pytest.mark.parametrize(("ref", "mode"), FORMS)
def test_every_examples_form_gives_the_examples_result(client, evaluate, ref, mode):
    result = visit(client, "/calculate", methodology=ref, mode=mode).press("Calculate")
    if (example := client.app.state.service.workspace("default").examples.get((ref, mode))) is None:
        assert result.errors
        return
    assert result.errors == []
    sent = client.post("/v1/evaluations", content=result.fields["request"].value).json()
    for theirs, ours in zip(evaluate(example)["vintages"], sent["vintages"], strict=True):
        assert {key: term.get("value") for key, term in ours["terms"].items()} == {
            key: term.get("value") for key, term in theirs["terms"].items()
        }
