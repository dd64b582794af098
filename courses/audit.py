"""The log of who changed what, when and why."""

from datetime import datetime

from django.forms import BaseForm
from django.utils.text import Truncator

from courses.models import Assignment, AuditEntry, Enrolment


def record(
    *,
    by: Enrolment,
    action: str,
    summary: str,
    reason: str = "",
    student: Enrolment | None = None,
    assignment: Assignment | None = None,
) -> AuditEntry:
    return AuditEntry.objects.create(
        course_id=by.course_id,
        actor_id=by.user_id,
        action=action,
        summary=summary,
        reason=reason,
        student=student,
        assignment=assignment,
    )


def describe_changes(form: BaseForm) -> str:
    """Each changed field of a valid form, with its old and new value."""
    return "; ".join(
        f"{form[name].label}: {_shown(form[name].initial)} → {_shown(form.cleaned_data[name])}"
        for name in form.changed_data
    )


def _shown(value: object) -> str:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M %Z}".strip()
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value in (None, "") else Truncator(str(value)).chars(80)
