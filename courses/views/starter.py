"""A whole course from the starter bank."""

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses.access import authorise, signed_in_user
from courses.assignments.starter_course import add_starter_weeks
from courses.forms.starter import FirstDayForm, StarterCourseForm
from courses.models import Enrolment, Role
from courses.views.changes import reporting_refusals
from problems.access import require_instructor
from problems.starter import DEFAULT_COURSE, CoursePlan, course_plans

READY = "Fourteen weeks of homework are ready. Each opens on its first day, and you can change any of them."


def new_course(request: HttpRequest) -> HttpResponse:
    require_instructor(request)
    plan = _chosen_plan(request)
    initial = {"title": plan.title, "time_zone": settings.TIME_ZONE}
    form, dates = StarterCourseForm(request.POST or None, initial=initial), FirstDayForm(request.POST or None)
    if not (form.is_valid() and dates.is_valid()):
        return _page(request, plan, form=form, dates=dates)
    with transaction.atomic():
        member = Enrolment.objects.create(
            course=form.save(), user=signed_in_user(request), role=Role.INSTRUCTOR
        )
        add_starter_weeks(by=member, plan=plan, **dates.cleaned_data)
    messages.success(request, READY)
    return redirect("course", member.course_id)


def fill_course(request: HttpRequest, course_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.INSTRUCTOR)
    plan, dates = _chosen_plan(request), FirstDayForm(request.POST or None)
    if not dates.is_valid():
        return _page(request, plan, member=member, dates=dates)
    with reporting_refusals(request):
        add_starter_weeks(by=member, plan=plan, **dates.cleaned_data)
        messages.success(request, READY)
    return redirect("course", course_id)


def _chosen_plan(request: HttpRequest) -> CoursePlan:
    """The course that `?plan=` names. The form posts to the same address, so it keeps the choice."""
    plan = course_plans().get(request.GET.get("plan", DEFAULT_COURSE))
    if plan is None:
        raise Http404("There is no such ready-made course.")
    return plan


def _page(request: HttpRequest, plan: CoursePlan, **context: object) -> HttpResponse:
    return render(
        request, "courses/starter.html", {"plan": plan, "plans": course_plans().values(), **context}
    )
