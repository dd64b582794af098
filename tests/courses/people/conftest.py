import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from tests.factories import make_course, make_instructor

SAMPLES = Path(__file__).parents[1] / "rosters" / "samples"


class Teacher:
    """An instructor with a course and a browser of their own."""

    def __init__(self, user=None):
        self.course = make_course()
        self.member = make_instructor(self.course, user)
        self.user = self.member.user
        self.client = Client()
        self.client.force_login(self.user)

    def url(self, route, *args):
        return reverse(route, args=[self.course.pk, *args])

    def post(self, route, *args, **data):
        return self.client.post(self.url(route, *args), data)

    def preview(self, source):
        if source.endswith((".csv", ".xls")):
            return self.post(
                "roster-import", file=SimpleUploadedFile(source, (SAMPLES / source).read_bytes())
            )
        return self.post("roster-import", pasted=source)

    def import_roster(self, source, **choices):
        preview = self.preview(source)
        assert (
            self.post("roster-import", previewed=preview.context["previewed"], **choices).status_code == 302
        )
        return preview.context["plan"]

    def find(self, name):
        return self.course.enrolments.get(user__name=name)

    def link_for(self, member):
        return re.search(r"/link/\w+/", self.post("person-link", member.pk).text)[0]


@pytest.fixture
def teacher(db):
    return Teacher()


@pytest.fixture
def new_teacher(db):
    return Teacher


@pytest.fixture
def use_link():
    """Set a password through a link, in a new browser, and return that browser and the response."""

    def use(link, password="a long enough phrase"):
        client = Client()
        return client, client.post(link, {"new_password1": password, "new_password2": password})

    return use
