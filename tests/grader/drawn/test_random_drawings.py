"""On seeded structures, every form of a right drawing is right, and each seeded fault is named."""

import os
import re
from random import Random

import pytest

from grader.core.errors import ProblemError
from grader.drawing.figures import render
from grader.marking.marker import mark
from grader.marking.reading.answers import read_answer
from grader.marking.results import DEFAULT_POLICY
from grader.marking.working.marker import check_as_typed, coverage, mark_working
from tests.grader.describing import variant_of
from tests.grader.drawn.by_hand import MAKERS, sheets
from tests.support import random_problems, random_statics

COUNT = int(os.environ.get("DRAWING_SEEDS", "12"))
LEFT_OFF = {
    "pin": "missing reaction",
    "fixed": "missing reaction",
    "roller": "missing reaction",
    "bar": "missing force",
    "hinge": "missing force",
    "cut": "missing force",
    "load": "missing load",
    "distributed": "missing load",
}
REVERSED = {"up": "down", "down": "up", "left": "right", "right": "left", "clockwise": "anticlockwise"}
REVERSED["anticlockwise"] = "clockwise"


def marked(variant, text):
    return mark(variant, {"fbd": text}).parts["fbd"]


def by_name(make):
    return make.__name__


@pytest.mark.parametrize("make", MAKERS, ids=by_name)
def test_every_form_of_a_right_drawing_is_right(make):
    found = list(sheets(make, 3 * COUNT))
    assert len(found) > COUNT
    for sheet, variant in found:
        text = sheet.text()
        result = marked(variant, text)
        assert result.verdict == "correct", (sheet.problem, text, result.message)


def seeded_faults(sheet):
    """Each as the drawing's text, and the names that would be fair for its fault."""
    for entry in sheet.entries:
        what, joint, lines = entry
        others = [each for each in sheet.entries if each is not entry]
        is_alone = not joint or sum(each[1] == joint for each in sheet.entries) == 1
        # Beside another unknown at one joint, a nameless arrow might be for either.
        if others:
            yield (
                sheet.text(others),
                {LEFT_OFF[what]} if is_alone else set(LEFT_OFF.values()) | {"force direction"},
            )
        if what in ("pin", "hinge", "roller"):
            yield sheet.text(more=[f"couple Q at {joint} clockwise"]), {"moment at a pin"}
        if what == "roller" and is_alone:
            support = sheet.problem["supports"][joint]
            surface = f"force Q at {joint} at {(support['angle'] if isinstance(support, dict) else 90) + 90}°"
            yield sheet.text(more=[surface]), {"roller force"}
            yield sheet.text(others, [surface]), {"roller force"}
        if what in ("load", "distributed") and len(lines) == 1 and (way := lines[0].split()[-1]) in REVERSED:
            yield sheet.text(others, [lines[0].removesuffix(way) + REVERSED[way]]), {"load sense"}
        if (
            what == "distributed"
            and "on AB" not in lines[0]  # Down a column, any place is on the right line.
            and len(lines) == 1
            and (found := re.fullmatch(r"force (\S+)( .* at )(\S+) down", lines[0]))
        ):
            yield (
                sheet.text(others, [f"force {found[1]}{found[2]}{float(found[3]) - 0.3:.3g} down"]),
                {"resultant"},
            )
            yield sheet.text(others, [f"force {2 * float(found[1])}{found[2]}{found[3]} down"]), {"resultant"}
    if sheet.heading == "whole":
        free = [joint for joint in sheet.problem["joints"] if all(joint != each[1] for each in sheet.entries)]
        for joint in free[:1]:
            yield sheet.text(more=[f"force Q at {joint} up"]), {"internal force"}


@pytest.mark.parametrize("make", MAKERS, ids=by_name)
def test_each_seeded_fault_is_named(make):
    count = 0
    for sheet, variant in sheets(make, COUNT):
        for text, fair in seeded_faults(sheet):
            result, count = marked(variant, text), count + 1
            assert result.credit < 1, (sheet.problem, text)
            assert result.mistake in fair, (sheet.problem, text, result.message)
    assert count > COUNT


def _with_a_reaction_asked(problem, structure):
    """None if working on it is not marked."""
    try:
        variant = variant_of(problem | {"ask": {"R": f"reaction {structure.supports[0].joint}"}})
    except ProblemError:
        return None
    return variant if coverage(variant).parts else None


def _spoilt(key, random):
    """With one arrow turned and one added, and then equations in the drawing's names."""
    lines = key.splitlines()
    at = random.randrange(1, len(lines))
    lines[at] = re.sub(r"(up|down|left|right|along \S+)$", "at 25°", lines[at])
    lines.append(re.sub(r"^\S+ \S+", "force Q", lines[1]))
    names = [line.split()[1] for line in lines[1:] if line.split()[1][0].isalpha()]
    return [*lines, f"Fy: {' + '.join(names)} = 5", "Q = 3", f"{names[0]} = 2", "Fx: Q = 0"]


def headings(structure, random):
    joint, member = random.choice(list(structure.joints)), random.choice(structure.members)
    cut = ", ".join(each.name for each in structure.members_at[member.start])
    return [
        "whole",
        f"joint {joint}",
        f"members {member.name}",
        f"section {cut}; side {member.end}",
        f"cut {member.name} at {0.37 * structure.length(member):.3g}; side {random.choice(member.span)}",
        f"cut {member.name} at x; side {random.choice(member.span)}",
    ]


@pytest.mark.parametrize(
    "make",
    [
        *(each for each in random_statics.MAKERS if each is not random_statics.space_truss),
        random_problems.building,
        random_problems.trussed_portal,
        random_problems.cable,
        random_problems.arch,
    ],
    ids=by_name,
)
def test_the_key_of_any_body_is_right_can_be_pictured_and_needs_its_last_arrow(make):
    count = 0
    for seed in range(COUNT // 4):
        random = Random(seed)
        problem = make(random)
        problem = problem[0] if isinstance(problem, tuple) else problem
        try:
            structure = variant_of(problem | {"ask": {"fbd": "free body of whole"}}).structure
        except (ProblemError, TypeError):
            continue
        whole = _with_a_reaction_asked(problem, structure)
        for heading in headings(structure, random):
            try:
                variant = variant_of(problem | {"ask": {"fbd": f"free body of {heading}"}})
                part = variant.parts["fbd"]
            except ProblemError:
                continue
            result, count = marked(variant, part.key), count + 1
            assert result.verdict == "correct", (problem, part.key, result.message)
            drawing = read_answer(variant, part, part.key, DEFAULT_POLICY)
            assert marked(variant, drawing.text).verdict == "correct", (problem, drawing.text)
            assert render(variant, drawing.sketch("Key")).svg
            if whole:
                verdicts = {line.verdict for line in mark_working(whole, part.key).lines}
                assert verdicts == {"correct"}, (problem, part.key)
                spoilt = "\n".join(_spoilt(part.key, random))
                assert mark_working(whole, spoilt).score < 1
                assert check_as_typed(whole, spoilt).lines
            *rest, _ = part.key.splitlines()
            # A cut at x may be short of the last load, and a two-force member needs one arrow at each pin.
            if not heading.startswith(("cut", "members")):
                assert marked(variant, "\n".join(rest)).credit < 1, (problem, part.key)
    assert count


@pytest.mark.parametrize("make", MAKERS, ids=by_name)
def test_in_a_working_a_right_drawing_is_all_correct_and_a_fault_is_on_one_line(make):
    count = 0
    for sheet, _ in sheets(make, COUNT):
        try:
            variant = variant_of(
                sheet.problem | {"ask": {"R": f"reaction {next(iter(sheet.problem['supports']))}"}}
            )
        except ProblemError:
            continue
        text, count = sheet.text(), count + 1
        assert {line.verdict for line in mark_working(variant, text).lines} == {"correct"}, (
            sheet.problem,
            text,
        )
        # A working may leave off an unknown that is plainly zero.
        for text, fair in (each for each in seeded_faults(sheet) if not each[1] & {"missing force"}):
            amiss = [line for line in mark_working(variant, text).lines if line.verdict != "correct"]
            assert len(amiss) == 1, (sheet.problem, text, amiss)
            assert amiss[0].mistake in fair, (sheet.problem, text, amiss)
    assert count
