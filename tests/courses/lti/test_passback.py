from datetime import timedelta

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from courses.lti import keys, passback
from courses.lti.connection import Connection
from courses.models import (
    Assignment,
    Extension,
    Item,
    LinkedMember,
    Mark,
    Override,
    Passback,
    Regrade,
    Release,
    Work,
)
from courses.scoring.score_changes import scores_changed
from tests.courses.lti.lms import INSTRUCTOR
from tests.courses.working.classroom import RIGHT, SLIPPED, TRUSS, Classroom
from tests.factories import make_marked, make_section, make_student, make_ta, make_version


@pytest.fixture
def clock():
    with time_machine.travel(timezone.now()) as clock:
        yield clock


@pytest.fixture
def wei(lms, item, launch, run_jobs):
    lms.add("wei")
    member = launch("wei", "hw").context["member"]
    run_jobs()
    return member


@pytest.fixture
def staff_page(link, client):
    client.force_login(make_ta(link.course).user)
    return lambda: client.get(reverse("lms", args=[link.course_id])).text


def test_each_change_of_score_arrives(lms, item, wei, run_jobs):
    def changed():
        scores_changed(assignment=item.assignment)
        run_jobs()

    assert not lms.scores
    submission = make_marked(wei, item, 0.5)
    assert not lms.scores
    run_jobs()
    versions = {"from_version": item.version, "to_version": item.version}
    regrade = Regrade.objects.create(item=item, state=Regrade.State.APPLIED, **versions)
    Mark.objects.create(submission=submission, regrade=regrade, score=0.75, parts={})
    changed()
    changed()
    Override.objects.create(work=submission.work, points=0, reason="Copied")
    changed()
    Extension.objects.create(assignment=item.assignment, enrolment=wei, excused=True)
    changed()

    assert lms.given("hw", "wei") == [5, 7.5, 0, None]
    regraded = lms.scores["hw", "wei"][1]
    assert (regraded["scoreMaximum"], regraded["gradingProgress"]) == (10, "FullyGraded")
    assert regraded["submission"]["submittedAt"][:22] == submission.received_at.isoformat()[:22]


def test_scores_made_while_the_platform_is_down_arrive_as_the_newest_one(
    lms, item, wei, run_jobs, clock, staff_page
):
    lms.stop()
    make_marked(wei, item, 0.4)
    run_jobs()
    make_marked(wei, item, 0.9)
    waits = []
    for _ in range(3):
        clock.shift(timedelta(minutes=10))
        [job] = run_jobs()
        waits.append(round((job.run_after - timezone.now()) / timedelta(seconds=30)))
    assert waits == [1, 2, 4]
    assert "Waiting (1)" in staff_page()
    assert "could not be reached" in staff_page()

    lms.start()
    clock.shift(timedelta(minutes=10))
    run_jobs()
    assert lms.given("hw", "wei") == [9]
    assert "Sent (1)" in staff_page()


def test_a_429_is_obeyed_even_when_new_scores_come(lms, item, wei, run_jobs, clock):
    lms.interfere = lambda path: "scores" in path and (429, {"Retry-After": "600"}, "")
    make_marked(wei, item, 0.4)
    run_jobs()
    lms.interfere = lambda path: None
    clock.shift(timedelta(seconds=300))
    run_jobs()
    make_marked(wei, item, 0.6)
    run_jobs()
    assert not lms.scores
    clock.shift(timedelta(seconds=301))
    run_jobs()
    assert lms.given("hw", "wei") == [6]


@pytest.mark.parametrize(
    "answer", [(500, {}, ""), (401, {}, ""), (302, {"Location": "/sign-in"}, ""), (200, {}, "<html>")]
)
def test_an_answer_that_confirms_nothing_is_tried_again(lms, item, wei, run_jobs, clock, answer):
    lms.interfere = lambda path: "scores" in path and answer
    make_marked(wei, item, 0.4)
    run_jobs()
    assert Passback.objects.get().state == Passback.State.WAITING
    lms.interfere = lambda path: None
    clock.shift(timedelta(minutes=1))
    run_jobs()
    assert lms.given("hw", "wei") == [4]


def test_a_slow_send_of_an_old_score_cannot_overwrite_a_newer_one(lms, item, wei, run_jobs, monkeypatch):
    """A worker hangs on its way to the platform, and another sends a newer score meanwhile."""
    send = Connection.make_service_request

    def overtaken(connection, *args, **options):
        monkeypatch.setattr(Connection, "make_service_request", send)
        make_marked(wei, item, 0.9)
        passback.send_scores.function(None, column_id=Passback.objects.get().column_id)
        return send(connection, *args, **options)

    monkeypatch.setattr(Connection, "make_service_request", overtaken)
    make_marked(wei, item, 0.4)
    run_jobs()
    assert sum("scores" in path for path in lms.requests) == 2
    assert lms.given("hw", "wei") == [9]
    assert Passback.objects.values_list("state", "sent_points").get() == ("sent", 9)


def test_a_score_is_held_until_the_student_may_see_it(lms, item, wei, run_jobs, clock, staff_page):
    Assignment.objects.update(verdicts_release=Release.CLOSED)
    Extension.objects.create(
        assignment=item.assignment, enrolment=wei, due_at=timezone.now() + timedelta(days=9)
    )
    make_marked(wei, item, 0.4)
    run_jobs()
    clock.shift(timedelta(days=8))
    run_jobs()
    assert not lms.scores
    assert "Held back (1)" in staff_page()
    clock.shift(timedelta(days=1, minutes=1))
    run_jobs()
    assert lms.given("hw", "wei") == [4]


def test_a_refused_score_fails_alone_and_can_be_resent(
    lms, link, item, wei, launch, run_jobs, client, staff_page
):
    lms.add("bo")
    bo = launch("bo", "hw").context["member"]
    refusals = iter([(422, {}, "User not found in course")])
    lms.interfere = lambda path: "scores" in path and next(refusals, None)
    make_marked(wei, item, 0.4)
    make_marked(bo, item, 1)
    run_jobs()
    assert (lms.given("hw", "wei"), lms.given("hw", "bo")) == ([], [10])
    assert "User not found in course" in staff_page()
    client.post(reverse("lms-resend", args=[link.course_id]), {"which": "failed"})
    run_jobs()
    assert (lms.given("hw", "wei"), lms.given("hw", "bo")) == ([4], [10])


def test_a_score_fails_visibly_once_its_tries_run_out(lms, item, wei, run_jobs, monkeypatch, staff_page):
    monkeypatch.setattr(passback, "TRIES", 1)
    lms.interfere = lambda path: (503, {}, "")
    make_marked(wei, item, 0.4)
    run_jobs()
    assert "Failed (1)" in staff_page()


def test_scores_flow_again_once_the_platform_has_a_rotated_key(lms, item, wei, run_jobs, clock):
    keys.rotate()
    make_marked(wei, item, 0.4)
    run_jobs()
    assert not lms.scores
    lms.tool_keys = keys.key_set()
    clock.shift(timedelta(minutes=1))
    run_jobs()
    assert lms.given("hw", "wei") == [4]


def test_a_picked_assignment_s_column_is_found_though_nobody_has_opened_its_link(lms, item, launch, run_jobs):
    lms.add("wei")
    lms.add("ann", INSTRUCTOR)
    picker = launch("ann", "pick")
    fields = {"launch": picker.context["launch"], "assignment": item.assignment_id}
    lms.take_picks({"JWT": picker.client.post("/lti/deep-link/", fields).context["token"]})
    make_marked(launch("wei").context["member"], item, 0.4)
    run_jobs()
    assert lms.given("Trusses", "wei") == [4]


def test_a_ta_sees_and_resends_only_their_sections(lms, link, item, wei, run_jobs, client):
    make_marked(wei, item, 0.4)
    run_jobs()
    client.force_login(make_ta(link.course, sections=[make_section(link.course)]).user)
    assert "Sample wei" not in client.get(reverse("lms", args=[link.course_id])).text
    client.post(reverse("lms-resend", args=[link.course_id]), {"which": "all"})
    run_jobs()
    assert lms.given("hw", "wei") == [4]


def test_the_page_s_queries_do_not_grow_with_its_rows(link, item, wei, staff_page):
    def queries(more):
        for number in range(more):
            LinkedMember.objects.create(link=link, enrolment=make_student(link.course), subject=str(number))
        scores_changed(assignment=item.assignment)
        with CaptureQueriesContext(connection) as captured:
            staff_page()
        return len(captured)

    assert queries(2) == queries(297)


def test_working_and_a_changed_verdict_reach_the_platform(lms, item, wei, run_jobs):
    room = Classroom()
    room.teacher, room.item = make_ta(wei.course), item
    Item.objects.filter(pk=item.pk).update(version=make_version(TRUSS), working="required", working_share=40)
    Work.objects.filter(item=item).delete()
    room.send(wei, RIGHT, "")
    run_jobs()
    room.send(wei, RIGHT, SLIPPED)
    room.give(wei, 7, "correct")
    run_jobs()
    assert lms.given("hw", "wei") == [6, 10]
