"""Scores, hints, arithmetic on request and the echo. Credits are counted by hand, in equations."""

import json
import re
from pathlib import Path

import pytest

import grader
from grader.commands import mark as command
from grader.marking.reading.text import UnreadableError
from grader.marking.results import Policy
from grader.marking.working.marker import (
    check_as_typed,
    coverage,
    mark_working,
    next_hint,
    read_lines,
    work_out,
)
from grader.marking.working.results import WorkingMarks

from .by_hand import BEAM, TRUSS, check, variant_of

AY = "M about C: 8 Ay - 60(4) + 20(3) = 0\nAy = 22.5\n"
AD = "joint A\nFy: 22.5 + 0.6 AD = 0\nAD = -37.5\n"
ONLY_AD = TRUSS.replace("AB: force AB, ", "")
PRATT = """
kind: truss
method: sections
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
members: [AB, BC, CD, AE, EF, FD, BE, CF, EC]
supports: {A: pin, D: roller}
loads: [{at: B, down: 30}]
ask: {BC: force BC}
"""


def credit(problem, working, part, **options):
    return mark_working(variant_of(problem), working, **options).parts[part].credit


def test_credit_grows_with_each_step_of_the_route():
    # AD takes two equations: one for Ay, and one at joint A.
    steps = ["", AY, AY + "joint A\nFy: 22.5 + 0.6 AD = 0", AY + AD]
    assert [credit(ONLY_AD, each, "AD") for each in steps] == [0, 0.5, 0.875, 1]


def test_a_bare_value_is_a_step_still_to_take():
    assert credit(ONLY_AD, "Ay = 22.5\n" + AD, "AD") == 0.5
    assert credit(ONLY_AD, "Ay = 22.5\nAD = -37.5", "AD") == 0


def test_a_mistake_is_charged_to_the_first_part_that_rests_on_it():
    marks = check(
        BEAM,
        """
        M about B: 10 Ay - 20(8) - 40(5) = 0 << wrong, lever arm
        Ay = 36 << follows
        Fy: Ay + By - 20 - 40 = 0
        By = 24 << follows
        cut AB at 4; side A
        Fy: Ay - 20 - V = 0
        V = 16 << follows
        M about cut: M - 4 Ay + 20(2) = 0
        M = 140 << wrong, arithmetic
        Fx: N = 0
        """,
    )
    assert [part.credit for part in marks.parts.values()] == [0.6, 1, 1, 0.8]
    assert marks.lines[0].effect == "Costs marks once, in: Vertical reaction at A."
    assert marks.lines[-1].effect.startswith("Not needed")
    assert marks.first_mistake.message == "Check the lever arm of the 40 kN load on AB about B, in “40 × 5”."
    assert WorkingMarks.from_json(json.loads(json.dumps(marks.as_json()))).lines == marks.lines


def test_a_load_left_off_one_free_body_costs_once_in_all_its_equations():
    marks = check(
        BEAM,
        """
        M about B: 10 Ay - 20(8) = 0 << wrong, missing force
        Ay = 16 << follows
        M about A: 10 By - 20(2) = 0 << wrong, missing force
        By = 4 << follows
        """,
    )
    assert (marks.parts["Ay"].credit, marks.parts["By"].credit) == (0.6, 1)


def test_a_required_method_counts_only_its_own_free_bodies():
    start = "M about D: 12 Ay - 30(8) = 0\nAy = 20\n"
    by_joints = (
        start
        + "joint A\nFy: 20 + 0.6 AE = 0\nFx: AB + 0.8 AE = 0\nAB = 26.67\njoint B\nBC - AB = 0\nBC = 26.67"
    )
    by_section = start + "section BC, EC, EF; side A\nM about E: 3 BC - 20(4) = 0\nBC = 26.67"
    assert credit(PRATT, by_joints, "BC") == credit(PRATT, by_section, "BC", method_required=True) == 1
    assert credit(PRATT, by_joints, "BC", method_required=True) == 0.5
    on_joints = PRATT.replace("sections", "joints")
    assert credit(on_joints, by_joints, "BC", method_required=True) == 1
    # By joints it takes three equations, with tilted axes at A. Only the one for Ay is there.
    assert credit(on_joints, by_section, "BC", method_required=True) == pytest.approx(1 / 3)


def test_the_score_follows_a_verdict_that_staff_change():
    working = "Ay = 22.5\n" + AD
    assert credit(ONLY_AD, working, "AD", changed={1: "correct"}) == 1
    assert credit(ONLY_AD, AY + AD, "AD", changed={4: "wrong"}) == 0.6
    assert credit(ONLY_AD, AY + AD, "AD", changed={1: "unsupported"}) == 0.5


def test_with_hints_off_a_mistake_is_recorded_but_not_described():
    line = mark_working(variant_of(BEAM), "M about B: 10 Ay - 20(8) = 0", Policy(hints=False)).lines[0]
    assert (line.mistake, line.message) == ("missing force", "This line is not right.")


def test_hints_continue_from_the_last_good_line():
    variant = variant_of(ONLY_AD)
    assert "take moments about C" in next_hint(variant, "")
    assert "Solve the equation on line 1" in next_hint(variant, AY.splitlines()[0])
    assert re.search("line 2.*“joint A”.*vertical forces.*force in AD", next_hint(variant, AY))
    assert next_hint(variant, AY + "joint A\nFy: 22.5 + 0.8 AD = 0").startswith("Look again at line 4")
    assert "every part" in next_hint(variant, "M about C: 8 Ay - 60(4) = 0\n" + AY + AD)
    assert next_hint(variant, "Ay = 22.5") == next_hint(variant, "Ay = 99")


def test_arithmetic_is_done_with_the_students_own_numbers():
    variant = variant_of(BEAM)
    assert work_out(variant, "M about A: 10 By - 20(2) - 40(5) = 0", 1)[1:] == ["By = 24 kN"]
    assert work_out(variant, "\nBy = 250/10", 2) == ["By = 250/10 = 25"]
    pair = "Fy: Ay + By = 20 + 40\nM about (4, 0): 6 By - 4 Ay + 20(2) - 40(2) = 0"
    assert work_out(variant, pair, 2)[1:] == ["Ay = 32 kN", "By = 28 kN"]
    assert work_out(variant, "Ay = 32\ncut AB at x; side A\nM about cut: M - 32x = 0", 3)[1:] == ["M = 32x"]
    with pytest.raises(UnreadableError, match="exactly one unknown"):
        work_out(variant, "Fy: Ay + By = 60", 1)


def test_the_echo_typesets_what_was_read():
    heading, equation, broken = read_lines(variant_of(TRUSS), "fbd of joint a\nFy: Ay + FAD*3/5 = 0\nAD = (")
    assert "Joint A" in heading.mathml
    assert "<msub><mi>F</mi><mtext>AD</mtext></msub>" in equation.mathml and "<mfrac>" in equation.mathml
    assert (equation.problem, broken.mathml) == ("", "") and "missing" in broken.problem


def test_coverage_says_what_is_not_marked():
    found = coverage(variant_of(TRUSS.replace("AB: force AB", "kind: determinacy")))
    assert (found.parts, found.method) == (("AD",), "joints") and "not marked for" in found.note
    formula = variant_of("kind: formula\nask: {a: {formula: 1 + 1}}")
    assert coverage(formula).parts == ()
    assert mark_working(formula, "a = 2").lines[0].message == coverage(formula).note


def test_the_manuals_example_is_all_correct():
    page = (Path(grader.__file__).parents[1] / "docs/students/working-notation.md").read_text("utf-8")
    marks = mark_working(variant_of(TRUSS), re.search(r"```working\n(.*?)```", page, re.S)[1])
    assert [line.verdict for line in marks.lines] == ["correct"] * 7


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_command_marks_a_file_of_working(tmp_path, capsys, encoding):
    (tmp_path / "truss.yaml").write_text(ONLY_AD)
    (tmp_path / "work.txt").write_text(f"Σ{AY}{AD}", encoding, newline="\r\n")
    assert (
        command.main([str(tmp_path / "truss.yaml"), "--working", str(tmp_path / "work.txt"), "--json"]) == 0
    )
    printed = json.loads(capsys.readouterr().out)
    assert (printed["score"], [line["verdict"] for line in printed["lines"]]) == (1, ["correct"] * 5)
    assert (
        printed == grader.load_problem(tmp_path / "truss.yaml").variant().mark_working(f"Σ{AY}{AD}").as_json()
    )


def test_the_command_refuses_a_working_that_is_missing_or_too_long(tmp_path, capsys):
    (tmp_path / "truss.yaml").write_text(ONLY_AD)
    (tmp_path / "long.txt").write_text("whole\n" * 301)
    for name, words in (("long.txt", "the most is 300"), ("none.txt", "cannot be opened")):
        assert command.main([str(tmp_path / "truss.yaml"), "--working", str(tmp_path / name), "--json"]) == 1
        assert words in json.loads(capsys.readouterr().out)["error"]


def test_a_load_that_is_given_by_components_is_named_by_them():
    problem = TRUSS.replace("{at: D, right: 20}", "{at: D, right: 20, down: 10}")
    marks = check(problem, "M about A: 8 Cy - 60(4) - 10(4) + 20(3) = 0 << wrong, sign")
    assert marks.lines[0].message == "The horizontal part of the load at D turns the other way about A."


def test_only_a_number_that_the_student_wrote_is_carried_to_its_box():
    # A's reaction has components 20 and 22.5, so its size is 30.1.
    problem, components = TRUSS.replace("AB: force AB", "R: reaction A"), AY + "Fx: Ax + 20 = 0\nAx = -20\n"
    marks = check(problem, components)
    assert "R" not in marks.answers and marks.parts["R"].credit == 0.875
    marks = check(problem, components + "RA = √(20² + 22.5²) = 30.1")
    assert (marks.answers["R"], marks.parts["R"].credit) == ("30.1 kN", 1)


def test_loads_that_are_added_up_beforehand_are_judged_as_they_are_typed():
    variant, start = variant_of(BEAM), "M about A: By*10 - 20*2 - 40*6 = 0\nBy = 28\n"
    for lines in ("Ay + By = 60\nAy = 32", "Ay = 60 - 28 = 32", "Fy: Ay + 28 - 60 = 0\nAy = 32"):
        marks = check_as_typed(variant, start + lines)
        assert ({line.verdict for line in marks.lines}, marks.answers["Ay"]) == ({"correct"}, "32 kN")
    assert check_as_typed(variant, start + "Ay + By = 70").lines[-1].message.endswith("add up to 70.")
    assert check_as_typed(variant, start + "Ay + By = 20").lines[-1].mistake in ("missing force", "sign")


def test_a_result_below_a_claim_is_checked_against_it_whether_the_claim_is_true_or_false():
    for claim, result in ((22.5, -37.5), (30, -50)):
        working = f"Ay = {claim} by symmetry\njoint A\nFy: Ay + 0.6 AD = 0\nAD = {result}"
        verdicts = [line.verdict for line in check_as_typed(variant_of(TRUSS), working).lines]
        assert verdicts == ["deferred", "correct", "correct", "correct"]


@pytest.mark.parametrize(
    "heading",
    ["cut AC at B; side A", "cut AB at 3; side A", "cut AC before B", "cut AC after B", "left of B"],
)
def test_a_moment_under_a_load_may_be_found_on_either_side_of_it(heading):
    problem = """
    kind: beam
    joints: {A: 0, B: 3, C: 8}
    supports: {A: pin, C: roller}
    loads: [{at: B, down: 48}]
    ask: {MB: moment in AC at B}
    """
    working = f"M about C: 8 Ay - 48(5) = 0\nAy = 30\n{heading}\nM about cut: M - 30(3) = 0\nM = 90"
    assert check(problem, working).score == 1
    check(problem, f"Ay = 30 << unsupported\n{heading}\nM about cut: M - 1 = 0 << wrong")


def test_a_compatibility_equation_is_a_step_of_the_route():
    problem = """
    kind: beam
    joints: {A: 0, B: 6}
    supports: {A: fixed, B: roller}
    loads: [{along: AB, down: 12}]
    ask: {Ay: reaction A y}
    """
    right = "By*6^3/3 = 12*6^4/8\nBy = 27\nFy: Ay + 27 - 72 = 0\nAy = 45"
    wrong = "By*6^3/3 = 12*6^4/6 << wrong\nBy = 36 << follows\n"
    wrong += "Fy: Ay + 36 - 72 = 0 << follows\nAy = 36 << follows"
    assert (check(problem, right).score, check(problem, wrong).score) == (1, 0.6)


@pytest.mark.parametrize("line", ["10 Ay = 10*32", "10 Ay = 320", "M about B: 10 Ay = 10(32)", "2 Ay = 64"])
def test_a_copied_answer_that_is_multiplied_through_earns_nothing(line):
    assert check(BEAM, f"{line} << unsupported\nAy = 32 << unsupported").score == 0


def test_a_section_round_one_joint_is_a_section():
    working = AY + "section AB, AD; side A\nFy: 22.5 + 0.6 AD = 0\nAD = -37.5"
    assert credit(ONLY_AD.replace("joints\n", "sections\n"), working, "AD", method_required=True) == 1
