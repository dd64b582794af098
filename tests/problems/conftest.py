import pytest

from tests.factories import make_user


@pytest.fixture
def author(db, client):
    """An instructor, signed in."""
    user = make_user(is_instructor=True)
    client.force_login(user)
    return user
