from math import sqrt

from pytest import approx

from grader.drawing.sketches import Plot
from grader.writing.pages import hints
from tests.grader.describing import variant_of
from tests.support.reading_solutions import blocks, column, results, worked, worked_case

SIMPLE = {"kind": "beam", "joints": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}}


def test_a_shear_line_has_its_shape_its_ordinates_and_its_equations():
    solution = worked(SIMPLE, line="influence line of shear in AB at 4")
    assert not blocks(solution, Plot)[0].shows_values
    assert column(solution, "Ordinates", 0) == ["A", "Just left of S", "Just right of S", "B"]
    assert column(solution, "Ordinates", 2) == approx([0, -0.4, 0.6, 0])
    assert results(solution, "η_{1}(x)") == [approx((0, -0.1))]
    assert results(solution, "η_{2}(x)") == [approx((1, -0.1))]


def test_a_truss_line_is_tabulated_at_every_deck_joint():
    quarter = sqrt(2) / 4
    assert column(worked_case("influence-truss"), "Ordinates", 2) == approx(
        [0, quarter, -2 * quarter, -quarter, 0]
    )


def test_the_uniform_load_covers_only_the_positive_part():
    solution = worked(SIMPLE | {"moving": {"point": 5, "uniform": 2}}, V="max of shear in AB at 4")
    loaded = blocks(solution, Plot)[-1]
    assert (loaded.covered, [x for x, _ in loaded.axles]) == (((4, 10),), [4])
    assert results(solution, "V_{P}") + results(solution, "V_{w}") == approx([3, 3.6])


def test_each_axle_is_tried_on_the_peak():
    # The ordinates are 0.75 at the section, and fall by 0.125 for each axle spacing on either side.
    trials = column(worked_case("influence-train-shear"), "Trial positions", -1)
    assert sorted(trials) == approx([11.25, 23.625, 24.1875])


def test_the_resultant_rule_tries_each_axle():
    solution = worked_case("influence-absolute-max")
    assert column(solution, "Trial positions", 3) == approx([2, -1, -2.5])
    assert column(solution, "Trial positions", 5) == approx([24.5, 26, 21.125])


def test_one_axle_at_midspan_can_beat_the_pair():
    # Two equal axles govern only when they are closer than 0.586 L.
    solution = worked(SIMPLE | {"moving": {"train": [8, 8], "spacing": [6.5]}}, M="absolute max moment")
    assert results(solution, "R") + results(solution, "M_{max}") == approx([8, 20])


def test_a_propped_cantilever_has_a_cubic_line():
    propped = SIMPLE | {"supports": {"A": "fixed", "B": "roller"}, "moving": {"uniform": 4}}
    solution = worked(propped, line="influence line of reaction B y", R="max of reaction B y")
    assert results(solution, "η_{1}(x)") == [approx((0, 0, 3 / 200, -1 / 2000), abs=1e-12)]
    assert results(solution, "R_{max}") == approx([3 * 4 * 10 / 8])


def test_a_line_bends_at_the_assumed_hinges_of_a_gravity_frame():
    frame = {"kind": "frame", "method": "gravity", "bays": [10], "storeys": [4], "base": "fixed"}
    solution = worked(frame, line="influence line of moment in A1-B1 at 5")
    assert column(solution, "Ordinates", 1) == approx([0, 1, 5, 9, 10])
    assert column(solution, "Ordinates", 2) == approx([0, 0, 2, 0, 0])
    assert solution.steps[-1].title == "The exact answers, for comparison"


def test_no_hint_gives_away_where_the_absolute_maximum_is():
    overhang = SIMPLE | {"joints": {"A": 0, "B": 10, "C": 11}, "moving": {"train": [9, 3], "spacing": [2]}}
    variant = variant_of(overhang | {"ask": {"x": "position of absolute max moment"}})
    assert variant.answers["x"] == approx(4.75)
    assert hints(variant)
    assert not any("4.75" in hint.title + hint.html for hint in hints(variant))


def test_no_hint_draws_the_worst_position_on_a_simple_span():
    # The resultant is 0.5 m from the heavy axle, so that axle stands 0.25 m short of midspan.
    train = {"moving": {"train": [9, 3], "spacing": [2]}, "ask": {"x": "position of absolute max moment"}}
    variant = variant_of(SIMPLE | train)
    assert variant.answers["x"] == approx(4.75)
    assert hints(variant)
    assert not any("4.75" in hint.html or "<svg" in hint.html for hint in hints(variant))


def test_the_unit_load_case_is_one_hint_even_where_it_starts_on_an_unloaded_part():
    hinged = SIMPLE | {
        "joints": {"A": 0, "B": 10, "C": 12, "D": 18},
        "hinges": ["C"],
        "supports": {"A": "pin", "B": "roller", "D": "roller"},
        "moving": {"point": 5},
        "ask": {"M": "max of moment in AB at 5"},
    }
    shape, ordinates, loading = hints(variant_of(hinged))
    for shown in ("Free body of member CD", "Q downward at (5, 0) m", "Free body at the cut", "Pass a line"):
        assert shown in ordinates.html
    # Between them lie three free bodies, the table and the equations.
    assert (shape.number, ordinates.number, loading.number, loading.parts) == (0, 1, 6, ("M",))
