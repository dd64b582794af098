"""What any change would do to work that students already have, found by rehearsing it.

The change is made in a transaction that is rolled back, to learn the rules that would then hold. The same
stored work is then scored under the old rules and the new, by the derivation that every page uses.
"""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.template.defaultfilters import pluralize

from courses.models import Assignment, Draft, Enrolment, Work
from courses.scoring.scores import STUDENTS_AT_A_TIME, Rules, Score
from courses.scoring.work_records import records_of

ROWS_LISTED = 15

# What a student can lose, in the order in which it is told.
LOSSES = {
    "points": "The score falls for {students}.",
    "late": "Work that {students} sent in time becomes late.",
    "excusal": "It counts again for {students} with work on it, who had been excused.",
    "total": "It is out of more points, so the percentage falls for {students} with a score.",
    "start": "It is hidden from {students} with work on it until they press Start, which begins their clock.",
    "never started": "It has closed, so {students} with work on it cannot start it or see that work again.",
    "sight": "It is hidden from {students} with work on it until it opens.",
    "closed": "It closes at once for {students} with work on it.",
    "time": "The deadline comes sooner for {students} with work on it.",
    "attempts": "Fewer attempts are left for {students} with work on it.",
    "unpublished": "It is hidden from {students} with work on it. What they typed is kept, and they cannot "
    "submit it until you publish it again.",
    "clock": "The clock keeps running for {students} now sitting it.",
    "changed parts": "Answers that {students} typed for parts that change are taken out of their boxes, "
    "and shown to them below.",
    "draft": "What {students} typed but did not submit is deleted.",
}


class ScoreChange(NamedTuple):
    student: Enrolment
    assignment: Assignment
    before: Score
    after: Score

    @property
    def before_and_after(self) -> tuple[Score, Score]:
        return self.before, self.after

    @property
    def gain(self) -> Decimal:
        return self.after.points - self.before.points


@dataclass(frozen=True)
class Preview:
    sentences: list[str] = field(default_factory=list)
    # Whether any student is worse off.
    has_losses: bool = False
    # The greatest loss comes first.
    scores: list[ScoreChange] = field(default_factory=list)
    # Stands for the rules before and after, so that accepting one preview does not accept another.
    token: str = ""

    @property
    def listed(self) -> list[ScoreChange]:
        return self.scores[:ROWS_LISTED]

    @property
    def unlisted(self) -> int:
        return max(0, len(self.scores) - ROWS_LISTED)

    @property
    def spans_assignments(self) -> bool:
        return len({each.assignment.pk for each in self.listed}) > 1


class _Drafted(NamedTuple):
    student_id: int
    assignment_id: int
    # The parts that have text.
    parts: set[str]


class _State(NamedTuple):
    rules: Rules
    # By work.
    drafts: dict[int, _Drafted]


def preview_change(
    change: Callable[[], object],
    *,
    assignments: QuerySet[Assignment],
    students: QuerySet[Enrolment],
    now: datetime,
) -> Preview:
    """Run `change`, roll it back, and report what it would do to these students.

    `change` must write only to the database, and must not alter objects that the caller goes on to use.
    """
    assignments = assignments.filter(published_at__isnull=False)
    people = (
        list(students.select_related("user").order_by("user__sort_name", "pk"))
        if assignments.exists()
        else []
    )
    if not people:
        return Preview()
    before = _state(people, assignments)
    with transaction.atomic():
        change()
        after = _state(people, assignments)
        remaining_work = set(Work.objects.filter(pk__in=list(before.drafts)).values_list("pk", flat=True))
        unpublished = list(
            Assignment.objects.filter(
                pk__in=[each.pk for each in before.rules.assignments], published_at=None
            )
        )
        transaction.set_rollback(True)

    # By assignment and then kind of loss, the students who suffer it.
    losses: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for work_id, drafted in before.drafts.items():
        left = after.drafts[work_id].parts if work_id in after.drafts else set()
        if work_id not in remaining_work:
            losses[drafted.assignment_id]["draft"].add(drafted.student_id)
        elif drafted.parts - left and drafted.assignment_id not in {each.pk for each in unpublished}:
            losses[drafted.assignment_id]["changed parts"].add(drafted.student_id)
    drafting, changed = {(each.student_id, each.assignment_id) for each in before.drafts.values()}, []
    for assignment, student in product(unpublished, people):
        terms = before.rules.terms[student.pk, assignment.pk]
        if terms.started_at or (student.pk, assignment.pk) in drafting:
            losses[assignment.pk]["unpublished"].add(student.pk)
        if terms.started_at and not terms.has_ended(now):
            losses[assignment.pk]["clock"].add(student.pk)
    for row in _scored_both_ways(people, before.rules, after.rules):
        if (
            row.before.graded
            or row.before.terms.started_at
            or (row.student.pk, row.assignment.pk) in drafting
        ):
            for kind in _losses(row.before, row.after, now):
                losses[row.assignment.pk][kind].add(row.student.pk)
        if row.before.graded and _as_shown(row.before) != _as_shown(row.after):
            changed.append(row)
    changed.sort(key=lambda row: row.gain)
    sentences = list(_sentences(before.rules.assignments, losses, changed))
    return Preview(sentences, bool(losses), changed, _token(before.rules, after.rules))


def count_of_students(count: int) -> str:
    return f"{count:,} student{pluralize(count)}"


def _state(people: Sequence[Enrolment], assignments: QuerySet[Assignment]) -> _State:
    rules = Rules(people, list(assignments.all()))
    drafts = Draft.objects.filter(work__enrolment__in=people, work__item__assignment__in=rules.assignments)
    rows = drafts.values_list("work", "work__enrolment", "work__item__assignment", "answers")
    return _State(
        rules,
        {
            work: _Drafted(student, assignment, {name for name, text in answers.items() if text.strip()})
            for work, student, assignment, answers in rows
        },
    )


def _scored_both_ways(people: Sequence[Enrolment], before: Rules, after: Rules) -> Iterator[ScoreChange]:
    remaining = {assignment.pk: assignment for assignment in after.assignments}
    for start in range(0, len(people), STUDENTS_AT_A_TIME):
        batch = people[start : start + STUDENTS_AT_A_TIME]
        records = records_of(Work.objects.filter(enrolment__in=batch, item__in=before.all_items))
        for old in before.assignments:
            for student in batch if old.pk in remaining else ():
                theirs = records[student.pk]
                scores = (
                    before.score(student.pk, old, theirs),
                    after.score(student.pk, remaining[old.pk], theirs),
                )
                yield ScoreChange(student, old, *scores)


def _as_shown(score: Score) -> object:
    return None if score.excused else (score.points, score.possible, score.late)


def _losses(before: Score, after: Score, now: datetime) -> Iterator[str]:
    """What a student with work on the assignment would lose, as keys of `LOSSES`."""
    old, new = before.terms, after.terms
    if before.excused and not after.excused:
        yield "excusal"
    elif before.graded and not after.excused:
        if after.points < before.points:
            yield "points"
        if after.late and not before.late:
            yield "late"
        if after.possible > before.possible and after.points == before.points > 0:
            yield "total"
    if old.shows_problems(now) and not new.shows_problems(now):
        yield "sight" if not new.has_opened(now) else "never started" if new.has_closed(now) else "start"
    elif old.accepts_work(now) and not new.accepts_work(now):
        yield "closed"
    elif old.accepts_work(now):
        if _is_less(new.ends_at, old.ends_at) or (
            not old.is_overdue(now) and _is_less(new.due_at, old.due_at)
        ):
            yield "time"
        if _is_less(new.max_attempts, old.max_attempts):
            yield "attempts"


def _is_less(new: Any, old: Any) -> bool:
    """Whether the new limit is tighter than the old one. None stands for no limit."""
    return new is not None and (old is None or new < old)


def _sentences(
    assignments: Sequence[Assignment], losses: dict[int, dict[str, set[int]]], changed: Sequence[ScoreChange]
) -> Iterator[str]:
    for assignment in assignments:
        which, lost = f"“{assignment}”: " if len(assignments) > 1 else "", losses.get(assignment.pk, {})
        for kind, sentence in LOSSES.items():
            if kind in lost:
                yield which + sentence.format(students=count_of_students(len(lost[kind])))
        rows = [row for row in changed if row.assignment == assignment]
        if excused := sum(row.after.excused for row in rows):
            yield f"{which}It stops counting for {count_of_students(excused)} with a score."
        if gainers := sum(row.gain > 0 and not row.after.excused for row in rows):
            yield f"{which}The score rises for {count_of_students(gainers)}."


def _token(before: Rules, after: Rules) -> str:
    """A digest of the rules before and after. It ignores exam starts, which would outdate every preview."""
    facts = []
    for rules in (before, after):
        terms = {(pk, replace(each, started_at=None)) for (_, pk), each in rules.terms.items()}
        settings = [model_to_dict(assignment) for assignment in rules.assignments]
        items = [
            (item.points, item.working, item.working_share, item.require_method) for item in rules.all_items
        ]
        facts.append((settings, items, sorted(map(repr, terms))))
    return hashlib.sha256(repr(facts).encode()).hexdigest()
