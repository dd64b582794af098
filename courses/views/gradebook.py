from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from courses.access import authorise, fetch, visible
from courses.answer_sheet import answer_boxes
from courses.models import Assignment, Enrolment, Item, Role, Work
from courses.progress import load_progress
from courses.release import EVERYTHING
from courses.scoring import score_students
from courses.terms import terms_for
from problems.statements import stored_statement
from problems.variants import rebuild

STUDENTS_ON_A_PAGE = 50


def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    assignments = list(visible(member, Assignment).exclude(published_at=None))
    students = visible(member, Enrolment.objects.students()).select_related("user", "section")
    page = Paginator(students.order_by("user__sort_name", "pk"), STUDENTS_ON_A_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "member": member,
        "assignments": assignments,
        "page": page,
        "rows": score_students(page, assignments),
    }
    return render(request, "courses/gradebook.html", context)


def student(request: HttpRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    person = fetch(member, Enrolment.objects.filter(role=Role.STUDENT), enrolment_id)
    assignments = list(visible(member, Assignment).exclude(published_at=None))
    totals = score_students([person], assignments)[0]
    items = visible(member, Item).select_related("version").in_bulk()
    rows = [
        (a, totals.scores[a.pk], [(items[pk], result) for pk, result in totals.scores[a.pk].items.items()])
        for a in assignments
    ]
    return render(request, "courses/student.html", {"member": member, "totals": totals, "rows": rows})


def work(request: HttpRequest, course_id: int, work_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    theirs = fetch(
        member,
        Work.objects.select_related("item__assignment", "enrolment__user", "variant__version"),
        work_id,
    )
    progress = load_progress(theirs, terms_for(theirs.item.assignment, theirs.enrolment), timezone.now())
    variant = rebuild(theirs.variant)
    attempts = []
    for mark, value in progress.history:
        submission = mark.submission
        seen = variant if submission.variant_id == theirs.variant_id else rebuild(submission.variant)
        attempts.append((submission, value, answer_boxes(seen, submission.answers, mark, EVERYTHING)))
    context = {
        "member": member,
        "work": theirs,
        "progress": progress,
        "statement": stored_statement(theirs.variant, variant),
        "parts": variant.parts.values(),
        "attempts": attempts,
    }
    return render(request, "courses/work.html", context)
