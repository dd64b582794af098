"""What must stay in sight, or stay typed, on pages that are longer or wider than the screen."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import ReviewRequest, Work
from tests.courses.room import Room
from tests.factories import make_assignment, make_course, make_item, make_student, make_ta

pytestmark = pytest.mark.usefixtures("transactional_db")


def test_on_a_phone_the_clock_stays_in_view_and_the_figure_enlarges(live_server, sign_in):
    course = make_course()
    item = make_item(make_assignment(course, time_limit=30))
    page = sign_in(make_student(course).user)
    page.set_viewport_size({"width": 375, "height": 600})
    page.goto(live_server.url + reverse("problem", args=[course.pk, item.pk]))
    page.get_by_role("button", name="Start").click()
    page.locator("main a.title").click()

    figure = page.locator(".statement svg")
    fitted = figure.bounding_box()["width"]
    page.get_by_label("Enlarge the figure").check()
    assert figure.bounding_box()["width"] > 1.5 * fitted
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    page.get_by_label("Keep the figure in view").check()
    page.get_by_role("button", name="Submit answers").focus()
    expect(page.get_by_role("timer")).to_be_in_viewport(ratio=1)
    clock = page.locator(".clock").bounding_box()
    assert clock["y"] + clock["height"] <= figure.bounding_box()["y"]

    expect(page.get_by_role("link", name="Next problem")).to_have_count(0)
    page.get_by_role("link", name="Back to the assignment").click()
    page.goto(live_server.url + reverse("course", args=[course.pk]))
    expect(page.get_by_text("Your clock is running")).to_be_visible()


def test_a_reply_outlives_an_override_and_the_student_is_led_to_it(live_server, sign_in):
    room = Room()
    student = room.answer(make_student(room.course), AC=-1)
    work = Work.objects.get(enrolment=student)
    ReviewRequest.objects.create(work=work, message="Why?")
    assignment_url = live_server.url + room.url("assignment", room.item.assignment)
    page = sign_in(student.user)
    page.goto(assignment_url)
    expect(page.get_by_role("link", name="Second look asked for")).to_be_visible()

    sign_in(make_ta(room.course).user).goto(live_server.url + room.url("work", work))
    reply, points = page.get_by_label("Reply to the student"), page.get_by_label("Points, out of 12")
    reply.fill("Only the sign was wrong.")
    page.get_by_label("Reason").fill("A slip")
    points.fill("13")
    points.press("Enter")
    expect(points).to_have_attribute("aria-invalid", "true")
    expect(points).to_be_focused()
    points.fill("11")
    points.press("Enter")
    expect(page.get_by_text("Points saved")).to_be_visible()
    expect(reply).to_have_value("Only the sign was wrong.")
    page.get_by_role("button", name="Send and go to the next").click()
    expect(page.get_by_text("Reply sent")).to_be_visible()

    sign_in(student.user).goto(assignment_url)
    page.get_by_role("link", name="Read the reply to your second look").click()
    expect(page.get_by_text("Only the sign was wrong.")).to_be_in_viewport()


def test_the_gradebook_shows_totals_however_many_assignments_there_are(live_server, sign_in):
    room = Room()
    make_student(room.course)
    for week in range(14):
        make_assignment(room.course, title=f"Homework {week} on trusses")
    page = sign_in(make_ta(room.course).user)
    page.goto(live_server.url + room.url("gradebook"))
    expect(page.locator("td.total")).to_be_in_viewport(ratio=0.9)
