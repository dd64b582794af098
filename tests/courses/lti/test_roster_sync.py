import pytest
from django.utils import timezone

from courses.lti.roster_sync import sync_later
from courses.models import Role, Submission
from problems.models import Job
from tests.courses.lti.lms import INSTRUCTOR, MEMBERSHIP, TA
from tests.factories import make_marked, make_student, make_user


@pytest.fixture
def sync(link, lms, launch, run_jobs):
    """A TA's launch has synced a class of five students, two to a page."""
    lms.add("ta", TA)
    for number in range(5):
        lms.add(f"s{number}", lis_person_sourcedid=f"00{number}")
    launch("ta")
    run_jobs()

    def sync():
        link.refresh_from_db()
        sync_later(link)
        run_jobs()
        return Job.objects.get(pk=link.roster_job_id)

    return sync


def students(link):
    return sorted(link.course.enrolments.students().values_list("student_id", flat=True))


def test_every_page_is_read_and_a_second_sync_changes_nothing(link, lms, sync):
    assert students(link) == ["000", "001", "002", "003", "004"]
    assert sum(path.startswith("/members") for path in lms.requests) == 3
    assert link.course.enrolments.get(user__name="Sample ta").role == Role.TA
    before = list(link.course.enrolments.values())
    assert sync().result == {"listed": 6, "added": 0, "dropped": 0, "waiting": 0}
    assert list(link.course.enrolments.values()) == before


def test_those_who_leave_are_dropped_with_their_work_kept_and_may_return(link, lms, item, sync):
    make_marked(link.course.enrolments.get(student_id="000"), item, 1)
    make_student(link.course, student_id="by hand")
    left = lms.people.pop("s0")
    lms.people["s1"]["status"] = "Inactive"
    lms.add("parent", [f"{MEMBERSHIP}#Mentor"])
    assert sync().result["dropped"] == 2
    assert students(link) == ["002", "003", "004", "by hand"]
    lms.people["s0"] = left
    sync()
    assert Submission.objects.get().work.enrolment.dropped_at is None


def test_someone_who_may_have_an_account_is_left_to_connect_it(link, lms, sync):
    make_student(link.course, make_user(password="a long phrase"), student_id="009")
    lms.add("s9", lis_person_sourcedid="009")
    lms.add("ann", INSTRUCTOR)
    assert sync().result == {"listed": 8, "added": 0, "dropped": 0, "waiting": 2}


def test_half_a_list_drops_nobody_and_the_sync_is_tried_again(link, lms, sync, run_jobs):
    lms.add("s5", lis_person_sourcedid="005")
    lms.interfere = lambda path: "page=2" in path and (503, {}, "")
    assert "HTTP 503" in sync().error
    assert len(students(link)) == 5
    lms.interfere = lambda path: None
    Job.objects.update(run_after=timezone.now())
    run_jobs()
    assert len(students(link)) == 6


@pytest.mark.parametrize(
    ("body", "next_page", "cause"),
    [
        ('{"members": []}', "", "lists nobody"),
        ('{"members": [{"name": "No id"}]}', "", "could not be read"),
        ('{"members": []}', "http://127.0.0.1:{port}/members?limit=2", "in a circle"),
        ('{"members": []}', "http://localhost:{port}/members", "another host"),
    ],
)
def test_a_list_that_makes_no_sense_changes_nothing(link, lms, sync, body, next_page, cause):
    headers = {"Link": f"<{next_page.format(port=lms.port)}>; rel=next"} if next_page else {}
    lms.interfere = lambda path: path.startswith("/members") and (200, headers, body)
    assert cause in sync().error
    assert len(students(link)) == 5
