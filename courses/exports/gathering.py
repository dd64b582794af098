"""Reading a course's grades and answers, a few hundred students at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.access import visible
from courses.exports.layouts import Layout
from courses.exports.scores import ClassScorer, Result
from courses.exports.sheets import EXCUSED, Column, Grade, GradeSheet, StudentRow
from courses.exports.spreadsheets import Cell
from courses.models import Assignment, Enrolment, Mark, Section, Submission
from courses.models.grades import IN_FORCE
from courses.people.accounts import address_of
from courses.scoring.penalties import ZERO
from courses.scoring.scores import STUDENTS_AT_A_TIME
from grader.marking.working.results import WorkingMarks

Progress = Callable[[int, int], None]
CENT = Decimal("0.01")
_PERSON = ("user__name", "roster_email", "user__email", "lms_username", "student_id")


@dataclass(frozen=True)
class Selection:
    """The part of a course that a member of staff may see and has asked for."""

    member: Enrolment
    section_id: int | None = None
    assignment_id: int | None = None
    missing_as_zero: bool = False

    def students(self) -> QuerySet[Enrolment]:
        students = visible(self.member, Enrolment.objects.students())
        if self.section_id:
            students = students.filter(sections=self.section_id)
        return students.order_by("user__sort_name", "pk")

    def assignments(self) -> QuerySet[Assignment]:
        published = visible(self.member, Assignment.objects.published())
        return published.filter(pk=self.assignment_id) if self.assignment_id else published

    def ordered_students(self) -> list[int]:
        """The students by name. They are sorted here, since databases differ on alphabetical order."""
        return [pk for _, pk in sorted(self.students().values_list("user__sort_name", "pk"))]


def count_left_out(selection: Selection, layout: Layout) -> int:
    """How many students have none of the identifiers by which the layout's platform finds them."""
    if not layout.matches_by:
        return 0
    lacks = {
        "student_id": Q(student_id=""),
        "username": Q(lms_username=""),
        "email": Q(roster_email="", user__email=""),
    }
    return selection.students().filter(*(lacks[field] for field in layout.matches_by)).count()


def grade_sheet(selection: Selection, progress: Progress) -> GradeSheet:
    assignments = list(selection.assignments())
    scorer = ClassScorer(assignments)
    columns = [Column(each.title, scorer.possible[each.pk].quantize(CENT)) for each in assignments]
    return GradeSheet(columns, _student_rows(selection, scorer, progress))


def _student_rows(selection: Selection, scorer: ClassScorer, progress: Progress) -> Iterator[StudentRow]:
    zero_before = timezone.now() if selection.missing_as_zero else None
    for batch in _batches(selection, progress, size=STUDENTS_AT_A_TIME):
        people = Enrolment.objects.filter(pk__in=batch).values_list("pk", *_PERSON)
        known, results = {pk: person for pk, *person in people}, scorer.results(batch)
        sections: dict[int, list[str]] = defaultdict(list)
        for pk, section in Section.objects.filter(enrolments__in=batch).values_list("enrolments", "name"):
            sections[pk].append(section)
        for pk in filter(known.__contains__, batch):
            name, roster_email, own_email, username, student_id = known[pk]
            counted = [result for result in results[pk] if not result.terms.excused]
            yield StudentRow(
                name=name,
                email=roster_email or own_email,
                username=username,
                student_id=student_id,
                section=", ".join(sections[pk]),
                grades=[_grade(result, zero_before) for result in results[pk]],
                total=sum((result.points for result in counted), ZERO).quantize(CENT),
                possible=sum((result.possible for result in counted), ZERO).quantize(CENT),
            )


def _grade(result: Result, zero_before: datetime | None) -> Grade:
    if result.terms.excused:
        return EXCUSED
    if result.graded or (zero_before and result.terms.is_overdue(zero_before)):
        return result.points.quantize(CENT)
    return None


def answer_rows(selection: Selection, progress: Progress) -> Iterator[list[Cell]]:
    """One row for each part of each attempt, and for each line of its working, as it is marked now."""
    yield [
        *("Name", "Email", "Student ID", "Section", "Assignment", "Problem", "Submission", "Received"),
        *("Part", "Answer", "Verdict", "Credit", "Mistake"),
    ]
    zone = selection.member.course.zone
    for batch in _batches(selection, progress, size=1):
        student = Enrolment.objects.select_related("user").get(pk=batch[0])
        person = [student.user.name, address_of(student), student.student_id, student.section_names]
        theirs = Submission.objects.filter(
            work__enrolment=student, work__item__assignment__in=selection.assignments()
        )
        in_force = Mark.objects.filter(IN_FORCE, submission__in=theirs).order_by("pk")
        marks = {row[0]: row[1:] for row in in_force.values_list("submission", "parts", "working")}
        ordered = theirs.order_by(
            "work__item__assignment_id", "work__item__position", "work__item_id", "number"
        )
        for pk, assignment, problem, number, received_at, answers, working in ordered.values_list(
            "pk",
            "work__item__assignment__title",
            "work__item__version__title",
            "number",
            "received_at",
            "answers",
            "working",
        ):
            attempt: list[Cell] = [
                assignment,
                problem,
                number,
                received_at.astimezone(zone).isoformat(timespec="seconds"),
            ]
            parts, marked_working = marks.get(pk, ({}, None))
            for name in sorted(answers.keys() | parts.keys()):
                mark = parts.get(name, {})
                credit = round(Decimal(str(mark.get("credit", 0))), 4)
                verdict = [mark.get("verdict"), credit, mark.get("mistake")]
                yield [*person, *attempt, name, answers.get(name, ""), *verdict]
            for cells in _working_cells(working or "", marked_working):
                yield [*person, *attempt, *cells]


def _working_cells(text: str, stored: Mapping[str, Any] | None) -> Iterator[list[Cell]]:
    """The last five columns for each line of working, and then for each part's credit from it."""
    marks = WorkingMarks.from_json(stored) if stored else WorkingMarks(0, ())
    marked = {line.number: line for line in marks.lines}
    for number, typed in enumerate(text.split("\n"), start=1):
        if typed.strip():
            verdict, mistake = (line.verdict, line.mistake) if (line := marked.get(number)) else (None, None)
            yield [f"Working, line {number}", typed, verdict, None, mistake]
    for name, part in sorted(marks.parts.items()):
        yield [f"Working for {name}", "", None, round(Decimal(str(part.credit)), 4), None]


def _batches(selection: Selection, progress: Progress, *, size: int) -> Iterator[list[int]]:
    ids = selection.ordered_students()
    for start in range(0, len(ids), size):
        progress(start, len(ids))
        yield ids[start : start + size]
