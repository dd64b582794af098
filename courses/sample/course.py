"""Builds the sample course through the same functions that its pages use."""

import secrets
from datetime import datetime, time, timedelta
from pathlib import Path
from random import Random
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.answering import reviews
from courses.answering.changed_verdicts import change_verdict
from courses.assignments import editing, extensions
from courses.models import (
    Assignment,
    Course,
    Enrolment,
    Extension,
    Mark,
    Release,
    Role,
    Section,
    User,
    Work,
    WorkingJudged,
    WorkingMode,
)
from courses.sample.answers import work_through
from courses.variants.dealing import deal
from grader.marking.working.results import WorkingMarks
from problems.authoring.saving import save_problem
from problems.models import BankProblem

STUDENTS = 40
LOGINS = {"Instructor": "instructor", "TA": "ta", "Student": "student01"}
PROBLEMS = Path(__file__).parent / "problems"

_HOMEWORK = {"max_attempts": 4, "late_penalty": 10, "allow_practice": True, "working": WorkingMode.OPTIONAL}
_WITH_WORKING = {**_HOMEWORK, "working": WorkingMode.REQUIRED, "working_share": 40}
# Each is a title, its problems, the days from today on which it opens and is due, and its other settings.
SCHEDULE: list[tuple[str, list[str], int, int, dict[str, Any]]] = [
    ("Homework 1: Reactions", ["overhanging-beam", "three-hinged-frame"], -21, -14, _HOMEWORK),
    ("Homework 2: Method of joints", ["roof-truss", "howe-truss"], -14, -7, _WITH_WORKING),
    (
        "Homework 3: Sections and internal forces",
        ["pratt-truss", "beam-shear-and-moment", "canopy-beam"],
        -5,
        4,
        {
            **_WITH_WORKING,
            "working_judged": WorkingJudged.AS_TYPED,
            "allow_hints": True,
            "keys_release": Release.FINISHED,
            "solutions_release": Release.FINISHED,
        },
    ),
    (
        "Quiz 1: Trusses",
        ["howe-truss"],
        -1,
        6,
        {"time_limit": 30, "max_attempts": 2, "name_mistakes": False, "verdicts_release": Release.CLOSED},
    ),
    ("Homework 4: Approximate analysis", ["portal-frame"], 4, 11, _HOMEWORK),
]


def load_sample_course() -> list[tuple[str, str, str]]:
    """Load it unless it is there. Returns a role, a username and a fresh password for each role."""
    with transaction.atomic():
        if not User.objects.filter(username=LOGINS["Instructor"]).exists():
            _build()
        return [(role, username, _new_password(username)) for role, username in LOGINS.items()]


def _new_password(username: str) -> str:
    password = "-".join(secrets.token_hex(2) for _ in range(3))
    user = User.objects.get(username=username)
    user.set_password(password)
    user.save(update_fields=["password"])
    return password


def _build() -> None:
    course = Course.objects.create(
        title="Structural Analysis (sample course)", code="CE 301", time_zone="America/New_York"
    )
    instructor, students = _enrol(course)
    problems = {
        path.stem: save_problem(problem=BankProblem(owner=instructor.user), source=path.read_bytes())
        for path in sorted(PROBLEMS.glob("*.yaml"))
    }
    chance = Random(301)
    skills = [chance.betavariate(5, 2) for _ in students]
    for title, names, opens, due, settings in SCHEDULE:
        assignment = Assignment.objects.create(
            course=course,
            title=title,
            opens_at=_day(course, opens, time(8)),
            due_at=_day(course, due),
            closes_at=_day(course, due + 3) if "late_penalty" in settings else None,
            **settings,
        )
        for name in names:
            editing.add_item(by=instructor, assignment=assignment, problem=problems[name])
        editing.publish(by=instructor, assignment=assignment)
        if due < 0:
            extension = Extension(
                assignment=assignment,
                enrolment=chance.choice(students[1:]),
                due_at=_day(course, due + 2),
                reason="Sample extension",
            )
            extensions.grant(by=instructor, extension=extension)
        if opens < 0 and not assignment.time_limit:
            deal(assignment=assignment, students=students)
            # The student who can sign in still has the open homework to do.
            for student, skill in list(zip(students, skills, strict=True))[0 if due < 0 else 1 :]:
                work_through(assignment=assignment, student=student, skill=skill, chance=chance)
    imperfect = Work.objects.filter(enrolment__in=students[1:], cached_points__lt=F("item__points"))
    for work in imperfect.order_by("pk")[:2]:
        reviews.ask(work=work, message="Sample request: I think that my method is right. Could you check?")
    _accept_one_slip(instructor)


def _accept_one_slip(by: Enrolment) -> None:
    for mark in Mark.objects.filter(
        submission__work__enrolment__course=by.course_id, working__isnull=False
    ).order_by("pk"):
        if slip := WorkingMarks.from_json(mark.working).first_mistake:
            reason = "Sample change: accepted as a slip of the pen"
            change_verdict(
                by=by, submission=mark.submission, line=slip.number, verdict="correct", reason=reason
            )
            return


def _enrol(course: Course) -> tuple[Enrolment, list[Enrolment]]:
    def enrol(user: User, **fields: Any) -> Enrolment:
        return Enrolment.objects.create(course=course, user=user, **fields)

    create_user = User.objects.create_user
    teacher = create_user(
        LOGINS["Instructor"], name="Sample Instructor", is_instructor=True, is_administrator=True
    )
    enrol(create_user(LOGINS["TA"], name="Sample TA"), role=Role.TA)
    sections = [Section.objects.create(course=course, name=name) for name in ("Section A", "Section B")]
    students = [
        enrol(
            create_user(f"student{n:02}", name=f"Sample Student {n:02}", family_name=f"Student {n:02}"),
            student_id=f"{n:07}",
            lms_username=f"student{n:02}",
        )
        for n in range(1, STUDENTS + 1)
    ]
    sections[0].enrolments.set(students[: STUDENTS // 2])
    sections[1].enrolments.set(students[STUDENTS // 2 :])
    return enrol(teacher, role=Role.INSTRUCTOR), students


def _day(course: Course, from_today: int, at: time = time(23, 59)) -> datetime:
    day = timezone.localdate(timezone=course.zone) + timedelta(days=from_today)
    return datetime.combine(day, at, course.zone)
