"""A large class's scores. Students whose histories are alike are scored once between them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import UTC, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Case, F, When

from courses.connections import joining_by_index
from courses.models import Assignment, Item, Override, Work
from courses.models.grades import IN_FORCE, in_force
from courses.scoring.gradebook import extended_terms
from courses.scoring.penalties import MarkedAttempt
from courses.scoring.scores import ItemScore, add_up, possible_points, score_item
from courses.scoring.terms import Terms, combine_terms
from courses.scoring.work_records import WorkRecord
from courses.scoring.working import stored_credit

# How many distinct histories are remembered, of one problem and of a whole assignment.
ITEM_HISTORIES, ASSIGNMENT_HISTORIES = 10_000, 1_000
# When work came matters only if it was after the assignment's own due time, since no extension is earlier.
_IN_TIME = datetime.min.replace(tzinfo=UTC)
_LATE_AT = Case(
    When(submissions__received_at__gt=F("item__assignment__due_at"), then="submissions__received_at")
)

# The rows of one piece of work, oldest first, without anything that tells whose they are.
Rows = tuple[tuple[Any, ...], ...]


class Result(NamedTuple):
    """What an export needs of a `Score`."""

    points: Decimal
    possible: Decimal
    graded: bool
    terms: Terms


class ClassScorer:
    def __init__(self, assignments: Sequence[Assignment]) -> None:
        self._assignments = {assignment.pk: assignment for assignment in assignments}
        self._items = Item.objects.filter(assignment__in=assignments).select_related("pool").in_bulk()
        self._item_ids: dict[int, list[int]] = {pk: [] for pk in self._assignments}
        for item in self._items.values():
            self._item_ids[item.assignment_id].append(item.pk)
        self.possible = {
            pk: possible_points(self._items[each] for each in ids) for pk, ids in self._item_ids.items()
        }
        self._usual = {assignment.pk: combine_terms(assignment) for assignment in assignments}
        self._item_score = lru_cache(ITEM_HISTORIES)(self._score_item)
        self._result = lru_cache(ASSIGNMENT_HISTORIES)(self._score_assignment)

    def results(self, student_ids: Sequence[int]) -> dict[int, list[Result]]:
        """For each student, one result for each assignment, in order."""
        extended = extended_terms(list(self._assignments.values()), student_ids)
        marks, overrides = self._read(student_ids)
        results = {}
        for student in student_ids:
            theirs, adjusted = marks[student].get, overrides[student].get
            results[student] = [
                self._result(pk, extended[pk].get(student), (*map(theirs, ids),), (*map(adjusted, ids),))
                for pk, ids in self._item_ids.items()
            ]
        return results

    def _read(self, student_ids: Sequence[int]) -> list[dict[int, dict[int, Rows]]]:
        """The marks and the overrides, each by student and item. Work with no attempt has a row of None."""
        work = Work.objects.filter(enrolment__in=student_ids, item__in=list(self._items))
        sent = (f"submissions__{name}" for name in ("number", "marks__score", "attempt", "hints_used"))
        marks = work.filter(in_force("submissions__marks__")).order_by("submissions__marks__pk")
        marked = marks.values_list("enrolment", "item", *sent, _LATE_AT, "submissions__marks__working_credit")
        overrides = Override.objects.filter(IN_FORCE, work__in=work).order_by("pk")
        adjusted = overrides.values_list(
            "work__enrolment", "work__item", "points", "is_fixed", "floor", "kept_marks"
        )
        with joining_by_index():
            return [
                _by_work(row if row[-1] is None else (*row[:-1], tuple(row[-1])) for row in marked),
                _by_work((*row, kept and tuple(map(tuple, kept))) for *row, kept in adjusted),
            ]

    def _score_assignment(
        self, pk: int, extended: Terms | None, marks: Sequence[Rows | None], overrides: Sequence[Rows | None]
    ) -> Result:
        terms = extended or self._usual[pk]
        results = {
            item_id: self._item_score(item_id, extended, marked, adjusted or ())
            for item_id, marked, adjusted in zip(self._item_ids[pk], marks, overrides, strict=True)
            if marked
        }
        dealt = [self._items[item_id] for item_id in results]
        # Adding up changes the results of a pool, and these are shared with other students.
        results |= {item.pk: copy(results[item.pk]) for item in dealt if item.pool_id}
        score = add_up(dealt, results, self.possible[pk], terms)
        return Result(score.points, score.possible, score.graded, terms)

    def _score_item(self, item_id: int, extended: Terms | None, marks: Rows, overrides: Rows) -> ItemScore:
        item, record = self._items[item_id], WorkRecord(work_id=0)
        for number, score, attempt, hints_used, late_at, credit in marks:
            if score is not None:
                record.attempts[number] = MarkedAttempt(
                    score, attempt, hints_used, late_at or _IN_TIME, stored_credit(credit)
                )
        for override in overrides:
            record.add_override(*override)
        pk = item.assignment_id
        return score_item(self._assignments[pk], extended or self._usual[pk], item, record)


def _by_work(rows: Iterable[tuple[Any, ...]]) -> dict[int, dict[int, Rows]]:
    """Group rows that begin with a student and an item by that pair."""
    grouped: dict[int, dict[int, Rows]] = defaultdict(dict)
    for row in rows:
        theirs = grouped[row[0]]
        theirs[row[1]] = (*theirs.get(row[1], ()), row[2:])
    return grouped
