from datetime import UTC, datetime, timedelta

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Draft, Submission
from tests.factories import make_assignment, make_course, make_item, make_student


@pytest.fixture
def open_problem(transactional_db, live_server, sign_in):
    def as_new_student(**policy):
        course = make_course()
        student, item = make_student(course), make_item(make_assignment(course, **policy))
        page = sign_in(student.user)
        page.goto(live_server.url + reverse("problem", args=[course.pk, item.pk]))
        return page, student, item

    return as_new_student


def test_a_draft_survives_a_dropped_connection_and_an_expired_login(open_problem, sign_in):
    page, student, _ = open_problem()
    url, status = page.url, page.locator("#draft-status")
    page.locator("[name=answer-Ay]").fill("11")
    expect(status).to_contain_text("Draft saved")
    assert page.evaluate("localStorage.length") == 0

    page.context.set_offline(True)
    page.locator("[name=answer-AB]").fill("22")
    expect(status).to_contain_text("No connection")
    page.get_by_role("button", name="Submit answers").click()
    expect(status).to_contain_text("Not submitted")
    page.context.set_offline(False)
    expect(status).to_contain_text("Draft saved")
    assert Draft.objects.get().answers["AB"] == "22"

    Session.objects.all().delete()
    page.locator("[name=answer-AC]").fill("33")
    expect(status).to_contain_text("signed out")
    page.get_by_role("button", name="Submit answers").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    sign_in(student.user).goto(url)
    expect(page.locator("[name=answer-AC]")).to_have_value("33")
    page.locator("[name=answer-AC]").press("Enter")
    expect(page.get_by_text("Received")).to_be_visible()
    assert Submission.objects.get().answers == {"Ay": "11", "AB": "22", "AC": "33"}


def test_the_exam_clock_counts_down_rightly_on_a_device_with_the_wrong_date(
    page, open_problem, assert_accessible
):
    page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC))
    open_problem(time_limit=30)
    page.get_by_role("button", name="Start").click()
    page.get_by_role("link", name="Triangle truss").click()
    expect(page.get_by_role("timer")).to_contain_text("29:")
    page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC) + timedelta(minutes=27))
    expect(page.get_by_role("alert")).to_contain_text("Less than 5 min")
    assert_accessible(page)
