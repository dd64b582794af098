"""Reading a course's grades and answers, a few hundred students at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.access import visible
from courses.exports.layouts import Layout
from courses.exports.sheets import EXCUSED, Column, Grade, GradeSheet, StudentRow
from courses.exports.spreadsheets import Cell
from courses.models import Assignment, Enrolment, Mark, Submission
from courses.models.grades import IN_FORCE
from courses.people.accounts import address_of
from courses.scoring import Score, possible_points, stream_scores

Progress = Callable[[int, int], None]
CENT = Decimal("0.01")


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
            students = students.filter(section_id=self.section_id)
        return students.order_by("user__sort_name", "pk")

    def assignments(self) -> QuerySet[Assignment]:
        published = visible(self.member, Assignment).exclude(published_at=None)
        return published.filter(pk=self.assignment_id) if self.assignment_id else published

    def ordered_students(self) -> list[int]:
        """Sorted here, since each database has its own idea of alphabetical order."""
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
    assignments = list(selection.assignments().prefetch_related("items__pool"))
    columns = [Column(a.title, possible_points(a.items.all()).quantize(CENT)) for a in assignments]
    return GradeSheet(columns, _student_rows(selection, assignments, progress))


def _student_rows(
    selection: Selection, assignments: list[Assignment], progress: Progress
) -> Iterator[StudentRow]:
    zero_before = timezone.now() if selection.missing_as_zero else None
    for batch in _batches(selection, progress, size=200):
        rows = {
            row.student.pk: row for row in stream_scores(Enrolment.objects.filter(pk__in=batch), assignments)
        }
        for row in (rows[pk] for pk in batch if pk in rows):
            student = row.student
            yield StudentRow(
                name=student.user.name,
                email=address_of(student),
                username=student.lms_username,
                student_id=student.student_id,
                section=student.section.name if student.section else "",
                grades=[_grade(row.scores[assignment.pk], zero_before) for assignment in assignments],
                total=row.points.quantize(CENT),
                possible=row.possible.quantize(CENT),
            )


def _grade(score: Score, zero_before: datetime | None) -> Grade:
    if score.excused:
        return EXCUSED
    if score.graded or (zero_before and score.terms.is_overdue(zero_before)):
        return score.points.quantize(CENT)
    return None


def answer_rows(selection: Selection, progress: Progress) -> Iterator[list[Cell]]:
    """One row for each part of each attempt, as it is marked now."""
    yield [
        *("Name", "Email", "Student ID", "Section", "Assignment", "Problem", "Submission", "Received"),
        *("Part", "Answer", "Verdict", "Credit", "Mistake"),
    ]
    zone = selection.member.course.zone
    for batch in _batches(selection, progress, size=1):
        student = Enrolment.objects.select_related("user", "section").get(pk=batch[0])
        section = student.section.name if student.section else ""
        person = [student.user.name, address_of(student), student.student_id, section]
        theirs = Submission.objects.filter(
            work__enrolment=student, work__item__assignment__in=selection.assignments()
        )
        in_force = Mark.objects.filter(IN_FORCE, submission__in=theirs).order_by("pk")
        marks = dict(in_force.values_list("submission", "parts"))
        ordered = theirs.order_by(
            "work__item__assignment_id", "work__item__position", "work__item_id", "number"
        )
        for pk, assignment, problem, number, received_at, answers in ordered.values_list(
            "pk",
            "work__item__assignment__title",
            "work__item__version__title",
            "number",
            "received_at",
            "answers",
        ):
            attempt: list[Cell] = [
                assignment,
                problem,
                number,
                received_at.astimezone(zone).isoformat(timespec="seconds"),
            ]
            parts = marks.get(pk, {})
            for name in sorted(answers.keys() | parts.keys()):
                mark = parts.get(name, {})
                credit = round(Decimal(str(mark.get("credit", 0))), 4)
                verdict = [mark.get("verdict"), credit, mark.get("mistake")]
                yield [*person, *attempt, name, answers.get(name, ""), *verdict]


def _batches(selection: Selection, progress: Progress, *, size: int) -> Iterator[list[int]]:
    ids = selection.ordered_students()
    for start in range(0, len(ids), size):
        progress(start, len(ids))
        yield ids[start : start + size]
