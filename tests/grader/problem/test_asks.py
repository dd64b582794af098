"""The options of an ask, formulas and choices."""

import pytest
from pytest import approx

from tests.grader.describing import refusal, solve, variant_of

BRACKET = {
    "kind": "truss",
    "let": {"area": "400 mm^2"},
    "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    "members": ["AB", "BC"],
    "supports": {"A": "pin", "C": "pin"},
    "loads": [{"at": "B", "down": 6}],
}
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 9},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"along": "AB", "at": 3, "down": 10}, {"along": "AB", "at": 6, "down": 10}],
}


def part(description, ask):
    return variant_of(description | {"ask": {"a": ask}}).parts["a"]


def test_a_formula_uses_earlier_answers_in_the_files_units():
    answers = solve(
        BRACKET, F={"find": "force BC", "unit": "N"}, stress={"formula": "F / area", "unit": "MPa"}
    )
    assert answers == approx({"F": 10_000, "stress": 25})


def test_a_formula_may_use_answers_that_are_not_asked():
    assert (
        part(BRACKET, {"formula": "abs(F) * 1000 / 400 MPa", "using": {"F": "force AB"}}).key_text == "20 MPa"
    )


def test_a_choice_by_conditions_and_a_fixed_one():
    by_sign = part(BRACKET, {"choices": {"a tie": "F > 0", "a strut": "F < 0"}, "using": {"F": "force AB"}})
    assert (by_sign.kind, by_sign.choices, by_sign.key) == ("choice", ("a tie", "a strut"), "a strut")
    assert part(BRACKET, {"choices": ["yes", "no"], "answer": "no"}).key == "no"


def test_a_choice_needs_exactly_one_right_answer():
    assert "exactly one" in str(
        refusal(BRACKET | {"ask": {"a": {"choices": {"x": "area > 0", "y": "area < 1"}}}})
    )


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (0.01, 0)),
        ({"tolerance": "2 %"}, (0.02, 0)),
        ({"tolerance": 0.5}, (0, 0.5)),
        ({"tolerance": "500 N"}, (0, 0.5)),
        ({"tolerance": ["1%", "0.5 kN"], "unit": "N"}, (0.01, 500)),
    ],
)
def test_tolerances(options, expected):
    assert tuple(part(BRACKET, {"find": "force AB"} | options).tolerance) == approx(expected)


def test_a_zero_key_has_a_band_from_the_largest_value_of_its_kind():
    assert (part(BRACKET, "reaction A y").key, part(BRACKET, "reaction A y").zero_band) == (0, approx(0.01))
    assert part(BEAM, "moment in AB at A").zero_band == approx(0.03)
    # With no moment anywhere, the band is 0.01% of the largest force times the size.
    assert part(BEAM | {"loads": [{"at": "B", "right": 10}]}, "moment in AB at 2").zero_band == approx(0.009)


def test_a_plateau_gives_its_start_and_accepts_all_of_it():
    position = part(BEAM, "position of max moment in AB")
    assert position.key == approx(3)
    assert [tuple(place) for place in position.places] == [approx((3, 6))]


def test_a_function_holds_over_one_segment_only():
    assert part(BEAM, "moment function in AB from 6 to 9").key == approx([90, -10])
    assert "from 0 to 3" in str(refusal(BEAM | {"ask": {"a": "moment function in AB"}}))


def test_a_joint_off_the_span_yields_to_a_parameter_of_its_name():
    beam = BEAM | {"let": {"L": 4.5}, "joints": {"A": 0, "B": 9, "L": 11}}
    assert solve(beam, M="moment in AB at L", tip="moment in AL at L") == approx({"M": 30, "tip": 0})


def test_the_page_states_only_the_conventions_that_it_uses():
    text = variant_of(BEAM | {"ask": {"M": "max moment"}}).sign_convention
    assert "sagging" in text
    assert "Tension" not in text
    assert "left-hand side" in variant_of(BEAM | {"ask": {"M": "moment in BA at 1"}}).sign_convention
