"""Virtual work and the force method: their layout, their length, and that they reach the keys."""

import math

import pytest
from pytest import approx

from grader.drawing.sketches import Plot, Sketch
from grader.writing.pages import solution_fragment
from grader.writing.steps import Table
from tests.grader.describing import solve
from tests.support import random_elastic as problems
from tests.support.reading_solutions import blocks, column, results, worked
from tests.support.solutions import check_solution

SEEDS = {
    problems.beam: 32,
    problems.frame: 14,
    problems.truss: 12,
    problems.arch: 10,
    problems.moving_on_beam: 20,
    problems.moving_on_frame: 8,
}
THREE_SPANS = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6, "C": 12, "D": 18},
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
}
ARCH = {
    "kind": "arch",
    "shape": "parabola",
    "joints": {"A": [0, 0], "B": [10, 4], "C": [20, 0]},
    "hinges": [],
    "supports": {"A": "pin", "C": "pin"},
    "sections": {"all": {"secant": True}},
    "loads": [{"at": "B", "down": 64}],
}


@pytest.mark.parametrize("make", SEEDS, ids=lambda make: make.__name__)
def test_random_problems_reach_their_keys(make):
    variants = list(problems.sound_variants(make, range(SEEDS[make])))
    assert len(variants) >= SEEDS[make] / 2
    for index, variant in enumerate(variants):
        try:
            check_solution(variant)
        except AssertionError as failure:
            raise AssertionError(f"{failure}\n{variant.problem.source}") from failure
        if index % 6 == 0:
            assert "Answer" in solution_fragment(variant)


def test_x_runs_from_the_nearer_support_on_each_side_of_a_load_and_ei_stays_a_letter():
    beam = {"kind": "beam", "joints": {"A": 0, "C": 6}, "supports": {"A": "pin", "C": "roller"}}
    solution = worked(
        beam | {"in_terms_of": "EI", "loads": [{"along": "AC", "at": 2, "down": 9}]},
        d="deflection in AC at 2",
    )
    assert column(solution, "Work through bending", 1) == ["A", "C"]
    assert column(solution, "Work through bending", 2) == ["0 to 2", "0 to 4"]
    assert blocks(solution, Table)[0].headings[-1] == "∫mM dx/EI (kN·m³/EI)"
    assert solution.answers["d"].result == approx(-9 * 2**2 * 4**2 / (3 * 6))


def test_the_chosen_redundants_are_drawn_released_and_have_the_textbook_coefficients():
    loaded = THREE_SPANS | {"loads": [{"along": "AD", "down": 10}]}
    solution = worked(
        loaded | {"redundants": ["moment in AD at B", "moment in AD at C"]}, M="moment in AD at B"
    )
    assert blocks(solution, Sketch)[0].structure.hinges == {"B", "C"}
    assert [*results(solution, "f_{11}"), *results(solution, "f_{12}")] == approx([2 * 6 / 3, 6 / 6])
    assert solution.steps[-1].title == "Compatibility"
    assert solution.answers["M"].result == approx(-10 * 6**2 / 10)


def test_the_unit_load_that_was_asked_about_is_not_solved_again():
    cantilever = {"kind": "beam", "joints": {"A": 0, "B": 3}, "supports": {"A": "fixed"}, "in_terms_of": "EI"}
    asks = {"m": "reaction A moment under unit load down at B", "d": "deflection B y"}
    solution = worked(cantilever | {"loads": [{"at": "B", "down": 2}]}, **asks)
    assert sum(sketch.title.lower().endswith("unit load at b") for sketch in blocks(solution, Sketch)) == 1
    assert solution.answers["d"].result == approx(-2 * 3**3 / 3)


def test_a_pattern_is_read_from_the_shape_and_analysed_once():
    solution = worked(
        THREE_SPANS | {"moving": {"uniform": 10}}, M="min of moment in AD at B", R="max of reaction B y"
    )
    assert [(plot.shows_values, plot.covered) for plot in blocks(solution, Plot)] == [(False, ((0, 12),))] * 2
    assert {step.title.partition(":")[0] for step in solution.steps if ":" in step.title} == {"Pattern 1"}
    assert len(solution.steps) <= 12
    # The tabulated coefficients for three equal spans, with two neighbours loaded.
    assert [solution.answers[name].result for name in "MR"] == approx([-0.1167 * 360, 1.2 * 60], rel=1e-3)


def test_a_load_on_a_support_needs_no_analysis():
    solution = worked(
        THREE_SPANS, B="influence of reaction B y at x = 6", C="influence of reaction C y at x = 6"
    )
    assert (len(solution.steps), blocks(solution, Sketch)) == (2, [])
    assert [answer.result for answer in solution.answers.values()] == [1, 0]


def test_lines_share_one_set_of_flexibility_coefficients():
    solution = worked(
        THREE_SPANS, R="influence line of reaction B y", M="influence line of moment in AB at 3"
    )
    assert len(results(solution, "f_{11}")) == 1
    assert solution.answers["M"].result["pieces"][1][0] == approx(0.2 * 6)


def test_a_secant_parabola_is_integrated_in_closed_form():
    solution = worked(ARCH, H="thrust")
    assert blocks(solution, Table)[0].headings[0] == "Member"
    assert results(solution, "f_{11}") == approx([8 * 4**2 * 20 / 15])
    assert solution.answers["H"].result == approx(25 * 64 * 20 / (128 * 4))


def test_a_fixed_secant_parabola_has_the_textbook_thrust_and_moment():
    solution = worked(ARCH | {"supports": {"A": "fixed", "C": "fixed"}}, H="thrust", M="moment in AC at A")
    assert [solution.answers[name].result for name in "HM"] == approx([15 * 64 * 20 / (64 * 4), 64 * 20 / 32])


def test_a_semicircle_is_summed_in_a_short_table():
    semicircle = ARCH | {
        "shape": "circle",
        "joints": {"A": [0, 0], "B": [10, 10], "C": [20, 0]},
        "sections": {},
    }
    solution = worked(semicircle, H="thrust")
    assert len(blocks(solution, Table)[0].rows) <= 12
    assert solution.answers["H"].result == approx(64 / math.pi, rel=1e-5)


def test_a_heated_arch_pushes_on_its_supports():
    heat = {"sections": {"all": {"secant": True, "EI": 1e5, "alpha": 1e-5}}}
    solution = worked(
        ARCH | heat | {"loads": [{"in": half, "heat": 30} for half in ("AB", "BC")]}, H="thrust"
    )
    assert solution.answers["H"].result == approx(15 * 1e5 * 1e-5 * 30 / (8 * 4**2))


def test_the_thrusts_influence_line_is_the_textbook_quartic():
    solution = worked(ARCH | {"loads": []}, line="influence function of thrust from A to B")
    # H = (5L/8h)(k − 2k³ + k⁴), with k = x/L.
    assert solution.answers["line"].result == approx(
        [3.125 * c / 20**n for n, c in enumerate([0, 1, 0, -2, 1])], abs=1e-9
    )


def test_a_fitted_line_that_only_grazes_zero_gives_no_thrust_the_other_way():
    circle = ARCH | {"shape": "circle", "supports": {"A": "fixed", "C": "pin"}, "sections": {}, "loads": []}
    assert solve(circle | {"moving": {"uniform": 4, "point": 9}}, least="min of reaction A x") == {"least": 0}


def test_a_beam_on_rollers_alone_has_its_degrees_counted_without_the_idle_equation():
    rollers = THREE_SPANS | {"supports": dict.fromkeys("ABCD", "roller"), "balanced": True}
    solution = worked(rollers, degree="degree", outside="external degree", inside="internal degree")
    assert [solution.answers[name].result for name in ("degree", "outside", "inside")] == [2, 2, 0]
