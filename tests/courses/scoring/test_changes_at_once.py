"""On PostgreSQL: one change is stopped half-way while another runs, and the result must still be right."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal
from unittest.mock import patch

import pytest

from tests.support.processes import wait_until
from tests.support.site import Site


@pytest.fixture(scope="module")
def site(migrated_database, tmp_path_factory):
    with Site(tmp_path_factory.mktemp("site"), database=migrated_database()) as site:
        yield site


def on_its_own_connection(action):
    from django.db import connection

    try:
        return action()
    finally:
        connection.close()


def someone_waits_for_a_lock():
    from django.db import connection

    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
        return cursor.fetchone()[0] > 0


def interleave(first, *, after, second):
    """Run `first` until it has called the function named by `after`; then `second`, as far as it can go."""
    from pydoc import locate

    real, paused, resume = locate(after), threading.Event(), threading.Event()

    def pause(*arguments, **keywords):
        result = real(*arguments, **keywords)
        if not paused.is_set():
            paused.set()
            assert resume.wait(60)
        return result

    with patch(after, pause), ThreadPoolExecutor(2) as threads:
        one = threads.submit(on_its_own_connection, first)
        assert paused.wait(60)
        two = threads.submit(on_its_own_connection, second)
        wait_until(lambda: two.done() or someone_waits_for_a_lock(), "the second change ended or waited")
        resume.set()
        return one.result(), two.result()


def late_room():
    """Work sent now loses half of its 12 points."""
    from django.utils import timezone

    from tests.courses.room import Room

    now = timezone.now()
    return Room(due_at=now - timedelta(hours=1), closes_at=now + timedelta(days=1), late_penalty=50)


def cached_and_true(room, student):
    return room.work(student).cached_points, room.points(student)[0]


def extend(room, student):
    from courses.assignments import extensions
    from courses.models import Extension

    due_at = room.assignment.closes_at
    extensions.grant(
        by=room.teacher, extension=Extension(assignment=room.assignment, enrolment=student, due_at=due_at)
    )


def extend_during_a_submission(after):
    from tests.courses.room import answers_for, signed_in
    from tests.factories import make_student

    room = late_room()
    student = make_student(room.course)
    client, form = signed_in(student), {f"answer-{k}": v for k, v in answers_for(room.work(student)).items()}
    url = room.url("problem", room.item)
    interleave(
        lambda: client.post(url, form, SERVER_NAME="localhost"),
        after=after,
        second=lambda: extend(room, student),
    )
    return cached_and_true(room, student)


@pytest.mark.parametrize(
    "after", ["courses.answering.submitting.mark", "courses.answering.submitting.Mark.objects.create"]
)
def test_an_extension_granted_during_a_submission_counts(site, after):
    assert site.call(extend_during_a_submission, after) == (12, 12)


def overlap_two_refreshes():
    from courses.models import Assignment
    from courses.scoring.score_changes import refresh_cached_scores

    room = late_room()
    student = room.answer()
    Assignment.objects.filter(pk=room.assignment.pk).update(late_penalty=20)
    interleave(
        lambda: refresh_cached_scores.function(None, assignment_id=room.assignment.pk),
        after="courses.scoring.score_changes.score_students",
        second=lambda: extend(room, student),
    )
    return cached_and_true(room, student)


def test_of_two_overlapping_refreshes_the_newer_stands(site):
    assert site.call(overlap_two_refreshes) == (12, 12)


def answer_two_of_a_pool_at_once():
    from django.utils import timezone

    from courses.answering.submitting import submit
    from courses.models import Item, Pool, Work
    from tests.courses.room import Room, answers_for
    from tests.factories import make_item, make_student, make_work

    room = Room()
    make_item(room.assignment, room.item.version, points=12)
    room.assignment.items.update(pool=Pool.objects.create(assignment=room.assignment, count=1, mode="choose"))
    student = make_student(room.course)
    first, second = (make_work(student, item) for item in Item.objects.filter(assignment=room.assignment))
    interleave(
        lambda: submit(work=second, answers=answers_for(second, AC=9), now=timezone.now()),
        after="courses.answering.submitting.Mark.objects.create",
        second=lambda: submit(work=first, answers=answers_for(first), now=timezone.now()),
    )
    return list(
        Work.objects.filter(enrolment=student).order_by("item").values_list("cached_points", flat=True)
    )


def test_two_problems_of_a_pool_can_be_answered_at_once(site):
    assert site.call(answer_two_of_a_pool_at_once) == [Decimal(12), None]


def save_two_boxes_at_once():
    from courses.models import Draft
    from tests.courses.room import Room
    from tests.factories import make_student
    from tests.support.drafts import save_draft

    room = Room()
    student = make_student(room.course)

    def save(name, version):
        return lambda: save_draft(
            work=room.work(student), answers={name: str(version)}, versions={name: version}
        )

    found = []
    # First with no draft stored, and then with one.
    for version in (1, 2):
        interleave(
            save("Ay", version), after="courses.answering.drafts.newest_boxes", second=save("AB", version)
        )
        found.append(Draft.objects.get(work__enrolment=student).answers)
    return found


def test_two_devices_that_save_at_once_keep_both_boxes(site):
    assert site.call(save_two_boxes_at_once) == [{"Ay": "1", "AB": "1"}, {"Ay": "2", "AB": "2"}]
