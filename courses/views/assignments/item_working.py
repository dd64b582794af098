"""One problem's own setting for shown working."""

from copy import copy

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses import audit
from courses.access import authorise, fetch
from courses.assignments import consequences, editing
from courses.forms.working import ItemWorkingForm
from courses.models import Item, Role
from courses.scoring.working import rule_for
from courses.views.changes import change_or_ask
from grader.marking.working.marker import coverage
from grader.marking.working.results import Coverage
from problems.models import Vetting
from problems.publishing.versions import parsed_problem


def edit(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.INSTRUCTOR)
    item = fetch(member, Item.objects.select_related("assignment", "version"), item_id)
    assignment, form = item.assignment, ItemWorkingForm(request.POST or None, instance=copy(item))
    if not form.is_valid():
        context = {
            "member": member,
            "assignment": assignment,
            "item": item,
            "form": form,
            "usual": rule_for(assignment, Item(), parsed_problem(item.version).working),
            "coverage": _coverage(item),
        }
        return render(request, "courses/item_working.html", context)
    changed = [name for name in form.changed_data if name in form.Meta.fields]
    summary = audit.describe_changes(form, member.course)
    if changed and (
        page := change_or_ask(
            request,
            member,
            assignment,
            lambda: editing.set_working(by=member, item=form.instance, fields=changed, summary=summary),
            question=f"Change the working for “{item}”?",
            answer="Change it",
            warnings=consequences.of_working([(item, form.instance)], assignment, assignment),
        )
    ):
        return page
    messages.success(request, "Settings saved.")
    return redirect("assignment", course_id, assignment.pk)


def _coverage(item: Item) -> Coverage | None:
    """What working can cover in a variant that a student may get. None until the problem is vetted."""
    parameters = Vetting.objects.filter(version=item.version).values_list("usable__0", flat=True).first()
    return None if parameters is None else coverage(parsed_problem(item.version).variant_with(parameters))
