"""Reports on a course, an assignment and a problem, for the students whom the reader may see."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from courses.access import authorise, fetch, visible
from courses.forms.filters import FilterForm
from courses.models import Assignment, Enrolment, Item, Role, Work
from courses.reports.analysis import Tally, assignment_figures, problem_figures
from courses.reports.attempts import histories
from courses.reports.labels import part_labels
from courses.reports.matches import Matcher, as_leads
from courses.reports.standing import BEHIND_BELOW, Behind, Standing, recently_due
from courses.reports.submitted import SubmissionCounts
from courses.scoring.scores import possible_points

ROWS_ON_A_PAGE = 20


def course(request: HttpRequest, course_id: int) -> HttpResponse:
    member, now = authorise(request, course_id, Role.TA), timezone.now()
    filters = FilterForm(request.GET, member=member)
    assignments = list(visible(member, Assignment.objects.published().with_items()))
    recent = recently_due(assignments, now)
    standing = Standing(filters.people(), recent, now)
    graded = Work.objects.filter(enrolment__in=filters.people(), cached_points__isnull=False)
    sums = graded.values_list("item__assignment").annotate(
        Count("enrolment", distinct=True), Sum("cached_points")
    )
    results = {pk: (count, points) for pk, count, points in sums}
    submitted, rows = SubmissionCounts(filters.people(), assignments).by_assignment(), []
    for assignment in assignments:
        count, points = results.get(assignment.pk, (0, 0))
        possible = count * possible_points(assignment.items.all())
        rows.append((assignment, submitted[assignment.pk], float(points / possible) if possible else None))
    context = {"member": member, "filters": filters, "rows": rows, "recent": recent}
    context |= _behind(request, standing, standing.falling_behind())
    return render(request, "courses/reports/course.html", context)


def assignment(request: HttpRequest, course_id: int, assignment_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    context = _report(request, member, fetch(member, Assignment, assignment_id), None)
    return render(request, "courses/reports/assignment.html", context)


def problem(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    item = fetch(member, Item.objects.select_related("assignment", "version"), item_id)
    return render(request, "courses/reports/problem.html", _report(request, member, item.assignment, item))


def _report(request: HttpRequest, member: Enrolment, of: Assignment, only: Item | None) -> dict[str, Any]:
    filters = FilterForm(request.GET, member=member)
    standing = Standing(filters.people(), [of], timezone.now())
    items = [only] if only else list(standing.items.values())
    tallies, matcher = {item: Tally() for item in items}, Matcher(member.course_id, items)
    counts = SubmissionCounts(standing.students, [of])
    for history in histories(standing.students, items):
        if history.student_id not in counts.excused[of.pk]:
            tallies[standing.items[history.item_id]].add(history)
        matcher.add(history)
    labels = part_labels({item.pk: tally.variant_ids for item, tally in tallies.items()})
    for item, tally in tallies.items():
        tally.labels = labels[item.pk]
    points = standing.course_points()
    submitted = counts.by_item(items)
    problems = [
        (item, problem_figures(item, tally, standing, points), submitted[item.pk])
        for item, tally in tallies.items()
    ]
    strongest = sorted(matcher.matches, key=lambda match: -len(match.parts))
    matches = Paginator(strongest, ROWS_ON_A_PAGE).get_page(request.GET.get("leads"))
    leads = as_leads(member, list(matches), labels)
    listed = [pk for tally in tallies.values() for pk in tally.first_mistakes.listed_students]
    return {
        "member": member,
        "assignment": of,
        "item": only,
        "filters": filters,
        "figures": problems[0][1] if only else assignment_figures(of.pk, tallies, standing, points),
        "problems": problems,
        "submitted": submitted[only.pk] if only else counts.by_assignment()[of.pk],
        "missing": standing.missing(of.pk),
        "students": standing.students.select_related("user").in_bulk(listed),
        "matches": matches,
        "leads": [(lead, standing.items[lead.match.item_id]) for lead in leads],
        **_behind(request, standing, standing.falling_behind(only)),
    }


def _behind(request: HttpRequest, standing: Standing, behind: Sequence[Behind]) -> dict[str, Any]:
    page = Paginator(behind, ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    students = standing.students.select_related("user").prefetch_related("sections")
    people = students.in_bulk([each.student_id for each in page])
    return {
        "page": page,
        "behind": [(people[each.student_id], each) for each in page if each.student_id in people],
        "behind_below": BEHIND_BELOW,
    }
