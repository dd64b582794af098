"""Working out scores. Every page, export and LMS passback gets its scores from here."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain

from django.db.models import Q

from courses.models import Assignment, Enrolment, Extension, Item, Pool, Regrade, Sitting, Work
from courses.models.courses import SectionMember
from courses.prepared import Id, Prepared
from courses.scoring.penalties import ZERO, counted_attempt, to_points
from courses.scoring.terms import Terms, combine_terms, terms_for
from courses.scoring.work_records import WorkRecord, records_of, records_of_one

STUDENTS_AT_A_TIME = 200

_ITEMS = Prepared(
    Item.objects.filter(assignment=Id("assignment"))
    .select_related("version", "pool")
    .defer("version__source")
)


@dataclass(slots=True)
class ItemScore:
    work_id: int
    points: Decimal
    possible: Decimal
    attempts: int
    late: bool
    overridden: bool
    # The points that a person set, and those that the student would have without them.
    override: Decimal | None
    earned: Decimal
    # Whether the override replaces what is earned. Otherwise it is a least score, and the higher counts.
    is_fixed: bool
    # Whether the latest attempt was wholly right, whatever hints and retries took off.
    all_correct: bool
    # False for the problems of a pool that are beyond the student's best.
    counts: bool = True

    @property
    def graded(self) -> bool:
        return self.attempts > 0 or self.overridden

    @property
    def override_decides(self) -> bool:
        """Whether the override sets the score. It does not if it is a minimum that the student has passed."""
        return self.points == self.override


@dataclass(frozen=True, slots=True)
class Score:
    """One student's result for one assignment."""

    points: Decimal
    possible: Decimal
    terms: Terms
    items: dict[int, ItemScore]  # by item id, for the items that the student has been dealt

    @property
    def excused(self) -> bool:
        return self.terms.excused

    @property
    def graded(self) -> bool:
        return any(item.graded for item in self.items.values())

    @property
    def late(self) -> bool:
        return any(item.late and item.counts for item in self.items.values())

    @property
    def complete(self) -> bool:
        """Whether every problem that counts is all correct or has full marks."""
        counted = (item for item in self.items.values() if item.counts)
        done = (item.possible for item in counted if item.all_correct or item.points >= item.possible)
        return self.graded and sum(done) >= self.possible


@dataclass(frozen=True, slots=True)
class StudentScores:
    student: Enrolment
    scores: dict[int, Score]  # by assignment id

    @property
    def points(self) -> Decimal:
        return sum((score.points for score in self.scores.values() if not score.excused), ZERO)

    @property
    def possible(self) -> Decimal:
        return sum((score.possible for score in self.scores.values() if not score.excused), ZERO)


def score_item(assignment: Assignment, terms: Terms, item: Item, record: WorkRecord) -> ItemScore:
    attempts = [attempt for _, attempt in sorted(record.attempts.items())]
    counted = counted_attempt(assignment, terms, item, attempts)
    marked = counted.points if counted else ZERO
    earned = max(marked, to_points(record.minimum_share * item.points)) if record.minimum_share else marked
    for earlier in record.kept_attempts():
        if kept := counted_attempt(assignment, terms, item, earlier):
            earned = max(earned, kept.points)
    points = earned
    if record.override is not None:
        points = record.override if record.is_fixed else max(record.override, earned)
    return ItemScore(
        work_id=record.work_id,
        points=points,
        possible=item.points,
        attempts=attempts[-1].attempt if attempts else 0,
        late=counted is not None and counted.late,
        overridden=record.override is not None or earned > marked,
        override=record.override,
        earned=earned,
        is_fixed=record.is_fixed,
        all_correct=bool(attempts) and attempts[-1].full_score(assignment, item) == 1,
    )


def possible_points(items: Iterable[Item]) -> Decimal:
    """What an assignment is out of, from its items with their pools."""
    groups: dict[Pool | None, list[Decimal]] = defaultdict(list)
    for item in items:
        groups[item.pool].append(item.points)
    counted = (sorted(each, reverse=True)[: pool.count if pool else None] for pool, each in groups.items())
    return sum(chain.from_iterable(counted), ZERO)


class Rules:
    """The settings, items and terms that some students' scores depend on, read once when this is made."""

    def __init__(self, students: Sequence[Enrolment], assignments: Sequence[Assignment]) -> None:
        self.assignments = assignments
        self.all_items = list(Item.objects.filter(assignment__in=assignments).select_related("pool"))
        # By student and assignment.
        self.terms = _load_terms(students, assignments)
        self._items: dict[int, list[Item]] = defaultdict(list)
        for item in self.all_items:
            self._items[item.assignment_id].append(item)
        self._possible = {each.pk: possible_points(self._items[each.pk]) for each in assignments}

    def score(self, student_id: int, assignment: Assignment, records: dict[int, WorkRecord]) -> Score:
        pk = assignment.pk
        return _score(assignment, self._items[pk], self._possible[pk], self.terms[student_id, pk], records)


def score_students(
    students: Iterable[Enrolment], assignments: Iterable[Assignment], *, assuming: Regrade | None = None
) -> list[StudentScores]:
    """Scores for a page of students, in at most seven queries. `assuming` counts a regrade as applied."""
    students = list(students)
    rules = Rules(students, list(assignments))
    records = records_of(Work.objects.filter(enrolment__in=students, item__in=rules.all_items), assuming)
    return [
        StudentScores(each, {a.pk: rules.score(each.pk, a, records[each.pk]) for a in rules.assignments})
        for each in students
    ]


def score_of(
    student: Enrolment,
    assignment: Assignment,
    *,
    items: Sequence[Item] | None = None,
    terms: Terms | None = None,
) -> Score:
    """One student's score. Pass `items` (from `items_of`) and `terms` if they are already loaded."""
    items = items_of(assignment) if items is None else items
    records = records_of_one(student.pk, assignment.pk)
    return _score(assignment, items, possible_points(items), terms or terms_for(assignment, student), records)


def items_of(assignment: Assignment) -> list[Item]:
    """The assignment's items in order, each with its pool and its version's title."""
    return _ITEMS.all(assignment=assignment.pk)


def _score(
    assignment: Assignment,
    items: Sequence[Item],
    possible: Decimal,
    terms: Terms,
    records: dict[int, WorkRecord],
) -> Score:
    dealt = [item for item in items if item.pk in records]
    results = {item.pk: score_item(assignment, terms, item, records[item.pk]) for item in dealt}
    return add_up(dealt, results, possible, terms)


def add_up(items: Sequence[Item], results: dict[int, ItemScore], possible: Decimal, terms: Terms) -> Score:
    """Total a student's item scores. In a pool, only their best few count, and the rest are flagged."""
    _keep_best_of_pools(items, results)
    points = sum((result.points for result in results.values() if result.counts), ZERO)
    return Score(points, possible, terms, results)


def _keep_best_of_pools(items: Sequence[Item], results: dict[int, ItemScore]) -> None:
    for pool in {item.pool for item in items if item.pool}:
        pooled = [results[item.pk] for item in items if item.pool_id == pool.pk]
        for result in sorted(pooled, key=lambda r: (-r.points, not r.graded, r.late))[pool.count :]:
            result.counts = False


def _load_terms(
    students: Sequence[Enrolment], assignments: Sequence[Assignment]
) -> dict[tuple[int, int], Terms]:
    granted = Extension.objects.filter(
        Q(enrolment__in=students) | Q(enrolment=None), assignment__in=assignments
    )
    extensions = {(e.assignment_id, e.enrolment_id, e.section_id): e for e in granted}
    extended_sections = {section for _, _, section in extensions if section}
    sections: dict[int, list[int]] = defaultdict(list)
    members = SectionMember.objects.filter(enrolment__in=students, section__in=extended_sections)
    for who, section in members.values_list("enrolment", "section"):
        sections[who].append(section)
    sittings = Sitting.objects.filter(
        enrolment__in=students, assignment__in=[a for a in assignments if a.time_limit]
    )
    starts = {
        (who, what): at for who, what, at in sittings.values_list("enrolment", "assignment", "started_at")
    }
    terms = {}
    for assignment in assignments:
        usual = combine_terms(assignment)
        for student in students:
            own = (assignment.pk, student.pk, None)
            keys = [own, *((assignment.pk, None, section) for section in sections[student.pk])]
            theirs = [extensions[key] for key in keys if key in extensions]
            start = starts.get((student.pk, assignment.pk))
            terms[student.pk, assignment.pk] = (
                combine_terms(assignment, theirs, start) if theirs or start else usual
            )
    return terms
