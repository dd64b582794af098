from decimal import Decimal

import pytest
from django.db import connection
from django.db.models import Q

from courses.models import Draft, Enrolment, Mark, Work
from courses.prepared import Id, Prepared
from tests import factories
from tests.support.site import Site

WORK = Prepared(Work.objects.filter(enrolment=Id("student")).select_related("item__assignment", "draft"))
SCORES = Prepared(
    Mark.objects.filter(submission__work__enrolment=Id("student")).values_list("score", "parts")
)
EITHER = Prepared(Enrolment.objects.filter(Q(pk=Id("student")) | Q(sections=Id("section"))).order_by("pk"))


def check_each_student_gets_their_own_rows():
    course = factories.make_course()
    section = factories.make_section(course)
    first, second = factories.make_student(course), factories.make_student(course, section=section)
    item = factories.make_item(factories.make_assignment(course))
    sent = factories.make_marked(first, item, 0.25, parts={"AB": {"verdict": "wrong"}})
    factories.make_marked(second, item, 1)
    Draft.objects.create(work=sent.work, answers={"AB": "12%s"})

    work = WORK.first(student=first.pk)
    assert (work, work.cached_points, work.draft.answers) == (sent.work, Decimal("2.5"), {"AB": "12%s"})
    assert work.item.assignment.due_at == item.assignment.due_at
    assert not hasattr(WORK.first(student=second.pk), "draft")
    assert SCORES.all(student=first.pk) == [(Decimal("0.25"), {"AB": {"verdict": "wrong"}})]
    assert SCORES.all(student=second.pk) == [(1, {})]
    assert EITHER.all(student=first.pk, section=None) == [first]
    assert EITHER.all(student=first.pk, section=section.pk) == [first, second]
    assert WORK.first(student=10**30) is None

    Work.objects.filter(pk=work.pk).update(round=2)
    assert (WORK.first(student=first.pk).round, work.round) == (2, 1)


def statements_kept(behind_pooler):
    connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = behind_pooler
    check_each_student_gets_their_own_rows()
    with connection.cursor() as cursor:
        cursor.execute("SELECT statement FROM pg_prepared_statements")
        return [statement for (statement,) in cursor.fetchall()]


@pytest.mark.django_db
def test_rows_are_read_afresh_on_sqlite():
    check_each_student_gets_their_own_rows()


def test_postgres_keeps_the_plans_unless_a_pooler_is_in_between(tmp_path, migrated_database):
    with Site(tmp_path, database=migrated_database()) as site:
        kept = site.call(statements_kept, False)
        assert any("courses_draft" in statement for statement in kept)
        assert not any(statement.startswith('INSERT INTO "courses_draft"') for statement in kept)
        assert site.call(statements_kept, True) == []
