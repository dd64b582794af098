from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.access import authorise, visible
from courses.forms.filters import FilterForm
from courses.models import Assignment, AuditEntry, Enrolment, Role

ENTRIES_ON_A_PAGE = 50


def audit_log(request: HttpRequest, course_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    entries = visible(member, AuditEntry)
    actions = entries.order_by("action").values_list("action", flat=True).distinct()
    filters = FilterForm(
        request.GET,
        member=member,
        search=True,
        assignments=visible(member, Assignment),
        action=("Change", "All changes", [(action, action.capitalize()) for action in actions]),
    )
    if filters.chosen("q") or filters.chosen("section"):
        entries = entries.filter(student__in=filters.people(Enrolment.objects.all()))
    for name in ("assignment", "action"):
        if value := filters.chosen(name):
            entries = entries.filter(**{name: value})
    entries = entries.select_related("actor", "student__user", "assignment")
    page = Paginator(entries, ENTRIES_ON_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "courses/audit_log.html", {"member": member, "filters": filters, "page": page})
