"""Sessions and access rest on prepared queries, so each must return exactly what Django's ORM does."""

import gc

import django
from django.db.models import Model
from django.urls import get_resolver
from django.utils import timezone

from courses import prepared
from courses.models import Sitting, Work


def contents(value, depth=4):
    """Every field and annotation with its type, and the same for each model that was selected with it."""
    if isinstance(value, list | tuple):
        return [contents(each, depth) for each in value]
    if not isinstance(value, Model):
        return type(value), value
    held = {**vars(value), **value._state.fields_cache} if depth else {}
    fields = {name: contents(each, depth - 1) for name, each in held.items() if name != "_state"}
    return type(value), value._state.adding, value._state.db, fields


def test_every_prepared_query_agrees_with_the_orm(world, client, monkeypatch):
    client.force_login(world.users["student"])
    assert get_resolver().url_patterns  # imports every view, and so every query
    gc.unfreeze()  # Frozen objects are not listed.
    queries = [each for each in gc.get_objects() if type(each) is prepared.Prepared]
    gc.freeze()
    Work.objects.filter(pk=world.ids["drawn work"]).update(round=2)
    Sitting.objects.create(assignment=world.homework, enrolment=world.students[0], started_at=timezone.now())
    cases = [
        {
            "key": client.session.session_key,
            "user": work.enrolment.user_id,
            "course": work.enrolment.course_id,
            "student": work.enrolment_id,
            "section": None,
            "assignment": work.item.assignment_id,
            "item": work.item_id,
            "work": work.pk,
        }
        for work in Work.objects.select_related("enrolment", "item")
    ]
    cases.append({**cases[0], "user": world.users["other instructor"].pk, "key": "unknown"})

    def results(checked_django):
        monkeypatch.setattr(prepared, "CHECKED_DJANGO", checked_django)
        return [[contents(query.all(**ids)) for ids in cases] for query in queries]

    compiled = results(django.VERSION[:2])
    monkeypatch.delattr(prepared._CompiledQuery, "run")
    assert compiled == results(None)
    assert len(queries) > 10
    for query, rows in zip(queries, compiled, strict=True):
        assert any(rows), f"no case finds a row for this query of {query.queryset.model}"
