"""Limits that hold without anyone having to ask for them."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from django.contrib.auth.decorators import login_not_required
from django.http import HttpResponse
from django.urls import include, path

from tests.factories import make_user
from tests.support.site import Site

urlpatterns = [
    path("new/", lambda request: HttpResponse(), name="new"),
    path("open/", login_not_required(lambda request: HttpResponse())),
    path("", include("deploy.urls")),
]


@pytest.mark.django_db
def test_a_new_route_is_limited_by_default(client, settings):
    settings.ROOT_URLCONF, settings.REQUESTS_PER_MINUTE = __name__, 2
    assert [client.get("/open/").status_code for _ in range(11)] == [200] * 10 + [429]
    assert {client.get("/healthz").status_code for _ in range(11)} == {200}
    for user in (make_user(), make_user()):
        client.force_login(user)
        assert [send("/new/").status_code for send in (client.get, client.post, client.get)] == [
            200,
            200,
            429,
        ]


def guess(server):
    with requests.Session() as browser:
        address = f"{server.url}/sign-in/"
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', browser.get(address, timeout=60).text)[
            1
        ]
        form = {"csrfmiddlewaretoken": token, "username": "ada", "password": "a guess"}
        return browser.post(address, form, timeout=60).status_code


def test_two_processes_share_ten_tries_while_redis_is_down(tmp_path, migrated_database, redis_server):
    with Site(tmp_path / "site", database=migrated_database(), redis=redis_server.url) as site:
        servers = [site.start_server("web", "--processes", 1) for _ in range(2)]
        before = [guess(server) for server in servers * 2]
        redis_server.stop()
        with ThreadPoolExecutor(8) as pool:
            assert sorted([*before, *pool.map(guess, servers * 8)]) == [200] * 10 + [429] * 10
