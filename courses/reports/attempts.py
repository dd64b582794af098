"""Reading a class's marked attempts in one query, without holding them all."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import F, QuerySet

from courses.models import Enrolment, Item, Mark
from courses.models.grades import IN_FORCE


class Attempt(NamedTuple):
    number: int
    score: float
    parts: Mapping[str, Mapping[str, Any]]
    # The free body and the kind of the working's first mistake. Empty if it has none; None with no working.
    first_mistake: Sequence[str] | None = None
    # Its place among the work's submissions, which differs from `number` after a return to earlier answers.
    submission_number: int = 0
    # How far its working got, such as "complete" or "unfinished". None with no working.
    working_outcome: str | None = None


class History(NamedTuple):
    """One student's attempts at one problem, on their present numbers, oldest first."""

    work_id: int
    student_id: int
    item_id: int
    variant_id: int
    attempts: list[Attempt]


def histories(students: QuerySet[Enrolment], items: Sequence[Item]) -> Iterator[History]:
    marks = Mark.objects.filter(
        IN_FORCE,
        submission__work__enrolment__in=students,
        submission__work__item__in=items,
        submission__round=F("submission__work__round"),
    )
    rows = marks.order_by("submission__work", "submission__number", "pk").values_list(
        "submission__work",
        "submission__work__enrolment",
        "submission__work__item",
        "submission__work__variant",
        "submission",
        "submission__attempt",
        "score",
        "parts",
        "working__first_mistake",
        "submission__number",
        "working__outcome",
    )
    for (work, student, item, variant), group in groupby(rows.iterator(), key=itemgetter(0, 1, 2, 3)):
        newest = {row[4]: Attempt(row[5], float(row[6]), *row[7:]) for row in group}
        yield History(work, student, item, variant, list(newest.values()))
