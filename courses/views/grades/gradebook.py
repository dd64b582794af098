"""The gradebook, and its page for each student."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from courses.access import authorise, fetch, visible
from courses.addresses import address
from courses.formatting import points
from courses.forms.filters import FilterForm
from courses.models import Assignment, Enrolment, Item, Mark, Pool, Role
from courses.models.grades import IN_FORCE
from courses.scoring.gradebook import in_order, is_owed, with_late_work, with_missing_work
from courses.scoring.penalties import as_attempt, attempt_value
from courses.scoring.scores import Score, possible_points, score_students

STUDENTS_ON_A_PAGE = 50


class Cell(NamedTuple):
    text: str
    flag: str
    link: str = ""


def _cell(score: Score, now: datetime, link: str = "") -> Cell:
    if score.excused:
        return Cell("", "Excused")
    if not score.graded:
        return Cell("", "Missing") if is_owed(score.terms, now) else Cell("–", "")
    return Cell(points(score.points), "Late" if score.late else "", link)


def _link(student: Enrolment, assignment_id: int, score: Score) -> str:
    """To the student's work on the assignment: their only problem, or else the list of their problems."""
    if len(score.items) == 1:
        [only] = score.items.values()
        if only.possible == score.possible:
            return address("work", student.course_id, only.work_id)
    return f"{address('student', student.course_id, student.pk)}#assignment-{assignment_id}"


def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    member, now = authorise(request, course_id, Role.TA), timezone.now()
    assignments = list(visible(member, Assignment.objects.published().with_items()))
    status = ("Work", "Any", [("missing", "Missing"), ("late", "Late")])
    filters = FilterForm(request.GET, member=member, search=True, assignments=assignments, status=status)
    if only := filters.chosen("assignment"):
        assignments = [each for each in assignments if str(each.pk) == only]
    students = filters.people()
    if filters.chosen("status") == "missing":
        students = with_missing_work(students, assignments, now)
    elif filters.chosen("status") == "late":
        students = with_late_work(students, assignments)

    headings: dict[str, tuple[str, Any]] = {"name": ("Student", None)}
    headings |= {"section": ("Section", None)} if "section" in filters.fields else {}
    headings |= {str(each.pk): (each.title, possible_points(each.items.all())) for each in assignments}
    headings |= {} if only else {"total": ("Total", None)}
    sort = request.GET.get("sort", "")
    sort = sort if sort.removeprefix("-") in headings else "name"
    students = in_order(students, sort.removeprefix("-"), descending=sort.startswith("-"))
    students = students.select_related("user").prefetch_related("sections")
    page = Paginator(students, STUDENTS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "member": member,
        "filters": filters,
        "columns": [
            {
                "title": title,
                "possible": possible,
                "is_number": key not in ("name", "section"),
                "order": {key: "ascending", f"-{key}": "descending"}.get(sort),
                "next_sort": f"-{key}" if sort == key else key,
            }
            for key, (title, possible) in headings.items()
        ],
        "shows_total": not only,
        "page": page,
        "rows": [
            (row, [_cell(score, now, _link(row.student, pk, score)) for pk, score in row.scores.items()])
            for row in score_students(page, assignments)
        ],
    }
    return render(request, "courses/gradebook.html", context)


def student(request: HttpRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    member, now = authorise(request, course_id, Role.TA), timezone.now()
    people = Enrolment.objects.filter(role=Role.STUDENT).select_related("user").prefetch_related("sections")
    person = fetch(member, people, enrolment_id)
    assignments = list(visible(member, Assignment.objects.published()))
    totals = score_students([person], assignments)[0]
    items = visible(member, Item).select_related("version", "pool").in_bulk()
    by_assignment: dict[int, list[Item]] = defaultdict(list)
    for item in items.values():
        by_assignment[item.assignment_id].append(item)
    marks: dict[int, dict[int, Mark]] = defaultdict(dict)
    in_force = Mark.objects.filter(IN_FORCE, submission__work__enrolment=person).select_related("submission")
    for mark in in_force.defer("parts", "working", "submission__answers", "submission__working").order_by(
        "submission__number", "pk"
    ):
        marks[mark.submission.work_id][mark.submission_id] = mark
    rows = []
    for assignment in assignments:
        score, problems = totals.scores[assignment.pk], []
        for item_id, result in score.items.items():
            attempts = [
                (mark.submission, attempt_value(assignment, score.terms, items[item_id], as_attempt(mark)))
                for mark in marks[result.work_id].values()
            ]
            problems.append((items[item_id], result, attempts))
        unopened = _unopened(by_assignment[assignment.pk], score)
        rows.append((assignment, score, _cell(score, now), problems, unopened))
    return render(request, "courses/student.html", {"member": member, "totals": totals, "rows": rows})


def _unopened(items: Sequence[Item], score: Score) -> list[Item]:
    """The items that the student has yet to be given, apart from pools that have given their share."""
    dealt = Counter(item.pool_id for item in items if item.pk in score.items)
    full = {
        item.pool
        for item in items
        if item.pool and item.pool.mode == Pool.Mode.DRAW and dealt[item.pool_id] >= item.pool.count
    }
    return [item for item in items if item.pk not in score.items and item.pool not in full]
