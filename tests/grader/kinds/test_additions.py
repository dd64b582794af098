"""A kind, an ask, a support, a load and a method, each defined outside the package and given one line."""

import pytest

from grader.core.errors import ProblemError
from grader.drawing.figures import draw, key_figures
from grader.kinds.structure.asks.table import ASKS
from grader.kinds.structure.loads.table import LOADS
from grader.kinds.structure.methods.table import METHODS
from grader.kinds.structure.supports.table import SUPPORTS
from grader.kinds.table import KINDS, read_problem
from grader.marking.marker import mark
from grader.vetting import vet
from grader.writing.pages.solution import solution_page
from grader.writing.topics import work_out
from tests.grader.kinds.additions import brickwork, inspection, reaction_grid, rod, sleeve, total_load
from tests.support import table_problems

BEAM = """
kind: beam
method: inspection
vary: {h: [2.5]}
joints: {A: [0, 0], B: [3, 0]}
members: [AB]
supports: {A: sleeve, B: {type: link, angle: 0}}
loads: [{wall_on: AB, height: h}]
ask: {W: total load, Ay: reaction A y, MA: reaction A moment, M: moment in AB at 1}
"""
ROD = """
kind: rod
vary: {P: [31.4159265]}
pull: P
diameter: 20 mm
ask: {s: {find: stress, unit: MPa}}
"""


@pytest.fixture
def added(monkeypatch):
    monkeypatch.setitem(SUPPORTS, "sleeve", sleeve.SUPPORT)
    monkeypatch.setitem(LOADS, "brickwork", brickwork.LOAD)
    monkeypatch.setitem(ASKS, total_load.TotalLoad, total_load.ASK)
    monkeypatch.setitem(METHODS, "inspection", inspection.METHOD)
    monkeypatch.setitem(KINDS, "rod", rod.RodKind())


def verdicts(variant, **answers):
    marks = mark(variant, answers).parts
    return [(marks[name].verdict, marks[name].mistake) for name in answers]


def worked_answers(variant):
    solution = work_out(variant)
    assert not solution.unworked
    return {answer.part: answer.result for step in solution.steps for answer in step.answers}


@pytest.mark.parametrize("text", [BEAM, ROD])
def test_the_package_does_not_know_them(text):
    with pytest.raises(ProblemError):
        read_problem(text)


@pytest.mark.usefixtures("added")
class TestABeamWithAllFour:
    #: A cantilever of 3 m under 4 × 2.5 = 10 kN/m: wL, wL²/2, and −w(L − 1)²/2.
    KEYS = (("W", 30), ("Ay", 30), ("MA", 45), ("M", -20))

    @pytest.fixture
    def variant(self, added):
        return read_problem(BEAM).variant(0)

    def test_it_is_solved_and_vetted(self, variant):
        assert variant.answers == pytest.approx(dict(self.KEYS))
        assert len(vet(variant.problem).usable) == 1

    def test_it_is_drawn(self, variant):
        figure = draw(variant)
        assert (
            "a smooth sleeve at A, which gives a vertical force and a moment"
            in figure.description.replace("A s", "a s")
        )
        assert "10\xa0kN/m" in figure.svg.replace(" kN", "\xa0kN")
        assert key_figures(variant)

    def test_it_is_marked(self, variant):
        assert verdicts(variant, W="30 kN", Ay="30 up", MA="45 ccw") == [("correct", None)] * 3
        assert verdicts(variant, W="30000") == [("wrong", "unit")]
        # Taking moments at the cut: 30 × 1 − 10 × 1²/2 − 40.
        assert verdicts(variant, MA="40", M="-15")[1][1] == "follow-through"

    def test_it_is_explained(self, variant):
        assert worked_answers(variant) == pytest.approx(dict(self.KEYS))
        page = solution_page(variant)
        assert "Add up the loads" in page
        assert "By inspection, one support carries it all" in page

    def test_the_method_says_where_it_does_not_apply(self):
        propped = BEAM.replace("A: sleeve, B: {type: link, angle: 0}", "A: pin, B: roller")
        report = vet(read_problem(propped.replace("MA: reaction A moment, ", "")))
        assert any("several supports share the load" in warning for warning in report.warnings)


@pytest.mark.usefixtures("added")
def test_a_kind_is_solved_drawn_marked_and_explained():
    """10π kN on 100π mm² is 100 MPa."""
    problem = read_problem(ROD)
    variant = problem.variant(0)
    assert variant.answers == pytest.approx({"s": 100})
    assert len(vet(problem).usable) == 1
    assert "A rod pulled by 31.4159 kN." in draw(variant).svg
    assert verdicts(variant, s="0.1 GPa") == [("correct", None)]
    assert "diameter for the radius" in mark(variant, {"s": "25"}).parts["s"].message
    assert worked_answers(variant) == pytest.approx({"s": 100})
    assert "Divide the pull by the area" in solution_page(variant)


def test_a_plain_grid_is_marked_against_its_key(monkeypatch):
    monkeypatch.setitem(ASKS, reaction_grid.ReactionGrid, reaction_grid.ASK)
    # Moments about A give By = (30×4 + 16×3)/8 = 21.
    variant = read_problem(
        table_problems.TRUSS.partition("ask:")[0] + "ask: {R: table of reactions}"
    ).variant(0)
    assert variant.answers["R"] == {
        "columns": ["x", "y"],
        "rows": [["A", pytest.approx(-16), pytest.approx(9)], ["B", 0, pytest.approx(21)]],
    }
    assert verdicts(variant, R="-16 9; 0 21") == [("correct", None)]
    marked = mark(variant, {"R": "Support\ty\tx\nB\t21\t0\nA\t\t16"}).parts["R"]
    assert [(cell.verdict, cell.mistake) for cell in marked.cells[:2]] == [("wrong", "sign"), ("blank", None)]
    # A zero weighs a fifth of any other cell.
    assert marked.credit == pytest.approx(1.2 / 3.2)
