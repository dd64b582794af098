"""What the pages tell students and staff of a marked working. It carries 4.8 of the 12 points."""

import re

import pytest

from courses.models import Mark
from tests.courses.room import signed_in
from tests.courses.scoring.test_previews import words
from tests.courses.working.classroom import FULL, RIGHT, SLIPPED, TRUSS, Classroom

pytestmark = pytest.mark.django_db

DRAWN = "joint A\nforce Ay at A up\nforce F_AB at A along AB\nforce F_AC at A along AC"


def problem_page(room, student):
    return signed_in(student).get(room.url("problem", room.item))


def test_the_score_and_each_part_say_what_the_working_earned_and_link_to_its_lines():
    room = Classroom()
    student = room.student(RIGHT, SLIPPED)
    page = problem_page(room, student)
    # The wrong equation loses 40% of AB's working, which is worth 1.2 points.
    above, below = words(page).split("One step to a line")
    assert "your answers earn 7.2 and your working 4.32 of 4.8" in above
    assert "Force in AB: 60%. Every step to it is shown. The mistake on line 7 costs marks." in above
    assert re.findall(r"Working (\d+)%", below) == ["100", "60", "100"]
    assert set(re.findall(r'href="#(line-.*?)"', page.text)) == {"line-1-7"}
    assert page.text.count('id="line-1-7"') == 1

    room.set(verdicts_release="closed")
    assert not re.search(r"your answers earn|Working (60|100)%", words(problem_page(room, student)))


def test_optional_working_is_mentioned_only_where_an_answer_lost_marks():
    room = Classroom(working="optional")
    said = words(problem_page(room, room.student(RIGHT | {"AC": "-777"}, FULL)))
    assert "your answers earn 6 and your working earns back 2.4" in said
    assert re.findall(r"Working (\d+)%", said) == ["100"]


def test_staff_see_mistakes_that_students_are_not_told_and_pictures_of_drawings():
    room = Classroom(name_mistakes=False)
    working = f"{SLIPPED}\n{DRAWN}\njoint Z\nforce P at Z up"
    student = room.student(RIGHT | {"AC": "25"}, working, despite_unreadable=True)
    assert "This line is not right." in words(problem_page(room, student))
    page = signed_in(room.teacher).get(room.url("work", room.work(student)))
    assert "not right." not in words(page)
    assert "Check the component" in words(page)
    assert page.text.split('class="marked-lines"')[1].split("</ol>")[0].count("<figure") == 1


def test_a_gradebook_score_leads_to_the_work():
    room = Classroom()
    work = room.work(room.student())
    assert f'href="{room.url("work", work)}">12<' in signed_in(room.teacher).get(room.url("gradebook")).text


@pytest.mark.parametrize(("require_units", "text"), [(False, "15"), (True, "15 kN")])
def test_a_copied_result_has_a_unit_only_if_one_must_be_typed(require_units, text):
    room = Classroom(require_units=require_units)
    reply = signed_in(room.student(working="", answers={"Ay": "1 kN"})).post(
        room.url("working-preview", room.item), {"working": FULL}
    )
    assert reply.json()["answers"]["Ay"] == {"text": text, "reading": "Read as 15 kN.", "line": 3}


def test_a_free_body_that_is_asked_for_comes_before_the_working():
    room = Classroom(TRUSS + "  body: free body of joint A\n")
    text = problem_page(room, room.student()).text
    assert text.index('name="answer-body"') < text.index('name="working"') < text.index('name="answer-Ay"')


def test_a_carried_error_is_not_among_the_commonest_mistakes():
    room = Classroom()
    # With Ay = 21, joint A gives AC = -21 / 0.6 and AB = 0.8 × 35.
    room.student({"Ay": "21", "AB": "28", "AC": "-35"})
    assert Mark.objects.get().parts["AC"]["mistake"] == "follow-through"
    report = signed_in(room.teacher).get(room.url("item-report", room.item))
    assert "No wrong answer has matched a known mistake." in words(report)
