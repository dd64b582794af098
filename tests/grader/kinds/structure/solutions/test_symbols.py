"""A symbol has one meaning in a worked solution, and gains a subscript only when it needs one."""

import pytest
from pytest import approx

from grader.drawing.sketches import CutFace, Force, Sketch
from grader.writing.algebra import Value, given
from grader.writing.pages import hints, solution_fragment
from grader.writing.steps import Solution, Step, WrittenEquation
from tests.grader.describing import variant_of
from tests.support.reading_solutions import blocks, results, worked
from tests.support.solutions import text_of
from tests.support.symbols import check_symbols

CANTILEVER = {
    "kind": "beam",
    "joints": {"A": 0, "B": 2, "C": 4},
    "supports": {"A": "fixed"},
    "loads": [{"at": "C", "down": 10}],
}
SIMPLE = CANTILEVER | {"supports": {"A": "pin", "C": "roller"}, "loads": [{"at": "B", "down": 10}]}


def cut_faces(solution):
    return [mark for sketch in blocks(solution, Sketch) for mark in sketch.marks if isinstance(mark, CutFace)]


def test_a_fixed_ends_reaction_is_told_from_the_bending_moment_there():
    solution = worked(CANTILEVER, M="moment diagram in AC")
    assert results(solution, "M_{A}") == approx([40])
    assert results(solution, "M_{A,AC}") == approx([-40])


def test_a_lone_cut_keeps_its_plain_letters():
    solution = worked(SIMPLE, M="moment in AB at 1")
    assert results(solution, "M") == approx([5])
    assert [(face.shear, face.moment) for face in cut_faces(solution)] == [("V", "M")]


def test_two_cuts_are_named_by_place_even_when_their_moments_are_equal():
    asks = {"left": "moment in AC at 1", "right": "moment in AC at 3"}
    solution = worked(SIMPLE, **asks)
    assert results(solution, "M_{1 m}") + results(solution, "M_{3 m}") == approx([5, 5])
    assert [face.shear for face in cut_faces(solution)] == ["V_{1 m}", "V_{3 m}"]
    assert "M3 m" in hints(variant_of(SIMPLE | {"ask": asks}))[-1].html


def test_only_the_data_that_differ_are_numbered():
    sections = {"AB": {"E": 200e6, "I": 2e-4}, "BC": {"E": 200e6, "I": 1e-4}}
    problem = CANTILEVER | {"sections": sections, "ask": {"tip": "deflection C y"}}
    worked(problem, **problem["ask"])
    page = text_of(solution_fragment(variant_of(problem)))
    for shown in ("(EI)1=EI1=", "(EI)2=EI2="):
        assert shown in page
    assert "and I1 = " in page
    assert "E1" not in page


def test_each_position_of_the_unit_load_has_its_own_reactions():
    overhanging = SIMPLE | {"joints": {"O": -1, "A": 0, "C": 4, "D": 6}, "loads": [], "moving": {"point": 5}}
    solution = worked(overhanging, R="max of reaction C y")
    assert results(solution, "C_{y,O}") + results(solution, "C_{y,D}") == approx([-0.25, 1.5])
    assert not results(solution, "C_{y}")


def _result(symbol, number):
    return Value(symbol, terms=(number,))


@pytest.mark.parametrize(
    "written",
    [
        [WrittenEquation(_result("M_{A}", 0.0), -_result("M_{A}", 0.0))],
        [
            WrittenEquation(_result("a", 2.0), given("L", 2)),
            WrittenEquation(_result("b", 3.0), given("L", 3)),
        ],
        [WrittenEquation(_result("a", 2.0), given("E", 2)), "Here E = 3 kPa."],
        [
            WrittenEquation(_result("a", 2.0), given("P", 2)),
            Sketch(None, "", marks=(Force("A", (0, 1), "P = 3 kN"),)),
        ],
    ],
    ids=["both sides", "data", "prose", "drawing"],
)
def test_the_check_notices_a_second_meaning(written):
    with pytest.raises(AssertionError, match="A step"):
        check_symbols(Solution((Step("A step", tuple(written)),), {}))
