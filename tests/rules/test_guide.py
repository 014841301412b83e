"""Each recipe of the authoring guide, laid over the tutorial's files, loads and gives the figure that is worked out here."""

import json
import math
import re

import pytest

from authors import DENSITY, TUTORIAL, WORTH, logged, period_of, with_files
from bodies import codes
from flaretrace.rules.yaml_file import YamlFile

PAGE = (TUTORIAL.parents[1] / "docs/guides/authors/writing-a-methodology.md").read_text()
RECIPES = {
    section.partition("\n")[0]: blocks
    for section in PAGE.split("\n## ")
    if (blocks := re.findall(r"```yaml\n# (\S+)\n(.*?)```", section, re.DOTALL))
}
FLARE = {"id": "f", "type": "open_flare", "inputs": {"lfg_volume": 200_000, "ch4_fraction": 0.5}}
SENT = 100_000 * DENSITY
USUAL = SENT * 0.98 * WORTH
DECAY = {
    "waste": {"2026": 1000},
    "composition": {"food": 1},
    "climate": "tropical_wet",
    "site_type": "managed_anaerobic",
}
OWN_TYPES = {"W": {"2025": {"food": 1000}}, "L_j": {"food": 50}, "k_j": {"food": 0.1}}
HOT = logged("open_flare", [(600, 50, 300), (600, 50, 200)], "flow (Nm3/h),ch4 (%),exhaust temperature (degC)")


def forecast(inputs):
    return period_of(end="2026-01-31") | {"mode": "ex_ante", "inputs": inputs}


def own_version():
    inputs = {"LFG_electricity": 2000, "LFG_total": 2000, "w_CH4": 0.5, "AF": 0, "EL_IMP": 0, "ET": 0}
    return period_of() | {"methodology": "OWN@1", "inputs": inputs}


EXPECTED = {
    "Work device by device": [(period_of(FLARE), SENT * 0.96 * WORTH)],
    "Work from volumes": [(period_of(FLARE), USUAL)],
    "Defaults and tables": [
        (period_of(FLARE), USUAL * 0.95),
        (period_of(FLARE, cover="synthetic"), USUAL / 0.9 * 0.95),
    ],
    "Cases": [
        (period_of(FLARE, PE=7), USUAL - 7),
        (period_of(FLARE) | {"inputs": {"electricity_consumed": 10, "EF_grid": 0.5}}, USUAL - 5),
    ],
    "Lists, years and categories": [
        (period_of(FLARE) | {"inputs": {"fuels": [{"FC": 3, "EF_fuel": 3.2}]}}, USUAL - 9.6),
        (forecast(OWN_TYPES), 31 / 365 * 1000 * 50 * 0.1 * math.exp(-0.1) * DENSITY * 0.98 * WORTH),
    ],
    "Call a tool": [
        (forecast(DECAY), 0.5 * 31 / 365 * 0.75 * 0.9 * 16 / 12 * 0.25 * 150 * (1 - math.exp(-0.4)) * 0.98 * WORTH)
    ],
    "Conditions and checks": [(period_of(FLARE, PE=500), USUAL - 500)],
    "Rulings and sources": [(period_of(FLARE) | {"rulings": {"density": "closing_table"}}, USUAL * 662 / 716)],
    "Units and the vocabulary": [(period_of(FLARE | {"type": "lean_burn_engine"}), SENT * WORTH)],
    "Change an existing version": [(own_version(), 1000 * 0.000662 * 21)],
    "Your own rules for readings": [(period_of(HOT), 5 * DENSITY * 0.98 * WORTH), (period_of(FLARE), USUAL)],
}


def following(recipe):
    """An entry replaces the tutorial's of its name, and null deletes that."""
    files = {path.name: YamlFile(path.name, path.read_text()).data for path in TUTORIAL.iterdir()}
    for name, text in RECIPES[recipe]:
        data = files.setdefault(name, {})
        for key, stated in YamlFile(name, text).data.items():
            if isinstance(stated, dict):
                stated = {entry: value for entry, value in (data.get(key, {}) | stated).items() if value is not None}
            data[key] = stated
    return with_files({name: json.dumps(data) for name, data in files.items()})


@pytest.mark.parametrize("recipe", RECIPES)
def test_a_recipe_gives_its_figure(evaluate, recipe):
    rules = following(recipe)
    for body, tonnes in EXPECTED[recipe]:
        answer = evaluate(body, rules)
        assert answer["emission_reductions"] == pytest.approx(tonnes)
        assert ("high_emissions" in codes(answer)) == (recipe == "Conditions and checks")
        assert "whole_year_counted" not in codes(answer)
