"""Working in what is shown, reported, exported, backed up and erased."""

import csv
import io
import json

import pytest
from django.template import Context, Template
from django.utils import timezone
from django.utils.html import strip_tags

from courses.answering.progress import load_progress
from courses.models import ChangedVerdict, Mark, Submission
from courses.scoring.terms import terms_for
from deploy.personal_data import erase_person, export_person
from tests.courses.room import signed_in
from tests.courses.scoring.test_previews import words
from tests.courses.working.classroom import FULL, RIGHT, SLIPPED, TRUSS, WRONG_AC, Classroom

pytestmark = pytest.mark.django_db


def as_shown(room, student):
    progress = load_progress(room.work(student), terms_for(room.assignment, student), timezone.now())
    page = Template("{% load marked_working %}{% marked_working progress.latest progress %}")
    return page.render(Context({"progress": progress}))


def test_the_score_is_explained_in_points():
    required, optional = Classroom(), Classroom(working="optional")
    said = [strip_tags(as_shown(room, room.student(WRONG_AC))) for room in (required, optional)]
    assert "the working earns 4.8 and the answers 3.6" in said[0]
    assert "it adds 2.4 to the 6 that the answers earn" in said[1]


def test_nothing_of_the_marks_is_shown_before_release():
    room = Classroom(verdicts_release="manual", working_judged="released")
    student = room.student(RIGHT, SLIPPED)
    before = as_shown(room, student)
    room.give(student, 7, "correct")
    room.give(student, 2, "wrong")
    assert as_shown(room, student) == before
    assert "Wrong" not in before
    room.set(released_at=timezone.now())
    assert "First mistake" in as_shown(room, student)


def test_markup_in_working_stays_text():
    room = Classroom()
    student = room.student(RIGHT, "# <b>note</b>\nAy = <img src=x>\n" + FULL, despite_unreadable=True)
    page = signed_in(room.teacher).get(room.url("work", room.work(student))).text
    assert "&lt;b&gt;note" in page
    assert "<b>note" not in page
    assert "<img src=x" not in page


def test_the_report_counts_each_student_s_first_mistake_once():
    room = Classroom()
    no_load = FULL.replace("30(4)", "30(8)")
    twice = room.student(WRONG_AC, SLIPPED)
    room.send(twice, RIGHT, no_load)
    for working in (SLIPPED, no_load, FULL, ""):
        room.student(WRONG_AC, working)
    for route, row in (("item-report", room.item), ("assignment-report", room.assignment)):
        page = signed_in(room.teacher).get(room.url(route, row))
        said = words(page)
        assert "4 students showed working, and 1 had no wrong line: 1 complete." in said
        assert f"Joint A Wrong component: 2 students {twice} " in said
        assert "2 (50%) The whole structure Wrong lever arm: 1 student " in said
        assert f'"{room.url("work", room.work(twice))}#first-mistake-1"' in page.text


def test_the_report_tells_apart_the_workings_with_no_wrong_line():
    room = Classroom(TRUSS.replace("method: joints", "method: sections"), require_method=True)
    reaction = FULL.partition("\njoint")[0]
    for working in (reaction, "Ay = 15\nAB = 20", FULL, FULL.replace("joint A", "section AB, AC; side A")):
        room.student(RIGHT, working)
    said = words(signed_in(room.teacher).get(room.url("item-report", room.item)))
    assert "4 had no wrong line: 1 complete, 1 unfinished, 1 with a result that no working supports," in said
    assert "1 not by the required method." in said


def test_the_answers_export_has_each_line_and_keeps_it_text():
    room = Classroom()
    room.student(RIGHT, SLIPPED + "\n=1+2", despite_unreadable=True)
    response = signed_in(room.teacher).get(room.url("export"), {"layout": "answers"})
    rows = {row["Part"]: row for row in csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig")))}
    line = rows["Working, line 7"]
    assert (line["Answer"], line["Verdict"], line["Mistake"]) == (
        "ΣFx: AB + 0.6 AC = 0",
        "wrong",
        "component",
    )
    assert rows["Working, line 9"]["Answer"] == "'=1+2"
    assert float(rows["Working for Ay"]["Credit"]) == 1


def test_a_student_s_own_data_holds_their_working_and_erasing_removes_it():
    room = Classroom()
    student, classmate = room.student(RIGHT, SLIPPED), room.student()
    room.give(student, 7, "correct")
    theirs = export_person(student.user)
    assert theirs["courses.submission"][0]["working"] == SLIPPED
    assert theirs["courses.changedverdict"][0]["line"] == 7
    erase_person(student.user)
    assert not ChangedVerdict.objects.exists()
    assert "AB + 0.6" not in json.dumps(
        [*Submission.objects.values("working"), *Mark.objects.values("working")]
    )
    assert room.scores(classmate) == [12]
