"""The settings, extensions and overrides behind an item's points, so that a regrade can notice a change."""

import hashlib
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.forms import model_to_dict

from courses.models import ChangedVerdict, Enrolment, Item, Override, RegradeEntry
from courses.scoring.gradebook import extended_terms
from courses.scoring.terms import Terms


@dataclass(frozen=True)
class Circumstances:
    settings: dict[str, Any]
    # A student with their terms, for each who has an extension.
    extensions: set[tuple[int, Terms]]
    # A student with the id of an override, for each that a person has set or lifted.
    overrides: set[tuple[int, int]]
    # The same for each verdict that staff have given to a line of working.
    verdicts: set[tuple[int, int]]

    def touched_since(
        self, earlier: "Circumstances", entries: QuerySet[RegradeEntry]
    ) -> QuerySet[RegradeEntry]:
        if self.settings != earlier.settings:
            return entries
        changes = (self.extensions ^ earlier.extensions) | (self.overrides ^ earlier.overrides)
        changes |= self.verdicts ^ earlier.verdicts
        return entries.filter(work__enrolment__in={student for student, _ in changes})


def circumstances_of(item: Item) -> Circumstances:
    overrides = Override.objects.filter(work__item=item, regrade=None)
    verdicts = ChangedVerdict.objects.filter(submission__work__item=item)
    return Circumstances(
        settings=model_to_dict(item.assignment) | {"item": (item.working, item.working_share)},
        extensions=set(extended_terms([item.assignment])[item.assignment_id].items()),
        overrides=set(overrides.values_list("work__enrolment", "pk")),
        verdicts=set(verdicts.values_list("submission__work__enrolment", "pk")),
    )


def fingerprint_of(item: Item) -> str:
    """A digest of the circumstances and the class list. If it changes, a preview may be out of date."""
    now = circumstances_of(item)
    students = Enrolment.objects.students().filter(course=item.assignment.course_id).order_by("pk")
    facts = (
        now.settings,
        sorted(map(repr, now.extensions)),
        sorted(now.overrides),
        sorted(now.verdicts),
        list(students.values_list("pk")),
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()
