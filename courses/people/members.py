"""Adding or changing one member at a time, as an instructor does by hand."""

from collections.abc import Iterable

from django.db import transaction

from courses import audit
from courses.models import Enrolment, Role, Section
from courses.people.accounts import address_of, recognise
from courses.people.enrolling import add_members, rename, set_address, standing_changed
from courses.people.roster_plan import ROLES, Addition
from courses.rosters.entries import Entry


class AlreadyEnrolled(Exception):
    pass


@transaction.atomic
def add_member(
    *, by: Enrolment, entry: Entry, section: Section | None, ta_sections: Iterable[Section]
) -> Enrolment:
    account = recognise([entry], by=by.user).get(entry)
    if account and by.course.enrolments.filter(user=account).exists():
        raise AlreadyEnrolled(f"That is {account}, who is already in this course or among the dropped.")
    [member] = add_members([Addition(entry, account)], by=by)
    _place(member, section, ta_sections)
    summary = f"Added as {member.get_role_display().lower()}."
    audit.record(by=by, action="person added", summary=summary, student=member)
    return member


@transaction.atomic
def change_member(
    member: Enrolment,
    *,
    by: Enrolment,
    entry: Entry,
    section: Section | None,
    ta_sections: Iterable[Section],
    manageable: bool,
) -> None:
    before = _described(member)
    if manageable and entry.name != member.user.name:
        rename(member.user, entry.name)
    set_address(member, entry.email, manageable=manageable)
    member.role, member.student_id, member.lms_username = ROLES[entry.role], entry.student_id, entry.username
    _place(member, section, ta_sections)
    after = _described(member)
    # Only the names of personal fields are logged, so that erasing a student leaves nothing behind.
    changes = [
        f"{label} ({before[label]} to {value})" if label in ("role", "section", "TA's sections") else label
        for label, value in after.items()
        if value != before[label]
    ]
    if changes:
        standing_changed(by.course, [member])
        audit.record(
            by=by, action="person changed", summary=f"Changed: {', '.join(changes)}.", student=member
        )


def _place(member: Enrolment, section: Section | None, ta_sections: Iterable[Section]) -> None:
    member.section = section if member.role == Role.STUDENT else None
    member.save()
    member.ta_sections.set(ta_sections if member.role == Role.TA else [])


def _described(member: Enrolment) -> dict[str, str]:
    return {
        "name": member.user.name,
        "email": address_of(member).lower(),
        "student ID": member.student_id,
        "LMS username": member.lms_username,
        "role": member.get_role_display(),
        "section": str(member.section or "none"),
        "TA's sections": ", ".join(map(str, member.ta_sections.all())) or "all",
    }
