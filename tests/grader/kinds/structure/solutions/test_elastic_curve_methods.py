"""Double integration, moment-area and the conjugate beam: each reaches the key, as the books set it out."""

import pytest
from pytest import approx

from grader.drawing.sketches import Sketch
from grader.writing.algebra import values_in
from grader.writing.steps import Simultaneous, Table, WrittenEquation
from grader.writing.topics import work_out
from tests.grader.describing import refusal, variant_of
from tests.support import random_elastic
from tests.support.random_curves import curve_variants
from tests.support.solutions import check_solution

METHODS = ("double integration", "moment-area", "conjugate beam")
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6},
    "in_terms_of": "EI",
    "loads": [{"along": "AB", "down": 12}],
}
SIMPLE = BEAM | {"supports": {"A": "pin", "B": "roller"}}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [2, 2]},
    "members": ["AB", "BC", "CA"],
    "supports": {"A": "pin", "B": "roller"},
    "in_terms_of": "EA",
    "loads": [{"at": "C", "down": 10}],
}
#: An overhang, a hinge, a sliding joint, stepped and rigid members, springs, settlement and a gradient.
EVERYTHING = {
    "kind": "beam",
    "joints": {"A": 0, "B": 3, "C": 7, "D": 9, "E": 12, "F": 14},
    "members": ["AB", "CB", "CD", "ED", "EF"],
    "supports": {"A": {"type": "pin", "turning": 9000}, "C": {"type": "spring", "k": 4000}, "E": "roller"},
    "hinges": ["B"],
    "sections": {
        "all": {"EI": 20000, "alpha": 1e-5, "depth": 0.4},
        "CB": {"relative": 2},
        "CD": {"rigid": True},
    },
    "loads": [
        {"along": "BD", "down": [4, 9], "from": 1},
        {"at": "F", "clockwise": 12},
        {"at": "E", "settles": 0.004},
        {"in": "ED", "gradient": 20},
    ],
}
SLIDING = BEAM | {
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "C": "roller"},
    "releases": [{"in": "BC", "at": "B", "free": "shear"}],
    "loads": [{"along": "AC", "down": 12}],
}


def blocks_of(solution, kind):
    return [block for step in solution.steps for block in step.blocks if isinstance(block, kind)]


def results_of(solution):
    equations = blocks_of(solution, WrittenEquation | Simultaneous)
    return {value.symbol: value.number for each in equations for value in each.finds}


@pytest.mark.parametrize(
    ("make", "method", "count"),
    [
        *((random_elastic.beam, method, 24) for method in (None, *METHODS)),
        (random_elastic.frame, None, 8),
        (random_elastic.frame, "moment-area", 6),
    ],
)
def test_each_method_reaches_the_key_on_random_structures(make, method, count):
    first = 100 * (None, *METHODS).index(method)
    variants = list(curve_variants(make, range(first, first + count), method))
    assert len(variants) >= count / 3
    for variant in variants:
        # A rigid span between supports has forces that no hand method finds, and so no working.
        if "rigid members deform" not in str(work_out(variant).detours):
            check_solution(variant)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("description", [EVERYTHING, SLIDING])
def test_each_method_takes_every_feature_of_a_beam(description, method):
    asks = ["rotation in BC at B", "deflection in CA at 2", "peak deflection", "position of max slope in AC"]
    asks += ["deflection in AB at B", "deflection in BC at B"]
    solution = check_solution(
        variant_of(description | {"method": method, "ask": dict(zip("pqrstu", asks, strict=True))})
    )
    assert not solution.detours
    assert not any("unit" in step.title for step in solution.steps)


def test_integration_finds_the_books_constants():
    solution = check_solution(variant_of(SIMPLE | {"ask": {"v": "peak deflection"}}))
    found = results_of(solution)
    assert (found["C_{1}"], found["C_{2}"]) == approx((-12 * 6**3 / 24, 0))


@pytest.mark.parametrize(("far", "moment"), [("roller", 12 * 6**2 / 8), ("fixed", 12 * 6**2 / 12)])
def test_integration_finds_a_redundant_from_the_extra_condition(far, moment):
    asks = {
        "M": "reaction A moment",
        "H": "reaction A x",
        "m": "moment in AB at 2",
        "v": "deflection in AB at 3",
    }
    problem = BEAM | {"supports": {"A": "fixed", "B": far}, "method": "double integration", "ask": asks}
    solution = check_solution(variant_of(problem))
    assert results_of(solution)["M_{A}"] == approx(moment)
    assert [step.title for step in solution.steps if "M" in [a.part for a in step.answers]] == [
        "The constants and the reactions"
    ]


def test_moment_area_finds_the_slope_from_the_deviation_of_the_far_support():
    solution = check_solution(variant_of(SIMPLE | {"method": "moment-area", "ask": {"t": "rotation A"}}))
    [areas] = blocks_of(solution, Table)
    assert [row[1:4] for row in areas.rows] == [("Parabola, 2bh/3", 6, approx(12 * 6**2 / 8))]
    assert results_of(solution)["EI t_{B/A}"] == approx(12 * 6**4 / 24)


def test_the_conjugate_beam_swaps_its_supports():
    problem = BEAM | {"joints": {"A": 0, "B": 6, "C": 9, "D": 11}, "supports": {"A": "fixed", "C": "roller"}}
    problem |= {"hinges": ["B"], "method": "conjugate beam", "ask": {"v": "deflection D y"}}
    solution = check_solution(variant_of(problem))
    [sketch] = [each for each in blocks_of(solution, Sketch) if each.title == "The conjugate beam"]
    assert {each.joint: each.type.name for each in sketch.structure.supports} == {"B": "roller", "D": "fixed"}
    assert sketch.structure.hinges == {"C"}


@pytest.mark.parametrize("method", METHODS)
def test_in_terms_of_ei_no_value_is_put_in_for_it(method):
    solution = work_out(variant_of(SIMPLE | {"method": method, "ask": {"v": "peak deflection"}}))
    sides = [side for each in blocks_of(solution, WrittenEquation) for side in (each.left, each.right)]
    assert {"E", "I", "EI"}.isdisjoint(value.symbol for value in values_in(*sides))


@pytest.mark.parametrize("method", METHODS)
def test_a_truss_is_sent_to_virtual_work(method):
    assert "use virtual work" in str(refusal(TRUSS | {"method": method, "ask": {"v": "deflection C y"}}))


@pytest.mark.parametrize(
    ("description", "asks", "count"),
    [
        (TRUSS, ["deflection C y", "deflection B x"], 1),
        (SIMPLE, ["rotation A", "peak deflection", "deflected shape"], 1),
        (
            SIMPLE | {"supports": {"A": "fixed", "B": "roller"}, "method": "slope-deflection"},
            ["rotation B"],
            1,
        ),
        (SIMPLE, ["reaction A y", "influence of deflection in AB at 2 at x = 3"], 0),
    ],
)
def test_a_solution_that_answers_a_displacement_draws_the_shape_once(description, asks, count):
    solution = check_solution(variant_of(description | {"ask": dict(zip("pqr", asks, strict=False))}))
    assert sum("deflected shape" in each.title for each in blocks_of(solution, Sketch)) == count


def test_a_sketch_of_part_of_a_span_needs_no_stiffness():
    description = {
        "kind": "beam",
        "joints": {"A": 0, "B": 4, "C": 8},
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"at": "B", "down": 6}],
        "ask": {"shape": "deflected shape in AB"},
    }
    check_solution(variant_of(description))
