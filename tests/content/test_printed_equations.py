"""Each printed equation evaluates from the symbols that its text prints, and from no others."""

import math

import pytest

from flaretrace.engine.rulebook.one_equation import EquationRequest, equations_of, evaluate_equation
from flaretrace.engine.rulebook.printed_symbols import printed_formula
from flaretrace.errors import RequestError
from flaretrace.rules.formula import symbols_of

DECAY = {"φ": 1, "f": 0, "GWP_CH4": 1, "OX": 0, "F": 0.75, "DOC_f": 1, "MCF": 1, "y": 2001, "x": [2000, 2001]}
DECAY |= {"W_j,x": [[10, 20], [30, 40]], "DOC_j": [0.4, 0.15], "k_j": [0.07, 0.4]}


@pytest.fixture
def equation(catalogue):
    return lambda ref, name, inputs: evaluate_equation(
        catalogue, catalogue.programs[ref], name, EquationRequest(inputs=inputs)
    )


@pytest.mark.parametrize(
    ("ref", "name", "inputs", "expected"),
    [
        ("ACM0001@05", "4", {"LFG_flare,y": 1e6, "w_CH4,y": 0.5, "D_CH4": 7e-4, "PE_flare,y": 210, "GWP_CH4": 21}, 340),
        ("ACM0001@04", "4", {"LFG_flare,y": 1e6, "w_CH4,y": 0.5, "D_CH4": 7e-4, "FE": 0.9}, 315),
        ("BM-WA03.002@1.0", "3", {"F_CH4,flared,y": 1, "F_CH4,EL,y": 2, "F_CH4,HG,y": 4, "F_CH4,NG,y": 8}, 15),
        ("TOOL06@04", "1", {"F_CH4,EG,t": [1, 3], "F_CH4,RG,t": [100, 100], "n": 2}, 0.93),
        ("TOOL08@03", "6", {"P_t": 1e5, "MM_i": 16, "R_u": 8000, "T_t": 250}, 0.8),
        (
            "TOOL04@06.0.1",
            "1",
            DECAY,
            0.4 * (10 * math.exp(-0.07) + 30) * -math.expm1(-0.07)
            + 0.15 * (20 * math.exp(-0.4) + 40) * -math.expm1(-0.4),
        ),
    ],
)
def test_from_the_printed_symbols(equation, ref, name, inputs, expected):
    assert equation(ref, name, inputs)["value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ref", "name", "inputs", "words"),
    [
        ("ACM0001@05", "4", {"LFG_flare": 1e6, "w_CH4": 0.5, "GWP_CH4": 21}, "PE_flare is required"),
        ("TOOL06@04", "1", {"F_CH4_EG": [1, 3, 5], "F_CH4_RG": [100] * 3, "n": 2}, "for 2 values"),
        ("TOOL04@06.0.1", "8", {"p_n,j": [0.1, 0.2]}, "for 3 values"),
    ],
)
def test_what_does_not_fit_the_equation_is_refused(equation, ref, name, inputs, words):
    with pytest.raises(RequestError, match=words):
        equation(ref, name, inputs)


def test_every_numbered_equation_asks_for_no_symbol_beyond_its_printed_ones(catalogue, equation):
    tried = 0
    for ref, program in catalogue.programs.items():
        for term, rule, _ in equations_of(program):
            if rule.formula and (number := program.number_of(rule)):
                try:
                    equation(ref, number, dict.fromkeys(symbols_of(printed_formula(term, rule)), 0.5))
                    faults = []
                except RequestError as error:
                    faults = error.faults
                assert not [f for f in faults if f.code in ("missing", "unknown_name")], (ref, rule.id)
                tried += 1
    assert tried > 150
