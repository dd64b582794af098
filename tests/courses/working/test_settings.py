"""Choosing whether working is asked for: on the assignment, on one problem, or in its file."""

from datetime import timedelta

import pytest

from courses.assignments.copying import copy_course
from courses.models import AuditEntry, Item
from tests.courses.room import run_jobs, signed_in
from tests.courses.scoring.test_previews import settings_form, token, words
from tests.courses.working.classroom import RIGHT, TRUSS, Classroom
from tests.support.desk import Desk
from tests.support.visitors import form_fields

pytestmark = pytest.mark.django_db


def save(room, **changes):
    return signed_in(room.teacher).post(
        room.url("assignment-edit", room.assignment), settings_form(room, **changes)
    )


@pytest.mark.parametrize(
    ("in_file", "on_assignment", "on_item", "points"),
    [
        ("", "problem", {}, 12),
        ("working: required", "problem", {}, 7.2),
        ("working: {mode: required, share: 25%}", "problem", {}, 9),
        ("working: {mode: required, share: 25%}", "required", {}, 7.2),
        ("working: required", "off", {}, 12),
        ("working: {mode: required, share: 25%}", "problem", {"working_share": 75}, 3),
        ("", "off", {"working": "required"}, 7.2),
        ("", "required", {"working": "optional"}, 12),
    ],
)
def test_the_item_comes_before_the_assignment_and_that_before_the_file(
    in_file, on_assignment, on_item, points
):
    room = Classroom(f"{TRUSS}{in_file}\n", working=on_assignment)
    Item.objects.update(**on_item)
    assert room.scores(room.student(RIGHT, "")) == [points]


def test_requiring_working_that_was_optional_shows_the_scores_that_fall():
    room = Classroom(working="optional")
    students = room.student(RIGHT, ""), room.student()
    page = save(room, working="required")
    assert "The score falls for 1 student." in words(page)
    assert room.scores(*students) == [12, 12]
    assert save(room, working="required", confirmed=token(page)).status_code == 302
    run_jobs()
    assert room.scores(*students) == [7.2, 12]
    assert float(room.work(students[0]).cached_points) == 7.2


def test_nobody_loses_points_for_working_that_they_were_never_asked_for():
    room = Classroom(working="off")
    early = room.student(RIGHT, "")
    page = save(room, working="required")
    assert "1 student submitted before working was asked for" in words(page)
    save(room, working="required", confirmed=token(page))
    room.apply(room.preview(), nobody_loses=False)
    assert room.scores(early, room.student(RIGHT, "")) == [12, 7.2]


def test_one_problem_s_setting_is_previewed_audited_and_copied_with_the_course():
    room = Classroom(require_method=True)
    student, teacher, url = (
        room.student(RIGHT, ""),
        signed_in(room.teacher),
        room.url("item-working", room.item),
    )
    sent = {"working": "required", "working_share": 75, "require_method": "false"}
    page = teacher.post(url, sent)
    assert "The score falls for 1 student." in words(page)
    assert teacher.post(url, sent | {"working_share": 90, "confirmed": token(page)}).status_code == 200
    assert room.scores(student) == [7.2]
    assert teacher.post(url, sent | {"confirmed": token(page)}).status_code == 302
    assert room.scores(student) == [3]
    assert "Share for working (%): none → 75" in AuditEntry.objects.get().summary

    copied = copy_course(by=room.teacher, title="Again", code="", term="", shift=timedelta())
    item = Item.objects.get(assignment__course=copied)
    assert (item.working, item.working_share, item.require_method) == ("required", 75, False)
    assert (item.assignment.working, item.assignment.require_method) == ("required", True)


def test_a_page_left_open_does_not_undo_a_newer_setting():
    room = Classroom()
    teacher, url = signed_in(room.teacher), room.url("item-working", room.item)
    stale = {"as_shown": form_fields(teacher.get(url).text)["as_shown"], "require_method": "unknown"}
    teacher.post(url, {"working": "optional"})
    teacher.post(url, stale | {"working": "", "working_share": 10})
    assert Item.objects.values_list("working", "working_share").get() == ("optional", 10)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"working_judged": "released"}, "Scores are shown at once"),
        ({"working_judged": "typed", "verdicts_release": "manual"}, "give away the verdicts"),
        ({"working_judged": "typed", "time_limit": 30}, "During this timed exam"),
        ({"working_share": "0"}, "greater than or equal to 1"),
    ],
)
def test_settings_that_would_give_verdicts_away_or_do_nothing_are_not_saved(changes, said):
    room = Classroom()
    assert said in words(save(room, **changes))
    room.assignment.refresh_from_db()
    assert (room.assignment.working_judged, room.assignment.working_share) == ("submitted", 40)


def test_a_program_that_knows_nothing_of_working_leaves_its_settings_alone():
    room = Classroom(require_method=True, working_judged="typed")
    sent = {
        k: v for k, v in settings_form(room, title="New").items() if "working" not in k and "method" not in k
    }
    assert signed_in(room.teacher).post(room.url("assignment-edit", room.assignment), sent).status_code == 302
    room.assignment.refresh_from_db()
    kept = ("title", "working", "working_share", "working_judged", "require_method")
    assert [getattr(room.assignment, name) for name in kept] == ["New", "required", 40, "typed", True]


@pytest.mark.parametrize("is_required", [True, False])
def test_a_student_is_told_of_a_required_method_before_they_start(client, is_required):
    desk = Desk(client, working="required", require_method=is_required)
    assert ("Use the method of joints." in client.get(desk.url).text) == is_required
    assert ("<dt>Method</dt>" in client.get(desk.assignment_url).text) == is_required
