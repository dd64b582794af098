"""A solution's drawings and words agree with its working, and each answer stands where it is found."""

import pytest

from grader.core.units import UnitSystem
from grader.drawing.canvas import RED
from grader.drawing.figures import draw
from grader.drawing.sketches import Sketch
from grader.kinds.structure.figures.results.rendering import render
from grader.writing.steps import Table
from tests.grader.describing import variant_of
from tests.grader.kinds.structure.figures.reading import SVG, arrowheads, joints, points, tree
from tests.support.reading_solutions import blocks, column, title_answering, worked

BEAM = {"kind": "beam", "joints": {"A": 0, "B": 8}, "supports": {"A": "pin", "B": "roller"}}
PORTAL = {
    "kind": "frame",
    "in_terms_of": "EI",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 1]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "pin"},
    "loads": [{"along": "BC", "down": 5}, {"at": "B", "right": 8}],
}


def drawn(solution, title):
    return render(next(each for each in blocks(solution, Sketch) if title in each.title), UnitSystem())


def test_a_conjugate_load_changes_side_and_direction_with_its_sign():
    # M falls from 12 at A, through zero at midspan, to −12 at B.
    couples = [{"at": joint, "clockwise": 12} for joint in "AB"]
    beam = BEAM | {"method": "conjugate beam", "in_terms_of": "EI", "loads": couples}
    figure = drawn(worked(beam, turn="rotation A"), "conjugate")
    middle = sum(joints(figure).values()) / 2
    arrows = {
        (tip.real < middle.real, tip.imag < middle.imag, way.imag > 0) for tip, way in arrowheads(figure, RED)
    }
    assert arrows == {(True, True, True), (False, False, False)}


def test_a_given_load_changes_direction_with_its_sign():
    loads = [{"along": "AB", "down": [6, -6]}]
    figure = draw(variant_of(BEAM | {"loads": loads, "ask": {"R": "reaction A y"}}))
    middle = sum(joints(figure).values()) / 2
    arrows = {(tip.real < middle.real, way.imag > 0) for tip, way in arrowheads(figure, RED)}
    assert arrows == {(True, False), (False, True)}


def test_a_distribution_table_is_answered_in_its_own_step():
    frame = PORTAL | {"method": "moment distribution"}
    solution = worked(frame, table="moment distribution table", sway="deflection B x")
    assert title_answering(solution, "table") == "Case 0: the loads, with no sway"


@pytest.mark.parametrize(("other", "real_systems"), [("rotation A", 1), ("deflection in BC at 2", 2)])
def test_a_deflection_is_answered_beside_its_table(other, real_systems):
    # The real system is written again only for a unit load that splits a member.
    frame = PORTAL | {"method": "virtual work", "supports": {"A": "pin", "D": "roller"}}
    solution = worked(frame, table="virtual work table for deflection D x", u="deflection D x", other=other)
    assert title_answering(solution, "u") == title_answering(solution, "table") == "The deflection at D"
    assert [step.title for step in solution.steps].count("The real system") == real_systems


def test_a_problem_in_symbols_states_the_numbers_that_it_is_worked_with():
    beam = BEAM | {"vary": {"w": [3], "L": [7]}, "joints": {"A": 0, "B": "L"}}
    beam["loads"] = [{"along": "AB", "down": "w"}]
    solution = worked(beam, R={"find": "reaction A y", "symbols": ["w", "L"]})
    opening = solution.steps[0].blocks[0].replace("\xa0", " ")
    assert opening == "The working is in numbers, with w = 3 kN/m and L = 7 m."


def test_a_fixed_base_stays_level_in_a_sway():
    figure = drawn(worked(PORTAL | {"method": "moment distribution"}, M="end moment AB"), "chords")
    base = joints(figure)["A"]
    lines = (points(path) for path in tree(figure).iter(f"{SVG}path"))
    through = [line for line in lines if len(line) == 2 and abs(sum(line) / 2 - base) < 1]
    assert [end.imag - start.imag for start, end in through] == [0]


def test_the_real_system_lists_the_forces_of_a_frames_bars():
    # Moments about A: 2F = 4 × 10.
    frame = {
        "kind": "frame",
        "joints": {"A": [0, 0], "B": [2, 0], "C": [4, 0], "D": [2, 3]},
        "members": ["AB", "BC"],
        "bars": ["BD"],
        "supports": {"A": "pin", "D": "pin"},
        "sections": {"AC": {"rigid": True}, "BD": {"E": "200 GPa", "A": "500 mm^2"}},
        "loads": [{"at": "C", "down": 10}],
    }
    solution = worked(frame, v="deflection C y")
    [real] = (step for step in solution.steps if step.title == "The real system")
    assert [block.caption for block in real.blocks if isinstance(block, Table)] == ["Bar forces"]
    assert column(solution, "Bar forces", 1) == [pytest.approx(20)]


def test_a_thumbnail_leaves_out_the_numbered_freedoms():
    figure = draw(variant_of(PORTAL | {"method": "stiffness", "ask": {"K": "stiffness matrix"}}))
    assert "The numbered freedoms" in figure.svg
    assert "The numbered freedoms" not in figure.thumbnail
    assert 'data-member="BC"' in figure.thumbnail


def test_a_redundant_moment_is_answered_where_compatibility_finds_it():
    beam = BEAM | {
        "method": "force",
        "joints": {"A": 0, "B": 8, "C": 14},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "loads": [{"along": "AC", "down": 2}],
        "redundants": ["moment in AC at B"],
    }
    solution = worked(beam, M="moment in AC at B", R="reaction B y")
    assert title_answering(solution, "M") == "Compatibility"
