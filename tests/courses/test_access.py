import pytest
from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from courses.access import fetch, visible
from courses.models import Assignment, Enrolment, Extension, Submission, Work
from tests.factories import (
    make_assignment,
    make_course,
    make_instructor,
    make_item,
    make_marked,
    make_section,
    make_student,
    make_ta,
    make_user,
)

pytestmark = pytest.mark.django_db


def test_each_role_sees_only_its_share_of_the_work():
    course, elsewhere = make_course(), make_course()
    item = make_item(make_assignment(course))
    north, south = make_section(course), make_section(course)
    first, second, unsectioned = (make_student(course, section=s) for s in (north, south, None))
    a, b, c = (make_marked(student, item, 1) for student in (first, second, unsectioned))
    expected = {
        first: {a},
        make_ta(course, sections=[south]): {b},
        make_ta(course): {a, b, c},
        make_instructor(course): {a, b, c},
        make_instructor(elsewhere): set(),
    }
    for member, submissions in expected.items():
        assert set(visible(member, Submission)) == submissions
        assert set(visible(member, Work)) == {submission.work for submission in submissions}


def test_a_student_reaches_no_draft_assignment_classmate_or_extension():
    course = make_course()
    student, draft = make_student(course), make_assignment(course, published_at=None)
    extension = Extension.objects.create(assignment=make_assignment(course), enrolment=student, excused=True)
    for model, row in ((Assignment, draft), (Enrolment, make_student(course)), (Extension, extension)):
        assert fetch(make_ta(course), model, row.pk) == row
        with pytest.raises(Http404):
            fetch(student, model, row.pk)


def test_outsiders_get_a_404_even_if_they_run_the_site(client):
    course = make_course()
    dropped = make_student(course, dropped_at=timezone.now()).user
    url = reverse("course", args=[course.pk])
    assert client.get(url).url == f"{reverse('login')}?next={url}"
    for user in (dropped, make_user(is_instructor=True, is_administrator=True)):
        client.force_login(user)
        assert client.get(url).status_code == 404


def test_a_ta_reads_assignments_but_changes_nothing(client):
    course = make_course()
    assignment = make_assignment(course)
    item = make_item(assignment)
    client.force_login(make_ta(course).user)
    for route, row in (("assignment", assignment), ("extensions", assignment), ("item", item)):
        assert client.get(reverse(route, args=[course.pk, row.pk])).status_code == 200
    for route in ("assignment-edit", "assignment-change", "item-add", "pool-new", "extensions"):
        assert (
            client.post(reverse(route, args=[course.pk, assignment.pk]), {"action": "delete"}).status_code
            == 404
        )
    assert (
        client.post(reverse("item-change", args=[course.pk, item.pk]), {"action": "remove"}).status_code
        == 404
    )
    assert client.get(reverse("problem-edit", args=[item.version.problem_id])).status_code == 404


def test_an_item_cannot_be_reached_through_another_course(client):
    item = make_item(make_assignment(make_course()))
    for member, route in ((make_student(make_course()), "problem"), (make_instructor(make_course()), "item")):
        client.force_login(member.user)
        assert client.get(reverse(route, args=[member.course_id, item.pk])).status_code == 404
