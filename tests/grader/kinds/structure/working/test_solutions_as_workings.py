"""Each starter problem's worked solution, copied out as a student would copy it, is marked as right."""

from pathlib import Path

import pytest

from grader.kinds.structure.working.so_far.setting import why_not_marked
from grader.kinds.table import read_problem_file
from grader.marking.working.marker import check_as_typed, mark_working
from tests.support.workings.from_solutions import Copy

BANK = Path(__file__).parents[5] / "problems" / "bank"
#: The solution finishes these parts by other means than a free body.
NOT_BY_FREE_BODIES = {
    "gravity-two-bays": {"mid"},  # The area under the shear diagram.
    "gravity-two-storeys": {"mid"},
    "influence-overhang-reaction": {"ordinate"},  # The straight line through other ordinates.
    "superposition-end-moments": {"mid"},  # Moment diagrams by parts.
    "superposition-floor-beam": {"mid", "quarter"},
}
_NO_PLANE_STRUCTURE = ("loads", "space")
#: `Copy` copies free bodies only, and these solutions also need the members' deformation.
_BY_DEFORMATION = (
    *("continuous", "distribution", "force", "matrix", "rib", "rigid", "settlement", "slope", "spring"),
    *("sway", "temperature", "integration-propped", "work-floor", "work-tank"),
)
NAMES = [
    path.stem
    for path in sorted(BANK.glob("*.yaml"))
    if not path.stem.startswith((*_NO_PLANE_STRUCTURE, *_BY_DEFORMATION))
]


@pytest.mark.parametrize("name", NAMES)
def test_every_line_is_correct_and_every_part_earns_its_marks(name):
    problem = read_problem_file(BANK / f"{name}.yaml")
    # Other numbers repeat the same lines, but a choice of supports or members changes them.
    layouts = {id(variant.plan): variant for variant in map(problem.variant, (2, 1))}
    for variant in (each for each in layouts.values() if not why_not_marked(each)):
        text = Copy(variant).text
        marks = mark_working(variant, text)
        assert [line for line in marks.lines if line.verdict != "correct"] == []
        short = {name for name, part in marks.parts.items() if part.credit < 1}
        assert short <= NOT_BY_FREE_BODIES.get(name, set())
        as_typed = check_as_typed(variant, text).lines
        assert [line for line in as_typed if line.verdict not in ("correct", "deferred")] == []


#: Worked by hand, for the numbers given with each.
HAND_WORKINGS = {
    "settlement-bridge-pier": (
        {"L": 15, "s": 0.03, "inertia": 9e-4},
        """Take By as the redundant
        f_BB = 30^3/(48*180000) = 0.003125
        f_BB By = -0.03
        By = -9.6 kN""",
        ["By"],
    ),
    "spring-cross-girder": (
        {"L": 6, "w": 12, "k": 8000, "inertia": 1.2e-4},
        """Take By as the redundant
        Δ_B = -5(12)(12)^4/(384*24000) = -0.135
        f_BB = 12^3/(48*24000) = 0.0015
        Δ_B + f_BB By = -By/8000
        By = 83.1 kN""",
        ["By"],
    ),
    "sway-carport": (
        {"L": 20, "h": 10, "P": 2, "n": 2},
        """M_AB = 2EI/10(θ_B - 3Δ/10)
        M_BA = 2EI/10(2θ_B - 3Δ/10)
        M_BC = 3(2EI)/20 θ_B
        M_BA + M_BC = 0
        M_AB + M_BA + 2(10) = 0
        θ_B = 25/EI
        Δ = 291.7/EI
        M_AB = -12.5 kip·ft
        M_BA = -7.5 kip·ft""",
        ["MAB", "MBA", "sway"],
    ),
}


@pytest.mark.parametrize("name", HAND_WORKINGS)
def test_a_working_from_deformations_earns_its_marks(name):
    numbers, text, parts = HAND_WORKINGS[name]
    marks = mark_working(read_problem_file(BANK / f"{name}.yaml").variant_with(numbers), text)
    assert [line for line in marks.lines if line.verdict != "correct"] == []
    assert [marks.parts[part].credit for part in parts] == [1] * len(parts)
