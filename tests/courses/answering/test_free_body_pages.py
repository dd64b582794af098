"""A part that asks for a free body, on students' and staff's pages, with no scripts."""

import pytest
from django.urls import reverse

from courses.answering.working_hints import hint_on
from courses.models import Mark
from grader.marking.results import Policy
from tests.factories import make_instructor
from tests.grader.describing import variant_of
from tests.support.desk import Desk
from tests.support.drawn_bodies import SECTION, TRUSS

pytestmark = pytest.mark.django_db

NO_LOAD = SECTION.removesuffix("\nforce 30 kN at B down").replace("\n", "\r\n")


def test_the_page_has_a_text_box_and_no_part_of_the_key(client):
    desk = Desk(client, TRUSS)
    page = client.get(desk.url).text
    assert 'name="answer-body"' in page.partition("<textarea")[2].partition(">")[0]
    assert not [line for line in SECTION.splitlines() if line in page]


def test_a_fault_is_named_for_the_student_and_pictured_for_staff(client):
    desk = Desk(client, TRUSS)
    assert "The 30 kN load at B is missing." in desk.send({"body": NO_LOAD}).text
    assert float(desk.points) == pytest.approx(10 * 5 / 6, abs=0.01)
    assert "As drawn" in desk.page_with_history()

    client.force_login(make_instructor(desk.student.course).user)
    page = client.get(
        reverse("work", args=[desk.student.course_id, Mark.objects.get().submission.work_id])
    ).text
    drawn, key = page.partition("As drawn")[2].split("<dt>Key</dt>")
    assert "A load left off the free body" in key
    assert ("30 kN" in drawn, "30 kN" in key.partition("</figure>")[0]) == (False, True)


def test_the_wrong_body_costs_no_attempt_and_the_text_is_kept(client):
    desk = Desk(client, TRUSS)
    page = desk.send({"body": "joint B\nforce F at B up"}).text
    assert "You have picked joint B" in page
    assert "force F at B up</textarea>" in page
    assert desk.attempts == []


def test_a_paper_has_room_to_draw_and_its_key_and_solution_have_the_drawing(client):
    desk = Desk(client, TRUSS)
    client.force_login(make_instructor(desk.student.course).user)
    papers, keys, solutions = (
        client.get(
            reverse(f"exam-{kind}", args=[desk.student.course_id, desk.assignment.pk]), follow=True
        ).text
        for kind in ("papers", "keys", "solutions")
    )
    assert "Space for the drawing" in papers
    assert "answer-figure" not in papers
    assert "answer-figure" in keys
    assert "The pin at A gives two components of force." in solutions


@pytest.mark.parametrize("names_mistakes", [True, False])
def test_the_setting_that_names_mistakes_decides_whether_a_fault_is_told(client, names_mistakes):
    source = TRUSS + "  top: force EF\n"
    desk = Desk(client, source, name_mistakes=names_mistakes, working="required", keys_release="never")
    desk.send({"body": NO_LOAD}, working=NO_LOAD)
    page = desk.page_with_history()
    assert desk.attempts == [1]
    assert ("is missing" in page, "left off the free body" in page) == (names_mistakes, names_mistakes)


def test_practice_leaves_out_a_free_body_until_the_student_has_it_right(client):
    source = TRUSS.replace("down: 18", "down: P") + "  top: force EF\nvary: {P: [18, 40, 70]}\n"
    desk = Desk(client, source, allow_practice=True)

    def practice():
        url = client.get(desk.url + "practice/").url
        page = client.post(url, {"reveal": ""})
        return [box.name for box in page.context["boxes"]], "kp-step" in page.text

    assert practice() == (["top"], False)
    desk.send({"body": SECTION})
    assert practice() == (["body", "top"], True)


def test_a_fault_in_a_drawing_that_the_page_has_named_is_no_hint_to_pay_for():
    variant = variant_of(TRUSS.partition("ask:")[0] + "ask: {top: force EF}")
    text, missing = NO_LOAD.replace("\r", ""), "The 30 kN load at B is missing."
    told = hint_on(variant, text, Policy(), sees_verdicts=True)
    assert told == ("", f"Correct your drawing first. Line 1: {missing}")
    untold = hint_on(variant, text, Policy(hints=False), sees_verdicts=True)
    assert untold == (f"Look again at line 1. {missing}", "")
