"""Deflections against the handbook formulas, and the properties that they need."""

import pytest
from pytest import approx

from tests.grader.describing import refusal, solve

EI = {"all": {"E": "200 GPa", "I": "5e7 mm^4"}}
CANTILEVER = {
    "kind": "beam",
    "joints": {"A": 0, "B": 4},
    "supports": {"A": "fixed"},
    "loads": [{"along": "AB", "down": 3}],
}
BRACKET = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    "members": ["AB", "BC"],
    "supports": {"A": "pin", "C": "pin"},
    "loads": [{"at": "B", "down": 6}],
}


def test_cantilever_under_a_uniform_load():
    answers = solve(
        CANTILEVER | {"sections": EI}, y="deflection B y", turn={"find": "rotation B", "unit": "deg"}
    )
    assert answers == approx({"y": -3 * 4**4 / (8 * 1e4), "turn": -3 * 4**3 / (6 * 1e4) * 57.29577951})


def test_a_tie_with_an_area_stretches_under_a_beam_that_has_none():
    # Propped by a spring: R (L³/3EI + h/EA) = wL⁴/8EI.
    hung = CANTILEVER | {
        "joints": {"A": 0, "B": 4, "C": [4, 3]},
        "bars": ["BC"],
        "supports": {"A": "fixed", "C": "pin"},
        "sections": {"AB": EI["all"], "BC": {"E": "200 GPa", "A": "10 mm^2"}},
    }
    assert solve(hung, T="force BC") == approx({"T": (3 * 256 / 8e4) / (64 / 3e4 + 3 / 2000)})


def test_a_misfit_moves_a_determinate_truss_without_any_properties():
    answers = solve(
        BRACKET | {"loads": [{"in": "BC", "too_short": "3 mm"}]}, y="deflection B y", BC="force BC"
    )
    assert answers == approx({"y": 0.005, "BC": 0})


def test_even_heating_of_a_free_indeterminate_truss_raises_no_force():
    members = ["AB", "BC", "CD", "DA", "AC", "BD"]
    square = {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "members": members,
        "supports": {"A": "pin", "B": "roller"},
        "sections": {"all": {"E": "200 GPa", "A": "500 mm^2", "alpha": "1.2e-5 /K"}},
        "loads": [{"in": members, "heat": "90 °F"}],
    }
    answers = solve(square, AC="force AC", x="deflection B x")
    assert answers["AC"] == 0
    assert answers["x"] == approx(1.2e-5 * 50 * 4)


@pytest.mark.parametrize("length", [3.1, 4.3, 7.7])
def test_a_heated_beam_between_walls_does_not_move(length):
    beam = {
        "kind": "beam",
        "joints": {"A": 0, "B": 1.3, "C": length},
        "supports": {"A": "fixed", "C": "fixed"},
        "sections": {"all": {"E": 2e8, "A": 3e-3, "I": 1e-4, "alpha": 1.2e-5}},
        "loads": [{"in": "AC", "heat": 30}],
    }
    answers = solve(beam, N="force AC", A="deflection A x", B="deflection B x")
    assert answers == {"N": approx(-2e8 * 3e-3 * 1.2e-5 * 30), "A": 0, "B": 0}


@pytest.mark.parametrize(
    ("problem", "phrase", "words"),
    [
        (CANTILEVER, "deflection B y", "E and I"),
        (CANTILEVER | {"sections": {"all": {"E": 1}}}, "rotation B", "needs I in sections"),
        (BRACKET, "deflection B y", "E and A"),
        (
            BRACKET | {"sections": {"all": {"E": 1}, "AB": {"A": 1}}},
            "deflection B y",
            "A in sections, for BC",
        ),
        (BRACKET | {"loads": [{"in": "AB", "heat": 5}]}, "deflection B y", "alpha"),
        (BRACKET, "rotation B", "is a pin"),
    ],
)
def test_a_missing_property_is_named(problem, phrase, words):
    assert words in str(refusal(problem | {"ask": {"a": phrase}}))
