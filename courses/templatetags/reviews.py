"""Second looks, on a student's problem page and in staff's navigation."""

from typing import Any

from django import template

from courses.forms.grading import ReviewRequestForm
from courses.models import Enrolment
from courses.progress import Progress
from courses.reviews import may_ask, waiting_for

register = template.Library()


@register.inclusion_tag("courses/reviews/second_look.html")
def second_look(progress: Progress) -> dict[str, Any]:
    if not may_ask(progress):
        return {}
    work = progress.work
    reviews = list(work.review_requests.order_by("pk"))
    is_waiting = any(review.resolved_at is None for review in reviews)
    return {
        "work": work,
        "course": work.enrolment.course,
        "reviews": reviews,
        "form": None if is_waiting else ReviewRequestForm(),
    }


@register.simple_tag
def second_looks_label(member: Enrolment) -> str:
    count = waiting_for(member).count()
    return f"Second looks ({count})" if count else "Second looks"
