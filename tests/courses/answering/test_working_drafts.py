"""A working is kept as an answer is."""

import json
from datetime import timedelta

import pytest
from django.utils import timezone

from courses.answering.replaced_drafts import set_drafts_aside
from courses.models import Assignment, Submission, Work
from tests.support.desk import Desk

pytestmark = pytest.mark.django_db

WORKING = "whole\nM about B: 8 Ay - 74(4) = 0"


def save(desk, text, version=None, **fields):
    dated = {} if version is None else {"versions": json.dumps({"=working": version})}
    return desk.send({}, "draft/", working=text, **dated, **fields)


def in_box(desk):
    return desk.client.get(desk.url).context["working"].text


@pytest.fixture
def desk(client):
    desk = Desk(client, working="required")
    client.get(desk.url)
    return desk


def test_there_is_no_box_while_working_is_off(client):
    assert 'name="working"' not in client.get(Desk(client, working="off").url).text


def test_the_newest_working_wins_in_any_order_of_arrival(desk):
    save(desk, WORKING, version=2000)
    reply = save(desk, "whole", version=1000).json()
    assert reply["boxes"]["=working"]["text"] == in_box(desk) == WORKING


def test_a_plain_form_submits_the_working_with_its_lines_whole(desk):
    page = desk.send({"Ay": "1"}, working="\r\n" + WORKING.replace("\n", "\r\n")).text
    assert Submission.objects.get().working == "\n" + WORKING
    # A browser drops the first line break in a text area.
    assert f">\n\n{WORKING}</textarea>" in page
    assert "Received and saved as attempt 1." in page


@pytest.mark.parametrize("saved_as", [None, 1000])
@pytest.mark.parametrize("sent", [{}, {"versions": json.dumps({"Ay": 5000, "=working": 1000})}])
def test_a_page_with_no_box_for_working_does_not_erase_it(desk, saved_as, sent):
    save(desk, WORKING, version=saved_as)
    desk.send({"Ay": "1"}, "draft/", **sent)
    desk.send({"Ay": "2"}, **sent)
    assert desk.attempts == [1]
    assert in_box(desk) == WORKING


def test_a_page_from_before_working_was_asked_for_is_loaded_again(client):
    desk = Desk(client, working="off")
    around = client.get(desk.url).context["around"]
    Assignment.objects.update(working="optional")
    reply = client.post(desk.url, {"answer-Ay": "1", "around": around}, headers={"Kingpost-Reply": "sheet"})
    assert reply.status_code == 205


def test_a_working_outlasts_being_turned_off_and_on(desk):
    Assignment.objects.update(working="off")
    save(desk, WORKING, version=1000)
    Assignment.objects.update(working="required")
    assert in_box(desk) == WORKING


def test_a_working_that_was_not_submitted_in_time_is_shown(desk):
    save(desk, WORKING, version=1000)
    past = timezone.now() - timedelta(minutes=1)
    Assignment.objects.update(due_at=past, closes_at=past)
    page = desk.client.get(desk.url).text
    assert "Typed but not submitted" in page
    assert f"<pre>{WORKING}</pre>" in page


def test_a_working_for_replaced_numbers_is_set_aside_and_shown(desk):
    work = Work.objects.get()
    save(desk, "whole", version=1000)
    set_drafts_aside(Work.objects.all())
    Work.objects.update(round=2)
    assert save(desk, WORKING, version=2000, copy=f"{work.pk}.1").json()["isKept"]
    assert in_box(desk) == ""
    assert f"<pre>{WORKING}</pre>" in desk.client.get(desk.url).text
