"""Every kind of problem and of part: assigned, opened, answered, marked and explained through the pages."""

import json
import re
from io import BytesIO
from pathlib import Path
from typing import get_args

import pytest
from django.urls import reverse
from django.utils.html import strip_tags
from PIL import Image

from courses.assignments.editing import add_item, publish
from courses.models import Mark
from grader.kinds.table import read_problem
from grader.problem.parts import AnswerKind
from problems.authoring.saving import save_problem
from problems.models import BankProblem
from problems.pictures import read_picture
from tests.factories import make_assignment, make_course, make_instructor, make_student
from tests.support import table_problems
from tests.support.drawn_beam import BEAM, LINE, MOMENT, SHEAR, drawing
from tests.support.drawn_bodies import HINGED_BEAM, LEFT, RIGHT

pytestmark = pytest.mark.django_db

CASES = Path(__file__).parents[2] / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))

# Nothing loads D, so CD is idle. Each rafter carries P/2 × 5/3.
TRUSS = """\
title: King post
kind: truss
vary: {P: [12]}
joints: {A: [0, 0], D: [4, 0], B: [8, 0], C: [4, 3]}
members: [AD, DB, AC, CB, CD]
supports: {A: pin, B: roller}
loads: [{at: C, down: P}]
ask:
  class: determinacy
  degree: degree
  idle: zero-force members
  Ay: {find: reaction A y, symbols: [P]}
  AC: force AC
"""
# The tip load hogs the arm by 5 × 2 at B, and that moment runs unchanged down the column, in compression.
FRAME = """\
title: Bracket
kind: frame
joints: {A: [0, 0], B: [0, 3], C: [2, 3]}
members: [AB, BC]
supports: {A: fixed}
loads: [{at: C, down: 5}]
ask:
  column: moment diagram in AB
  arm: moment diagram in BC
  axial: axial diagram in AB
  shear: shear diagram in AB
  function: moment function in BC
"""
# As a cantilever, its tip drops wL⁴/8EI under the load, and rises L³/3EI under a unit reaction.
PROPPED = """\
title: Propped cantilever
kind: beam
joints: {A: 0, B: 6}
supports: {A: fixed, B: roller}
in_terms_of: EI
loads: [{along: AB, down: 4}]
redundants: [reaction B y]
ask:
  d: primary displacement 1
  f: flexibility coefficient 1 1
  m: moment function in AB under unit redundant 1
  R: reaction B y
  line: influence function of reaction B y
"""
# A one-way slab puts (4 + 2) kN/m² on a 2 m strip.
FLOOR = """\
title: Floor
kind: floor
girders: 6
beams: {span: 6, spacing: 2}
dead: 4
live: 2
ask: {w: load on inner beam}
"""
FORMULA = """\
title: Stress
kind: formula
picture: bar.png
picture_text: A bar in tension
let: {P: 30 kN, area: 200 mm^2}
ask:
  stress: {formula: P / area, unit: MPa, label: Stress}
"""


def case(name):
    answers = EXPECTED[name]["answers"]
    return (CASES / f"{name}.yaml").read_text(encoding="utf-8"), {
        part: str(key) for part, key in answers.items()
    }


PROBLEMS = {
    "truss": (TRUSS, {"class": "determinate", "degree": "0", "idle": "DC", "Ay": "0.5P", "AC": "10 C"}),
    "space truss": case("truss-space"),
    "beam": (BEAM, {"V": SHEAR, "M": MOMENT, "line": LINE}),
    "frame": (
        FRAME,
        {
            "column": drawing((0, 3, -10, -10)),
            "arm": drawing((0, 2, -10, 0)),
            "axial": drawing((0, 3, -5, -5)),
            "shear": drawing((0, 3, 0, 0)),
            "function": "5x - 10",
        },
    ),
    "free body": (HINGED_BEAM, {"left": LEFT, "right": RIGHT, "Cy": "18"}),
    "virtual-work table": (table_problems.TRUSS, {"work": table_problems.WORK, "drop": "3.577 down"}),
    "distribution table": (table_problems.BEAM, {"moments": table_problems.MOMENTS}),
    "force method": (
        PROPPED,
        {"d": "648/EI down", "f": "72/EI", "m": "6 - x", "R": "9", "line": "x^2*(18 - x)/432"},
    ),
    "influence": case("influence-truss"),
    "approximate": case("approx-portal"),
    "cable": case("cable-point-loads"),
    "arch": case("arch-parabolic"),
    "floor": (FLOOR, {"w": "12"}),
    "formula": (FORMULA, {"stress": "150"}),
}


def png():
    data = BytesIO()
    Image.new("RGB", (40, 30)).save(data, "png")
    return data.getvalue()


def test_these_problems_hold_every_kind_of_part():
    variants = [read_problem(source).variant(0) for source, _ in PROBLEMS.values()]
    assert {part.kind for variant in variants for part in variant.parts.values()} == set(get_args(AnswerKind))


@pytest.mark.parametrize("kind", PROBLEMS)
def test_it_is_assigned_opened_answered_marked_and_explained(client, run_jobs, kind):
    source, answers = PROBLEMS[kind]
    course = make_course()
    instructor, student = make_instructor(course), make_student(course)
    problem = BankProblem(owner=instructor.user)
    if kind == "formula":
        picture = read_picture("bar.png", png())
        picture.save()
        problem.picture = picture
    assignment = make_assignment(course, published_at=None, solutions_release="finished", allow_hints=True)
    item = add_item(
        by=instructor, assignment=assignment, problem=save_problem(problem=problem, source=source)
    )
    run_jobs()
    publish(by=instructor, assignment=assignment)
    run_jobs()

    client.force_login(student.user)
    url = reverse("problem", args=[course.pk, item.pk])
    opened = client.get(url).text
    assert ('alt="A bar in tension"' if kind == "formula" else "The figure in words") in opened
    assert set(re.findall(r'name="answer-([^"=]+)"', opened)) == set(answers)
    for name, text in answers.items():
        assert client.post(url + "reading/", {"part": name, "text": text}).json()["status"] == "read"

    marked = client.post(url, {f"answer-{name}": text for name, text in answers.items()}, follow=True).text
    assert {name: part["verdict"] for name, part in Mark.objects.get().parts.items()} == dict.fromkeys(
        answers, "correct"
    )
    assert 'class="kp-step' in marked
    assert "&quot;segments" not in strip_tags(marked)
    assert ' style="' not in opened + marked
