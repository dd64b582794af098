import sqlite3
from contextlib import closing
from datetime import date, datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from courses.models import Course, Item
from grader.vetting import vet
from problems.authoring import starter_bank
from problems.authoring.starter_bank import install_starter_bank
from problems.jobs.queue import URGENT
from problems.jobs.worker import due_jobs
from problems.models import BankProblem
from problems.publishing.versions import publish_version
from problems.starter import course_plans, starter_files
from tests.factories import TRIANGLE, make_course, make_instructor, make_student, make_user
from tests.support.site import Site

BERLIN = ZoneInfo("Europe/Berlin")


@time_machine.travel(datetime(2030, 2, 12, 12, tzinfo=BERLIN))
def test_one_click_makes_fourteen_weeks_that_open_in_turn(client, db, monkeypatch):
    # The student's visit vets week 1. The bank's own tests vet it fully.
    monkeypatch.setattr("problems.publishing.versions.vet", partial(vet, limit=10))
    teacher = make_user(is_instructor=True)
    client.force_login(teacher)
    assert 'value="2030-02-18"' in client.get(reverse("course-starter")).text
    fields = {"title": "Structures", "time_zone": "Europe/Berlin", "first_day": date(2030, 2, 11)}
    client.post(reverse("course-starter"), fields)

    course = Course.objects.get()
    weeks = list(course.assignments.all())
    assert BankProblem.objects.count() == len(starter_files())
    names = [tuple(week.items.values_list("version__problem__starter_name", flat=True)) for week in weeks]
    assert names == [week.problems for week in course_plans()["first"].weeks]
    assert due_jobs().filter(patience=URGENT).count() < 25, "later weeks leave room for other work"
    # The clocks change in March, and the deadline stays at the same hour.
    first_due = datetime(2030, 2, 18, 23, 59, tzinfo=BERLIN)
    assert [week.due_at.astimezone(BERLIN) for week in weeks] == [
        first_due + timedelta(weeks=n) for n in range(14)
    ]

    again = client.post(reverse("course-starter-weeks", args=[course.pk]), fields, follow=True)
    assert "nothing was added" in again.text
    assert Item.objects.count() == sum(map(len, names))

    client.force_login(make_student(course).user)
    now, later = (
        client.get(reverse("problem", args=[course.pk, week.items.first().pk])) for week in weeks[:2]
    )
    assert "answer-" in now.text
    assert "answer-" not in later.text


def test_a_site_with_only_the_first_course_installed_can_make_the_second(client, db, monkeypatch):
    first, second = (course_plans()[key] for key in ("first", "second"))
    older = {name: starter_files()[name] for name in first.weeks[0].problems}
    with monkeypatch.context() as release:
        release.setattr(starter_bank, "starter_files", lambda: older)
        installed = install_starter_bank()
    teacher = make_instructor(make_course())
    client.force_login(teacher.user)
    page = reverse("course-starter-weeks", args=[teacher.course_id])
    assert 'href="?plan=second"' in client.get(page).text
    assert "Moment distribution" in client.get(f"{page}?plan=second").text
    assert 'value="Structural Analysis II"' in client.get(reverse("course-starter"), {"plan": "second"}).text

    fields = {"first_day": timezone.localdate()}
    assert client.post(f"{page}?plan=tenth", fields).status_code == 404
    assert "Moment distribution" in client.post(f"{page}?plan=second", {"first_day": "soon"}).text
    assert not Item.objects.exists()
    client.post(f"{page}?plan=second", fields)
    weeks = teacher.course.assignments.all()
    names = [tuple(week.items.values_list("version__problem__starter_name", flat=True)) for week in weeks]
    assert names == [week.problems for week in second.weeks]
    kept = BankProblem.objects.filter(starter_name__in=older).values_list("pk", "revision")
    assert set(kept) == {(problem.pk, 1) for problem in installed.values()}


def test_an_upgrade_changes_the_starter_bank_but_no_version(db, tmp_path, monkeypatch):
    monkeypatch.setattr(starter_bank, "starter_files", lambda: {p.stem: p for p in tmp_path.glob("*.yaml")})
    for name in ("kept", "changed", "dropped"):
        (tmp_path / f"{name}.yaml").write_text(TRIANGLE)
    version = publish_version(problem=install_starter_bank()["changed"], by=None)
    (tmp_path / "dropped.yaml").unlink()
    (tmp_path / "changed.yaml").write_text(TRIANGLE.replace("Triangle", "Better"))
    install_starter_bank()
    version.refresh_from_db()
    assert set(BankProblem.objects.values_list("starter_name", "revision", "archived", "title")) == {
        ("kept", 1, False, "Triangle truss"),
        ("changed", 2, False, "Better truss"),
        ("dropped", 1, True, "Triangle truss"),
    }
    assert version.source == TRIANGLE


@pytest.mark.parametrize("command", ["migrate", "serve"])
def test_a_new_site_has_the_starter_bank(tmp_path, command):
    with Site(tmp_path) as site:
        (site.run if command == "migrate" else site.start_server)(command)
    with closing(sqlite3.connect(tmp_path / "data" / "kingpost.sqlite3")) as database:
        rows = database.execute("SELECT starter_name FROM problems_bankproblem WHERE shared").fetchall()
    assert {name for (name,) in rows} == set(starter_files())
