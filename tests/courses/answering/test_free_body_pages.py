"""A part that asks for a free body, on students' and staff's pages, with no scripts."""

import pytest
from django.urls import reverse

from courses.models import Mark
from tests.factories import make_instructor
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
