"""Workings that are as awkward as the limits allow."""

import subprocess
import sys

import pytest

from grader.kinds.structure.working.so_far import effort
from grader.marking.working.marker import mark_working, read_lines
from grader.marking.working.results import WorkingTooLongError
from tests.fuzz.workings import AWKWARD_LINES, use_every_entry_point
from tests.support.processes import ROOT, clean_environment
from tests.support.workings.cases import Case
from tests.support.workings.exercises import beam, three_hinged_frame

_WITHOUT_SYMPY = """
import sys
from tests.fuzz.workings import FAMILIES, Case, use_every_entry_point
for case in (Case(family, 0) for family in FAMILIES):
    use_every_entry_point(case.variant, case.with_mistake("extra force")[0].text)
sys.exit("sympy" in sys.modules)
"""


@pytest.mark.parametrize("name", AWKWARD_LINES)
def test_an_awkward_line_is_marked_or_refused(name, monkeypatch):
    monkeypatch.setattr(effort, "_FOR_ONE_LINE", 3_000)
    use_every_entry_point(Case(three_hinged_frame, 0).variant, f"cut BC at 1.5\n{AWKWARD_LINES[name]}")


def test_a_line_that_can_be_read_in_too_many_ways_is_refused_and_the_rest_are_marked():
    case = Case(three_hinged_frame, 0)
    marks = mark_working(case.variant, f"cut BC at 1.5\n{AWKWARD_LINES['many names']}\n{case.right.text}")
    assert (marks.lines[1].verdict, marks.lines[1].message) == ("unreadable", effort.TOO_TANGLED)
    assert marks.score == 1


@pytest.mark.parametrize("text", ["Ay = 1\n" * 301, ("1" * 999 + "\n") * 300], ids=["lines", "characters"])
def test_a_working_past_a_limit_is_refused(text):
    with pytest.raises(WorkingTooLongError, match="Shorten it"):
        mark_working(Case(beam, 0).variant, text)


@pytest.mark.parametrize(
    "line",
    [
        "<img src=x onerror=a>: Ay = 1",
        "M about <b>: Ay = 1",
        "Ay_{<i>} = 1",
        "assume <b> up",
        "joint <b>",
        "Ay = 1 # <b>",
    ],
)
def test_markup_in_a_line_stays_text_in_its_echo(line):
    [reading] = read_lines(Case(beam, 0).variant, line)
    assert not any(tag in reading.mathml for tag in ("<img", "<b>", "<i>"))


def test_sympy_is_never_imported():
    run = subprocess.run(
        [sys.executable, "-c", _WITHOUT_SYMPY],
        cwd=ROOT,
        env=clean_environment(),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
