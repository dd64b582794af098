"""An assignment on paper: who gets which variants, the same each time that it is printed."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.text import get_text_list

from courses.models import Assignment, Enrolment, Item, Pool, Work
from courses.papers.lettered_numbers import LETTERS, lettered_parameters, shared_answers
from courses.scoring.scores import possible_points
from courses.scoring.working import rule_for
from courses.variants.dealing import deal
from grader.marking.drawings.axes import axes
from grader.marking.working.marker import coverage
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.display.statements import Statement, stored_statement
from problems.models import StoredVariant
from problems.publishing.variants import load_variant, load_variant_cached, store_variants
from problems.publishing.versions import ensure_vetted, parsed_problem


class Blank(NamedTuple):
    """The space on a paper in which one part is answered."""

    part: Part
    points: Decimal
    #: For a drawing: each joint's label, and how far along the axis it is, as a percentage.
    stations: list[tuple[str, str]]
    #: How many of its points its working can earn. None if working does not count for this part.
    for_working: Decimal | None


class PaperWorking(NamedTuple):
    """What a question asks of the working."""

    is_required: bool
    #: A percentage, as in `WorkingRule`.
    share: int
    #: The method that it must use, if any.
    method: str


@dataclass(frozen=True)
class Question:
    #: None in an earlier printing, if the problem has been taken out of the assignment since.
    item: Item | None
    stored: StoredVariant
    points: Decimal
    working: PaperWorking | None = None

    @cached_property
    def variant(self) -> Variant:
        return load_variant(self.stored)

    @cached_property
    def parts_with_working(self) -> tuple[str, ...]:
        return coverage(self.variant).parts if self.working else ()

    @property
    def covers_every_part(self) -> bool:
        return len(self.parts_with_working) == len(self.variant.parts)

    @property
    def statement(self) -> Statement:
        return stored_statement(self.stored, self.variant)

    @property
    def blanks(self) -> list[Blank]:
        parts = self.variant.parts.values()
        shares = share_out(self.points, [part.points for part in parts])
        return [
            Blank(part, share, self._stations(part), self._for_working(part, share))
            for part, share in zip(parts, shares, strict=True)
        ]

    def _for_working(self, part: Part, points: Decimal) -> Decimal | None:
        if self.working is None or part.name not in self.parts_with_working:
            return None
        return share_out(points, [self.working.share, 100 - self.working.share])[0]

    def _stations(self, part: Part) -> list[tuple[str, str]]:
        if part.kind != "diagram":
            return []
        along = axes(self.variant, part.name)
        length = along.end - along.start
        return [(s.label, f"{5 + 90 * (s.x - along.start) / length:.2f}%") for s in along.stations]


@dataclass(frozen=True)
class Paper:
    questions: list[Question]
    points: Decimal
    #: For each pool that students choose from: how many count, and its questions' numbers.
    choices: list[tuple[int, list[int]]]
    student: Enrolment | None = None
    letter: str = ""

    @property
    def code(self) -> str:
        """Printed on the paper, its key and its solutions. It changes with the numbers or the wording."""
        variants = " ".join(f"{q.stored.version_id}:{q.stored.fingerprint}" for q in self.questions)
        return hashlib.sha256(variants.encode()).hexdigest()[:6].upper()

    @property
    def label(self) -> str:
        return self.student.user.name if self.student else f"Version {self.letter}"

    @property
    def uses_tables(self) -> bool:
        return any(question.variant.uses_tables for question in self.questions)


def share_out(points: Decimal, weights: Sequence[float]) -> list[Decimal]:
    """Split `points` into hundredths that add up. Any left over go to the shares rounded down most."""
    total = sum(map(Fraction, weights))
    if not total:
        return [Decimal(0)] * len(weights)
    exact = [Fraction(points) * 100 * Fraction(weight) / total for weight in weights]
    hundredths = [int(share) for share in exact]
    by_loss = sorted(range(len(exact)), key=lambda index: hundredths[index] - exact[index])
    for index in by_loss[: int(points * 100) - sum(hundredths)]:
        hundredths[index] += 1
    return [Decimal(count) / 100 for count in hundredths]


def why_not_printable(assignment: Assignment) -> str:
    """Why the assignment cannot be printed, if it cannot."""
    items = items_of(assignment)
    if not items:
        return "Add a problem to this assignment first."
    failed = next((item for item in items if not ensure_vetted(item.version).publishable), None)
    return f"“{failed}” failed vetting. Correct it or remove it first." if failed else ""


def student_papers(*, assignment: Assignment, students: Sequence[Enrolment]) -> list[Paper]:
    """Each student's paper has the variants that they have online."""
    deal(assignment=assignment, students=students)
    items = items_of(assignment)
    work = Work.objects.filter(item__in=items, enrolment__in=students).select_related("variant")
    held = {(each.enrolment_id, each.item_id): each.variant for each in work}
    return [
        _paper({item: held[s.pk, item.pk] for item in items if (s.pk, item.pk) in held}, student=s)
        for s in students
    ]


def lettered_papers(*, assignment: Assignment, count: int = len(LETTERS)) -> list[Paper]:
    items = items_of(assignment)
    variants = {item: store_variants(item.version, lettered_parameters(item)) for item in items}
    return [
        _paper(
            {item: variants[item][place] for item in items if _is_on_paper(item, items, place)}, letter=letter
        )
        for place, letter in enumerate(LETTERS[:count])
    ]


def copying_warnings(papers: Sequence[Paper]) -> list[str]:
    """A warning for each problem on which some of these papers could be copied from one another."""
    uses: dict[tuple[object, str], list[tuple[Paper, StoredVariant]]] = defaultdict(list)
    for paper in papers:
        for question in paper.questions:
            uses[question.item, question.stored.version.title].append((paper, question.stored))
    warnings = []
    for (_, title), held in uses.items():
        if papers[0].student:
            counts = Counter(stored.fingerprint for _, stored in held)
            if sharing := sum(count for count in counts.values() if count > 1):
                warnings.append(
                    f"“{title}” has the same numbers as another paper on {sharing} of these papers."
                )
        elif groups := _letters_with_same_answers(held):
            listed = ", and in ".join(get_text_list(group, "and") for group in groups)
            warnings.append(f"“{title}” has the same answers in versions {listed}.")
    return warnings


def _letters_with_same_answers(held: list[tuple[Paper, StoredVariant]]) -> list[list[Any]]:
    groups: list[tuple[StoredVariant, list[str]]] = []
    for paper, stored in held:
        for first, letters in groups:
            if shared_answers(first.answers, stored.answers) == len(stored.answers):
                letters.append(paper.letter)
                break
        else:
            groups.append((stored, [paper.letter]))
    return [letters for _, letters in groups if len(letters) > 1]


def items_of(assignment: Assignment) -> list[Item]:
    return list(assignment.items.select_related("pool", "version__picture"))


def _paper(
    variants: dict[Item, StoredVariant], *, student: Enrolment | None = None, letter: str = ""
) -> Paper:
    numbers: dict[Pool, list[int]] = defaultdict(list)
    for number, (item, stored) in enumerate(variants.items(), start=1):
        if stored.version_id == item.version_id:
            stored.version = item.version
        if item.pool and item.pool.mode == Pool.Mode.CHOOSE:
            numbers[item.pool].append(number)
    questions = [
        Question(item, stored, item.points, _working(item, stored)) for item, stored in variants.items()
    ]
    choices = [(pool.count, among) for pool, among in numbers.items()]
    return Paper(questions, possible_points(variants), choices, student, letter)


def _working(item: Item, stored: StoredVariant) -> PaperWorking | None:
    rule = rule_for(item.assignment, item, parsed_problem(stored.version).working)
    if not rule.is_on or not coverage(variant := load_variant_cached(stored)).parts:
        return None
    return PaperWorking(rule.is_required, rule.share, rule.method_for(variant))


def _is_on_paper(item: Item, items: list[Item], place: int) -> bool:
    """Whether this item is on the paper at `place`. Papers take turns through a random pool's items."""
    if item.pool is None or item.pool.mode != Pool.Mode.DRAW:
        return True
    pooled = [each for each in items if each.pool_id == item.pool_id]
    return (pooled.index(item) - place * item.pool.count) % len(pooled) < item.pool.count
