import pytest
from django.http import Http404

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
