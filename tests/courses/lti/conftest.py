import functools
from urllib.parse import parse_qsl, urlsplit

import pytest
from cryptography.hazmat.primitives import serialization
from django.core.cache import cache
from django.forms import model_to_dict
from django.test import Client

from courses.lti.keys import key_set, rotate
from courses.models import LinkedCourse, Platform, ToolKey
from tests.courses.lti.lms import Lms
from tests.factories import make_assignment, make_course, make_instructor, make_item

# Reading an RSA key tests its primes, and the libraries read it again for every signature.
_read_each_key_once = functools.cache(serialization.load_pem_private_key)


@pytest.fixture
def lms(monkeypatch):
    monkeypatch.setattr(serialization, "load_pem_private_key", _read_each_key_once)
    monkeypatch.setattr("jwt.algorithms.load_pem_private_key", _read_each_key_once)
    cache.clear()
    lms = Lms()
    yield lms
    lms.stop()


@functools.cache
def tool_key():
    """Made once, since finding the primes takes longer than most tests."""
    key = rotate()
    key.delete()
    return model_to_dict(key, exclude=["id"])


@pytest.fixture
def platform(db, lms):
    ToolKey.objects.create(**tool_key())
    lms.tool_keys = key_set()
    return Platform.objects.create(**lms.registration())


@pytest.fixture
def link(platform):
    course = make_course()
    make_instructor(course)
    return LinkedCourse.objects.create(
        course=course,
        platform=platform,
        deployment_id="1",
        context_id="course-1",
        title="Structural Analysis",
    )


@pytest.fixture
def item(link, lms):
    """A 10-point problem, in an assignment that the platform links to as "hw"."""
    assignment = make_assignment(link.course, title="Trusses")
    lms.links["hw"] = {"custom": {"assignment": str(assignment.pk)}, "lineItem": {"scoreMaximum": 10}}
    return make_item(assignment, points=10)


class Visitor(Client):
    """A browser that follows the platform's links."""

    def form_for(self, lms, subject, link="menu", **changes):
        redirect = self.get(lms.login_url(subject, link), headers={"Sec-Fetch-Dest": "document"})
        return lms.authorise(dict(parse_qsl(urlsplit(redirect.url).query)), **changes)

    def send(self, form):
        return self.post("/lti/launch/", form, follow=True)


@pytest.fixture
def visitor():
    return Visitor()


@pytest.fixture
def launch(lms):
    """Launch in a new browser, which is `.client` of the last response."""

    def launch(subject, link="menu", *, browser=None, **changes):
        browser = browser or Visitor()
        return browser.send(browser.form_for(lms, subject, link, **changes))

    return launch
