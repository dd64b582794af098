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
_NO_PLANE_STRUCTURE = ("loads-", "space-")


@pytest.mark.parametrize(
    "topic", sorted({path.stem.split("-")[0] + "-" for path in BANK.glob("*.yaml")} - {*_NO_PLANE_STRUCTURE})
)
def test_every_line_is_correct_and_every_part_earns_its_marks(topic):
    for path in sorted(BANK.glob(f"{topic}*.yaml")):
        problem = read_problem_file(path)
        for variant in (each for each in map(problem.variant, (1, 2)) if not why_not_marked(each)):
            text = Copy(variant).text
            marks = mark_working(variant, text)
            assert [line for line in marks.lines if line.verdict != "correct"] == [], path.stem
            short = {name for name, part in marks.parts.items() if part.credit < 1}
            assert short <= NOT_BY_FREE_BODIES.get(path.stem, set()), path.stem
            as_typed = check_as_typed(variant, text).lines
            assert [line for line in as_typed if line.verdict not in ("correct", "deferred")] == [], path.stem
