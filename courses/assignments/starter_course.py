"""Fourteen weeks of homework from the starter bank."""

from datetime import date, datetime, time, timedelta

from django.db import transaction
from django.utils import timezone

from courses.assignments import editing
from courses.models import Assignment, Course, Enrolment, WorkingJudged, WorkingMode
from problems.authoring.starter_bank import install_starter_bank
from problems.jobs.queue import patience_until
from problems.publishing.versions import vet_again
from problems.starter import CoursePlan

OPENS, DUE = time(8), time(23, 59)
#: Work on a week's topic is due on the Monday that follows it, if the week starts on a Monday.
DAYS_TO_DO_IT = 7
ATTEMPTS = 5


def next_monday() -> date:
    today = timezone.localdate()
    return today + timedelta(days=-today.weekday() % 7)


@transaction.atomic
def add_starter_weeks(*, by: Enrolment, plan: CoursePlan, first_day: date) -> None:
    """Each week is published, and opens to students on its own first day."""
    list(Course.objects.select_for_update(no_key=True).filter(pk=by.course_id).values_list("pk"))
    if by.course.assignments.exists():
        raise editing.Refused("This course has assignments already, so nothing was added.")
    problems, zone = install_starter_bank(), by.course.zone
    for week in plan.weeks:
        start = first_day + timedelta(weeks=week.number - 1)
        assignment = Assignment.objects.create(
            course=by.course,
            title=f"Week {week.number}: {week.title}",
            opens_at=datetime.combine(start, OPENS, zone),
            due_at=datetime.combine(start + timedelta(days=DAYS_TO_DO_IT), DUE, zone),
            max_attempts=ATTEMPTS,
            allow_hints=True,
            allow_practice=True,
            working=WorkingMode.OPTIONAL,
            working_judged=WorkingJudged.AS_TYPED,
        )
        for name in week.problems:
            item = editing.add_item(by=by, assignment=assignment, problem=problems[name])
            vet_again(item.version, patience=patience_until(assignment.opens_at))
        editing.publish(by=by, assignment=assignment)
