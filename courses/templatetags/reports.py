"""Numbers and mistakes as reports print them."""

from collections.abc import Mapping

from django import template

from courses.models import Enrolment
from grader.marking.results import MISTAKES

register = template.Library()


@register.filter
def percent(share: float | None) -> str:
    return "–" if share is None else f"{share:.0%}"


@register.filter
def percent_rounded_down(share: float) -> str:
    """Rounded down, so that nobody who is under a threshold is shown as reaching it."""
    return f"{int(round(100 * share, 6))}%"


@register.filter
def correlation(value: float | None) -> str:
    return "–" if value is None else f"{round(value, 2) + 0.0:.2f}".replace("-", "−")


@register.filter
def mistake_title(mistake: str) -> str:
    return MISTAKES.get(mistake, mistake)


@register.filter
def student_among(student_id: int, students: Mapping[int, Enrolment]) -> Enrolment | None:
    return students.get(student_id)
