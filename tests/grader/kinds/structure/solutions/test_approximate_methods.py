from pytest import approx, mark

from grader.drawing.sketches import Sketch, Spot
from grader.writing.steps import WrittenEquation
from tests.support.reading_solutions import (
    blocks,
    column,
    results,
    title_answering,
    worked,
    worked_case,
)

PORTAL = {
    "kind": "frame",
    "method": "portal",
    "joints": {"A": [0, 0], "B": [0, 6], "C": [6, 6], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"at": "B", "right": 14}],
}


def test_the_portal_method_draws_its_hinges_shares_the_shear_and_goes_joint_by_joint():
    solution = worked_case("approx-portal")
    hinges = [mark.at for mark in blocks(solution, Sketch)[0].marks if isinstance(mark, Spot)]
    assert sorted(hinges) == sorted([(x, 1.5) for x in (0, 4, 8, 12)] + [(x, 3) for x in (2, 6, 10)])
    shears = [value.number for equation in solution.steps[1].blocks[2:] for value in equation.finds]
    assert shears == approx([1, 2, 2, 1])
    assert [step.title for step in solution.steps[2:6]] == ["Joint B", "Joint D", "Joint F", "Joint G"]


def test_the_exact_answer_closes_the_solution():
    # A square portal of one EI has base moments of 2Ph/7, where the method gives Ph/4.
    solution = worked(PORTAL, M="reaction A moment")
    assert solution.steps[-1].blocks[-1].rows[0][1:] == ("21 kN·m", "24 kN·m", "−12.5%")


def test_a_reaction_that_is_a_column_shear_is_answered_where_it_is_shared_out():
    assert title_answering(worked_case("approx-portal-setback"), "Bx") == "The column shears of storey 1"


def test_the_cantilever_method_weights_the_centroid_by_area():
    solution = worked_case("approx-cantilever-areas")
    assert column(solution, "Distances from the centroid", 3) == approx([-14 / 3, 4 / 3, 16 / 3])


@mark.parametrize(("lower_areas", "storeys_with_a_step"), [((2, 2), [2]), ((2, 1), [2, 1])])
def test_storeys_that_are_alike_share_one_centroid(lower_areas, storeys_with_a_step):
    areas = dict(zip(["AB", "FE", "BC", "ED"], [*lower_areas, 1, 1], strict=True))
    frame = {
        "kind": "frame",
        "method": "cantilever",
        "joints": {"A": [0, 0], "F": [6, 0], "B": [0, 4], "E": [6, 4], "C": [0, 8], "D": [6, 8]},
        "members": [*areas, "BE", "CD"],
        "sections": {name: {"A": f"{4000 * area} mm^2"} for name, area in areas.items()},
        "supports": {"A": "fixed", "F": "fixed"},
        "loads": [{"at": "C", "right": 30}, {"at": "B", "right": 15}],
    }
    solution = worked(frame, Ax="reaction A x")
    titles = [step.title for step in solution.steps if "centroid" in step.title]
    assert titles == [f"The centroid of the columns of storey {n}" for n in storeys_with_a_step]
    # Two columns 6 m apart resist 30 × 6 + 15 × 2 as a couple, whatever their areas.
    lower = next(step for step in solution.steps if step.title == "The column axial forces of storey 1")
    assert [v.number for block in lower.blocks for v in getattr(block, "finds", ())] == approx([35, -35])


def test_the_gravity_method_starts_from_the_girder_between_its_hinges():
    solution = worked_case("approx-gravity")
    assert results(solution, "a_{y}") == approx([5 * 4.8 / 2])


def test_a_trussed_portal_takes_its_column_forces_from_the_part_above_the_hinges():
    solution = worked_case("approx-trussed-portal")
    found = {v.symbol: v.number for block in solution.steps[1].blocks for v in getattr(block, "finds", ())}
    assert found == approx({"V_{a}": 20, "V_{b}": 20, "N_{a}": 27.5, "N_{b}": -27.5})


def test_the_two_bracing_rules_split_the_same_panel_shear():
    shared, slack = worked_case("approx-shared-diagonals"), worked_case("approx-tension-diagonals")
    shears = [
        b.left
        for each in (shared, slack)
        for b in blocks(each, WrittenEquation)
        if b.heading == "The panel shear"
    ]
    assert [abs(shear.number) for shear in shears] == approx([10] * 4)
    assert results(shared, "F_{FB}") + results(shared, "F_{AE}") == approx([25 / 3, -25 / 3])
    assert results(slack, "F_{FB}") + results(slack, "F_{AE}") == approx([50 / 3, 0])


def test_a_panel_that_no_cut_isolates_is_solved_with_all_the_joints():
    truss = {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3], "E": [2, 7], "F": [9, 1]},
        "members": ["AB", "BC", "CD", "DA", "AC", "BD", "DE", "EC", "FC", "FB"],
        "supports": {"E": "pin", "F": "roller"},
        "loads": [{"at": "A", "right": 10, "down": 3}],
    }
    for method in ("shared diagonals", "tension diagonals"):
        solution = worked(truss | {"method": method}, AC="force AC")
        assert title_answering(solution, "AC") == "The diagonals, with all the joints"
