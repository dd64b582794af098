import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Course
from tests.factories import make_user


@pytest.mark.browser_context_args(timezone_id="America/Denver")
def test_a_new_course_starts_in_the_browsers_zone(transactional_db, live_server, sign_in, settings):
    page = sign_in(make_user(is_instructor=True))
    zone = page.get_by_label("Time zone")
    for route in ("course-starter", "course-new"):
        page.goto(live_server.url + reverse(route))
        expect(zone).to_have_value("America/Denver")

    page.get_by_label("Title").fill("Structures")
    zone.select_option("UTC")
    page.get_by_role("button", name="Create course").click()
    expect(page.get_by_role("heading", name="No assignments yet")).to_be_visible()
    page.goto(live_server.url + reverse("course-settings", args=[Course.objects.get().pk]))
    expect(zone).to_have_value("UTC")

    settings.TIME_ZONE = "Europe/Berlin"
    page.goto(live_server.url + reverse("course-new"))
    expect(zone).to_have_value("Europe/Berlin")
