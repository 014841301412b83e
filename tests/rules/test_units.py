import pytest

from flaretrace.engine.intake.figures import read_number
from flaretrace.errors import RequestError


@pytest.fixture
def read(catalogue):
    return lambda text, unit: read_number(text, "x", unit, unit, "/x", catalogue.vocabulary.units)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("5 Nm3", "Nm3", 5),
        ("5 Nm³", "Nm3", 5),
        ("2 kt", "t", 2000),
        ("25 degC", "K", 298.15),
        ("212 °F", "degC", 100),
        ("52 %", "fraction", 0.52),
        ("52%", "fraction", 0.52),
        ("120000 kWh", "MWh", 120),
        ("1 MWh", "GJ", 3.6),
        ("600 gCO2/kWh", "tCO2e/MWh", 0.6),
        ("0.12 1/yr", "1/yr", 0.12),
        ("2 kg CH4", "tCH4", 0.002),
        ("1e3", "t", 1000),
    ],
)
def test_conversions_are_exact(read, text, unit, expected):
    assert read(text, unit) == expected


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("1 ton", "t"),  # 907 kg to pint
        ("1 mt", "t"),  # 1 kg to pint
        ("1 Mt", "t"),
        ("1 ts", "t"),
        ("1 m3", "Nm3"),
        ("1 tCH4", "tCO2e"),
        ("1 t", "tCH4"),
        ("1 MW", "MWh"),
        ("1 degC/h", "K/h"),
        ("1,000 t", "t"),
        ("1 00", "t"),
        ("1 0000", "t"),
        ("1.000,5", "t"),
        ("1e999 t", "t"),
        ("nan", "t"),
        ("1 t/", "t"),
        ("\N{ARABIC-INDIC DIGIT ONE}", "t"),
    ],
)
def test_what_is_not_on_the_list_is_refused(read, text, unit):
    with pytest.raises(RequestError, match="/x: x"):
        read(text, unit)
