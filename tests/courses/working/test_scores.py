"""What working adds to a score. Its share is 40%, so on this problem it carries 4.8 of the 12 points."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses.answering.progress import load_progress
from courses.answering.submitting import Result, posted_working
from courses.models import WORKING_BOX, Hint, Item, Pool, Sitting
from courses.scoring.overrides import override
from courses.scoring.terms import terms_for
from tests.courses.room import exported
from tests.courses.working.classroom import FULL, RIGHT, SLIPPED, TRUSS, UNREADABLE, WRONG_AC, Classroom
from tests.factories import make_item, make_student, make_version

pytestmark = pytest.mark.django_db


def progress_of(room, student):
    return load_progress(room.work(student), terms_for(room.assignment, student), timezone.now())


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("off", [12, 12, 6, 6]),
        ("optional", [12, 12, 6 + 0.4 * 6, 6]),
        ("required", [12, 0.6 * 12, 0.6 * 6 + 4.8, 0.6 * 6]),
    ],
)
def test_each_mode_gives_the_same_score_on_every_route(mode, expected):
    room = Classroom(working=mode)
    students = [room.student(answers, working) for answers in (RIGHT, WRONG_AC) for working in (FULL, "")]
    rows, expected = exported(room.teacher), pytest.approx(expected)
    assert room.scores(*students) == expected
    assert [float(progress_of(room, each).score.points) for each in students] == expected
    assert [float(room.work(each).cached_points) for each in students] == expected
    assert [float(rows[str(each)]["Total"]) for each in students] == expected


def test_optional_working_never_lowers_a_score():
    room = Classroom(working="optional")
    assert room.scores(room.student(RIGHT, SLIPPED), room.student(RIGHT, "Ay = 99 kN")) == [12, 12]


def test_working_alone_earns_its_share_and_bare_answers_earn_none_of_it():
    room = Classroom()
    bare = "Ay = 15 kN\nAC = -25 kN\nAB = 20 kN"
    assert room.scores(room.student({}, FULL), room.student(RIGHT, bare)) == [4.8, 7.2]
    assert room.send(make_student(room.course), {}, " \n").result is Result.BLANK


def test_a_part_that_working_cannot_cover_keeps_its_points_on_the_answer():
    room = Classroom(TRUSS + "  working: {choices: [steel, timber], answer: steel, points: 4}\n")
    answers = RIGHT | {"working": "steel"}
    assert room.scores(room.student(answers, ""), room.student(answers), room.student()) == [9.6, 12, 6]


def test_a_problem_with_no_working_to_mark_asks_for_none():
    room = Classroom("kind: formula\nask: {x: {formula: 2 + 3}}\n")
    student = room.student({"x": "5"}, "")
    assert room.scores(student) == [12]
    assert progress_of(room, student).solved
    assert room.work(student).submissions.get().working is None
    assert room.send(make_student(room.course), {"x": "5"}, "1\n" * 301).result is Result.UNREADABLE


def test_a_student_with_right_answers_can_go_on_to_improve_only_the_working():
    room = Classroom(attempt_penalty=10, keys_release="finished")
    student = room.student(RIGHT, "")
    assert not progress_of(room, student).released.keys
    assert room.send(student).submission.attempt == 2
    assert room.scores(student) == [10.8]
    assert progress_of(room, student).released.keys
    assert room.send(student, RIGHT, SLIPPED).result is Result.NO_ATTEMPTS


def test_the_same_working_spaced_otherwise_is_charged_once():
    room = Classroom()
    student = room.student(WRONG_AC)
    respaced = "\n" + FULL.replace("\n", "  \n\n")
    assert room.send(student, WRONG_AC, respaced).result is Result.REPEATED


@pytest.mark.parametrize(("keep", "points"), [("best", 8.4), ("last", 7.2)])
def test_an_attempt_s_answers_and_working_count_together(keep, points):
    room = Classroom(keep=keep)
    student = room.student(WRONG_AC, FULL)
    room.send(student, RIGHT, "")
    assert room.scores(student) == [points]


def test_penalties_come_off_the_working_too_and_an_override_comes_last():
    now, hour = timezone.now(), timedelta(hours=1)
    room = Classroom(due_at=now - hour, closes_at=now + hour, late_penalty=50, allow_hints=True, hint_cost=25)
    student = make_student(room.course)
    Hint.objects.create(work=room.work(student), step=0)
    room.send(student, WRONG_AC)
    assert room.scores(student) == [3.15]  # 8.4 × 0.75 × 0.5
    override(by=room.teacher, work=room.work(student), points=1, reason="Copied")
    assert room.scores(student) == [1]


def test_a_pool_keeps_the_problem_whose_total_is_best():
    room = Classroom()
    student = room.student(RIGHT, "")
    room.item = make_item(room.assignment, make_version(TRUSS), points=12)
    Item.objects.update(pool=Pool.objects.create(assignment=room.assignment, count=1, mode="choose"))
    room.send(student, WRONG_AC, FULL)
    assert room.scores(student) == [8.4]


def test_an_unreadable_line_uses_no_attempt_and_can_be_submitted_all_the_same():
    room = Classroom(max_attempts=1)
    student = make_student(room.course)
    refused = room.send(student, RIGHT, UNREADABLE)
    assert (refused.result, refused.may_insist) == (Result.UNREADABLE, True)
    assert refused.unreadable[WORKING_BOX].startswith("Line 9 of your working cannot be read.")
    results = [room.send(student, RIGHT, UNREADABLE, despite_unreadable=True).result for _ in range(2)]
    assert results == [Result.RECEIVED, Result.REPEATED]
    assert room.scores(student) == [12]


@pytest.mark.parametrize(("minutes_left", "result"), [(6, Result.UNREADABLE), (4, Result.RECEIVED)])
def test_an_unreadable_line_does_not_make_a_student_miss_a_deadline(minutes_left, result):
    now, left = timezone.now(), timedelta(minutes=minutes_left)
    homework, exam = Classroom(due_at=now + left, closes_at=now + 99 * left), Classroom(time_limit=30)
    sitter = make_student(exam.course)
    Sitting.objects.create(
        assignment=exam.assignment, enrolment=sitter, started_at=now + left - timedelta(minutes=30)
    )
    assert homework.send(make_student(homework.course), RIGHT, UNREADABLE, now).result is result
    assert exam.send(sitter, RIGHT, UNREADABLE, now).result is result


@pytest.mark.parametrize("text", ["Ay = 15\n" * 301, "1" * 100_000])
def test_working_past_the_limit_is_refused_and_never_marked_in_part(text):
    room = Classroom()
    working = posted_working({"working": text})
    refused = room.send(make_student(room.course), RIGHT, working, despite_unreadable=True)
    assert (refused.result, list(refused.unreadable), refused.may_insist) == (
        Result.UNREADABLE,
        [WORKING_BOX],
        False,
    )


def test_posted_working_has_one_kind_of_line_break_and_nothing_that_cannot_be_stored():
    assert posted_working({"working": "a\r\nb\rc\u2028d\0", "answer-working": "e"}) == "a\nb\nc\nd\ufffd"
