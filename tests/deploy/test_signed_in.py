from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from courses.models import User
from tests import factories


@pytest.mark.django_db
@pytest.mark.parametrize(
    "end",
    [
        lambda: Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1)),
        lambda: Session.objects.all().delete(),
        lambda: User.objects.update(is_active=False),
        lambda: User.objects.update(password="another"),
        lambda: User.objects.all().delete(),
    ],
    ids=["expired", "signed out", "deactivated", "new password", "erased"],
)
def test_the_next_request_is_refused(client, end):
    client.force_login(factories.make_user())
    assert client.get("/").status_code == 200
    end()
    assert client.get("/").url.startswith("/sign-in/")
