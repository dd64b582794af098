"""Deflections and slopes between the joints, against the closed forms that textbooks tabulate."""

import math

import pytest
from pytest import approx

from grader.drawing.figures import draw, key_figures
from grader.marking.keys import key_mathml, parts_keyed_otherwise
from grader.marking.marker import mark
from grader.marking.working.marker import coverage
from tests.grader.describing import refusal, solve, variant_of
from tests.support.solutions import check_solution

BEAM = {"kind": "beam", "joints": {"A": 0, "B": 8}, "in_terms_of": "EI"}
UNIFORM = [{"along": "AB", "down": 12}]
SIMPLE = BEAM | {"supports": {"A": "pin", "B": "roller"}, "loads": [{"along": "AB", "at": 3, "down": 70}]}
PROPPED = BEAM | {"supports": {"A": "fixed", "B": "roller"}, "loads": UNIFORM}
BUILT_IN = BEAM | {"supports": {"A": "fixed", "B": "fixed"}, "loads": UNIFORM}
CANTILEVER = BEAM | {"supports": {"A": "fixed"}, "loads": [{"at": "B", "down": 6}]}
#: The hinge passes 10 to the tip of the cantilever AB, which drops 10·4³/3 and turns by 10·4²/2.
HINGED = BEAM | {
    "joints": {"A": 0, "B": 4, "C": 10},
    "supports": {"A": "fixed", "C": "roller"},
    "hinges": ["B"],
    "loads": [{"along": "BC", "at": 3, "down": 20}],
}
COLUMN = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed"},
    "in_terms_of": "EI",
    "loads": [{"at": "C", "down": 10}],
}
#: With the load b = 3 from one end, the peak is √((L² − b²)/3) from the other.
FROM_B = math.sqrt((8**2 - 3**2) / 3)
PEAK = 70 * 3 * (8**2 - 3**2) ** 1.5 / (9 * math.sqrt(3) * 8)
CURVE = "7.292x^3 - 11.67<x-3>^3 - 284.4x"


def with_value(description):
    return {key: value for key, value in description.items() if key != "in_terms_of"} | {
        "sections": {"all": {"EI": 1000}}
    }


@pytest.mark.parametrize(
    ("description", "phrase", "expected"),
    [
        (SIMPLE, "deflection in AB at 3", -70 * 3**2 * 5**2 / (3 * 8)),
        (SIMPLE, "deflection in BA at 5", 70 * 3**2 * 5**2 / (3 * 8)),
        (SIMPLE, "deflection in BA at 5 y", -70 * 3**2 * 5**2 / (3 * 8)),
        (SIMPLE, "slope in AB at A", -70 * 3 * 5 * (8 + 5) / (6 * 8)),
        (SIMPLE, "peak deflection", PEAK),
        (SIMPLE, "min deflection in AB", -PEAK),
        (SIMPLE, "max deflection in AB", 0),
        (SIMPLE, "position of peak deflection in BA", FROM_B),
        (SIMPLE, "max rotation", 70 * 3 * 5 * (8 + 3) / (6 * 8)),
        (PROPPED, "position of zero moment in AB", 2),
        (PROPPED, "position of peak deflection in BA", 8 * (1 + math.sqrt(33)) / 16),
        (BUILT_IN, "peak deflection in AB", 12 * 8**4 / 384),
        (BUILT_IN, "position of zero moment in AB", 4 * (1 - 1 / math.sqrt(3))),
        (CANTILEVER, "deflection function in AB", [0, 0, -24, 1]),
        (CANTILEVER, "deflection function in AB with x from B", [-1024, 192, 0, -1]),
        (CANTILEVER, "rotation function in AB with x from B", [-192, 0, 3]),
        (HINGED, "rotation in AB at B", -80),
        (HINGED, "rotation in AC after B", 640 / 3 / 6 - 20 * 6**2 / 16),
        (COLUMN, "deflection in AB at 2 x", 30 * 2**2 / 2),
        (COLUMN, "deflection in AB at 2", -30 * 2**2 / 2),
        (COLUMN, "peak deflection in BC", 30 * 4 * 3 + 10 * 3**3 / 3),
        (SIMPLE, "influence of deflection in AB at 4 at x = 2", -2 * (3 * 8**2 - 4 * 2**2) / 48),
        (SIMPLE | {"loads": [], "moving": {"point": 10}}, "min of deflection in AB at 4", -10 * 8**3 / 48),
        (SIMPLE | {"loads": [], "moving": {"uniform": 3}}, "max of rotation in AB at B", 3 * 8**3 / 24),
    ],
)
def test_the_key_and_the_solution_give_the_tabulated_value(description, phrase, expected):
    variant = variant_of(description | {"ask": {"p": phrase}})
    assert variant.answers["p"] == approx(expected)
    check_solution(variant)


def test_a_two_hinged_arch_drops_at_its_crown():
    """With secant EI, the thrust is 25PL/128h, and the crown drops PL³/2048EI."""
    arch = {
        "kind": "arch",
        "shape": "parabola",
        "joints": {"A": [0, 0], "B": [16, 4], "C": [32, 0]},
        "hinges": [],
        "supports": {"A": "pin", "C": "pin"},
        "sections": {"all": {"secant": True}},
        "in_terms_of": "EI",
        "loads": [{"at": "B", "down": 10}],
    }
    assert solve(arch, p="deflection in AC at 16") == {"p": approx(-10 * 32**3 / 2048)}


@pytest.mark.parametrize(
    ("description", "phrase", "words"),
    [
        (HINGED, "rotation in AC at B", "ask for “rotation in AC before B” or “rotation in AC after B”"),
        (SIMPLE, "position of zero moment in AB", "no point of contraflexure"),
        (SIMPLE, "rotation in AB at 2 y", "a rotation has no components"),
        (SIMPLE, "position of peak deflection", "a position is a distance along a span"),
        (COLUMN, "deflected shape", "“deflected shape in AB”"),
        (COLUMN | {"method": "conjugate beam"}, "deflection C y", "use virtual work or double integration"),
        (COLUMN | {"bars": ["AC"]}, "peak deflection in AC", "AC is a bar"),
        (
            {key: value for key, value in SIMPLE.items() if key != "in_terms_of"}
            | {"supports": {"A": "pin", "B": {"type": "spring", "k": 50}}},
            "deflected shape",
            "needs E and I",
        ),
    ],
)
def test_what_has_no_answer_is_refused_with_what_to_do(description, phrase, words):
    assert words in str(refusal(description | {"ask": {"p": phrase}}))


@pytest.mark.parametrize(
    ("description", "phrase", "typed", "outcome"),
    [
        (SIMPLE, "peak deflection", "Δmax = 687/EI ↓ at x = 3.72 m", "correct"),
        (SIMPLE, "peak deflection", "687/EI up", "sign"),
        (SIMPLE, "peak deflection", "687/EI at 2 m", "wrong"),
        (SIMPLE, "peak slope", "284.4/EI rad clockwise", "correct"),
        (SIMPLE, "position of peak deflection in AB", "4.28", "other end"),
        (SIMPLE | {"loads": [{"along": "AB", "at": 1, "down": 48}]}, "peak deflection", "188", "midspan"),
        (SIMPLE, "deflection in BA at 5", "656/EI down", "correct"),
        (with_value(SIMPLE), "deflection in AB at 3", "656 mm down", "correct"),
        (with_value(SIMPLE), "deflection in AB at 3", "-656", "unit"),
        (COLUMN, "deflection in AB at 2", "60/EI to the right", "correct"),
        (COLUMN, "deflection in AB at 2", "60/EI up", "unreadable"),
        (HINGED, "rotation in BC at B", "80/EI clockwise", "hinge side"),
        (BUILT_IN, "position of zero moment in AB", "6.31 m", "correct"),
        (BUILT_IN, "position of zero moment in AB", "4", "wrong"),
        (BUILT_IN, "rotation in AB at 4", "0.01", "correct"),
        (BUILT_IN, "rotation in AB at 4", "2", "wrong"),
        (SIMPLE, "deflection function in AB", f"EI v = {CURVE}", "correct"),
        (SIMPLE, "deflection function in AB", "y = (1/EI)[7.292x^3 - 11.67[x-3]^3 - 284.4x]", "correct"),
        (
            with_value(SIMPLE),
            "deflection function in AB",
            "(7.292x^3 - 11.67{x-3}^3 - 284.4x)/1000 m",
            "correct",
        ),
        (SIMPLE, "deflection function in AB", "7.292x^3 - 11.67(x-3)^3 - 284.4x", "brackets"),
        (SIMPLE, "deflection function in AB from 3", "7.292x^3 - 11.67(x-3)^3 - 284.4x", "correct"),
        (SIMPLE, "slope function in AB", "dv/dx = (21.88x^2 - 35<x-3>^2 - 284.4)/EI", "correct"),
        # The hinge is at one of the places where a function is sampled.
        (HINGED, "rotation function in AC", "-40x + 5x^2 + 70.56<x-4>^0 - 10<x-7>^2", "correct"),
        (HINGED, "rotation function in AC", "-40x + 5x^2 - 10<x-7>^2", "wrong"),
    ],
)
def test_answers_are_read_as_students_type_them(description, phrase, typed, outcome):
    found = mark(variant_of(description | {"ask": {"p": phrase}}), {"p": typed}).parts["p"]
    assert (found.mistake or found.verdict) == outcome, found.message


def test_an_influence_ordinate_stays_in_terms_of_ei():
    variant = variant_of(SIMPLE | {"ask": {"p": "influence of deflection in AB at 4 at x = 4"}})
    assert variant.parts["p"].key_text == "−10.67 m³/EI"
    assert mark(variant, {"p": "512/(48EI) down"}).score == 1
    assert any("(m³/EI)" in figure.title for figure in key_figures(variant))


def test_a_key_in_pieces_is_stored_printed_and_typed_back():
    variant = variant_of(with_value(HINGED) | {"ask": {"v": "deflection function in AC"}})
    part = variant.parts["v"]
    assert part.key["breaks"] == [0, 4, 7, 10]
    assert "⟨" in key_mathml(part)
    assert mark(variant, {"v": part.key_text}).score == 1
    assert parts_keyed_otherwise(variant, {"v": [0.0, 1.0]}) == ("v",)


#: With 40 at A in place of 43.75, EI v = 40x³/6 − 70⟨x − 3⟩³/6 − 244.375x.
def _with_wrong_reaction(x):
    return 40 * x**3 / 6 - 70 * max(x - 3, 0) ** 3 / 6 - 244.375 * x


_LOWEST = min((x / 1000 for x in range(8000)), key=_with_wrong_reaction)


@pytest.mark.parametrize(
    ("description", "first", "wrong", "second", "typed"),
    [
        (SIMPLE, "reaction A y", "40", "deflection in AB at 2", _with_wrong_reaction(2)),
        (SIMPLE, "reaction A y", "40", "peak deflection", -_with_wrong_reaction(_LOWEST)),
        (SIMPLE, "reaction A y", "40", "position of peak deflection in AB", _LOWEST),
        (SIMPLE, "reaction A y", "40", "deflection function in AB", "6.667x^3 - 11.67<x-3>^3 - 244.4x"),
        (SIMPLE, "rotation in AB at A", "-250", "deflection in AB at 2", 43.75 * 8 / 6 - 500),
        (
            SIMPLE,
            "position of peak deflection in AB",
            "2",
            "peak deflection in AB",
            284.375 * 2 - 43.75 * 8 / 6,
        ),
        (CANTILEVER, "deflection function in AB", "x^3 - 20x^2", "deflection B y", 512 - 1280),
        (CANTILEVER, "deflection function in AB", "x^3 - 20x^2", "rotation in BA at 2", 108 - 240),
        (CANTILEVER, "rotation function in AB", "3x^2 - 40x", "deflection function in AB", "x^3 - 20x^2"),
        # From B, M = 30s − 6s², which is zero at s = 5.
        (PROPPED, "reaction B y", "30", "position of zero moment in AB", 3),
    ],
)
def test_a_wrong_answer_is_followed_through(description, first, wrong, second, typed):
    variant = variant_of(description | {"ask": {"first": first, "second": second}})
    assert mark(variant, {"first": wrong, "second": str(typed)}).parts["second"].mistake == "follow-through"
    assert mark(variant, {"second": str(typed)}).parts["second"].credit == 0


@pytest.mark.parametrize(
    ("supports", "phrase", "typed"),
    [
        ({"A": "pin", "B": "roller"}, "peak deflection", "5wL^4/(384EI)"),
        ({"A": "pin", "B": "roller"}, "deflection function in AB", "-wx(L^3 - 2Lx^2 + x^3)/(24EI)"),
        ({"A": "fixed"}, "deflection in AB at L/2", "-17wL^4/(384EI)"),
        ({"A": "fixed", "B": "roller"}, "rotation in AB at B", "wL^3/(48EI)"),
        ({"A": "fixed", "B": "roller"}, "position of zero moment in AB", "L/4"),
    ],
)
def test_answers_in_symbols(supports, phrase, typed):
    problem = BEAM | {
        "vary": {"L": [6, 8], "w": [10, 12]},
        "joints": {"A": 0, "B": "L"},
        "supports": supports,
    }
    problem |= {
        "loads": [{"along": "AB", "down": "w"}],
        "ask": {"p": {"find": phrase, "symbols": ["w", "L"]}},
    }
    variant = variant_of(problem)
    assert [mark(variant, {"p": text}).score for text in (typed, f"2*({typed})")] == [1, 0]


def test_the_figure_marks_the_point_and_the_key_draws_the_shape():
    variant = variant_of(SIMPLE | {"ask": {"p": "deflection in AB at 2"}})
    assert "is in AB, 2 m from A" in draw(variant).description.replace("\xa0", " ")
    assert "AB moving down" in key_figures(variant)[-1].description


def test_working_lists_these_parts_as_not_marked():
    asks = {
        "R": "reaction A y",
        "p": "deflection in AB at 2",
        "q": "peak deflection",
        "v": "slope function in AB",
    }
    asks |= {"s": "deflected shape", "x": "position of peak deflection in AB"}
    assert list(coverage(variant_of(SIMPLE | {"ask": asks, "working": "required"})).parts) == ["R"]
