from copy import deepcopy

import pytest
from django.apps import apps
from django.core import serializers
from django.db import transaction

from tests.access.world import World

_built = {}


@pytest.fixture
def make_world(db):
    """`make_world(dress)` is slow the first time, and afterwards restores the rows that it made then."""

    @transaction.atomic
    def make(dress=str):
        if dress in _built:
            for row in serializers.deserialize("python", deepcopy(_built[dress][1])):
                row.save(force_insert=True)
        else:
            world = World(dress).populate()
            models = [
                model for app in ("courses", "problems") for model in apps.get_app_config(app).get_models()
            ]
            rows = [row for model in models for row in model._base_manager.all()]
            _built[dress] = world, serializers.serialize("python", rows)
        return deepcopy(_built[dress][0])

    return make


@pytest.fixture
def world(make_world):
    return make_world()
