"""The figures of an assignment's report, and of each of its problems."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from courses.models import Item
from courses.reports import statistics
from courses.reports.attempts import History
from courses.reports.first_mistakes import FirstMistakes
from courses.reports.standing import Standing
from courses.reports.statistics import Bar
from grader.marking.results import MISTAKES

_PHRASES = {
    "sign": "had the sign of {} wrong",
    "unit": "were out by a unit factor in {}",
    "rounding": "rounded too early for {}",
    "missed load": "left a load out of {}",
    "sin-cos": "swapped sine and cosine in {}",
    "component": "gave a component of the force for {}",
    "couple": "reversed an applied couple in {}",
    "centroid": "misplaced a triangular load's resultant in {}",
    "method": "used another approximate method for {}",
    "equal shears": "shared the shear equally between the columns for {}",
    "hinge": "ignored a hinge in {}",
    "one way": "ran the train one way only for {}",
}


class Mistake(NamedTuple):
    share: float
    students: int
    words: str
    item: Item


class PartFigures(NamedTuple):
    label: str
    right_at_first: float | None
    right_in_the_end: float | None
    discrimination: float | None


@dataclass(frozen=True)
class Figures:
    """Shares from 0 to 1, among the students who submitted. A figure is None if there is too little data."""

    students: int
    scores: list[Bar]
    average: float | None
    median: float | None
    first_attempt: float | None
    discrimination: float | None
    attempts: list[Bar]
    mean_attempts: float | None
    mistakes: list[Mistake]
    parts: list[PartFigures]
    # For one problem, and not for a whole assignment.
    first_mistakes: FirstMistakes | None = None

    @property
    def difficulty(self) -> str:
        if self.first_attempt is None:
            return ""
        percent = round(100 * self.first_attempt)  # as it is printed beside the word
        return "Hard" if percent < 40 else "Moderate" if percent < 80 else "Easy"


@dataclass
class Tally:
    """Running totals of the attempts at one problem. Each mapping is keyed by student."""

    first: dict[int, float] = field(default_factory=dict)
    attempts: dict[int, int] = field(default_factory=dict)
    # By part, and then by student.
    right_at_first: dict[str, dict[int, bool]] = field(default_factory=lambda: defaultdict(dict))
    right_in_the_end: Counter[str] = field(default_factory=Counter)
    mistakes: Counter[tuple[str, str]] = field(default_factory=Counter)
    first_mistakes: FirstMistakes = field(default_factory=FirstMistakes)
    variant_ids: set[int] = field(default_factory=set)
    # By part, as students see them. Filled in once the variants are known.
    labels: dict[str, str] = field(default_factory=dict)

    def label(self, part: str) -> str:
        """The part's label, or its name if only an earlier version of the problem had it."""
        return self.labels.get(part, part)

    def add(self, history: History) -> None:
        student, first, last = history.student_id, history.attempts[0], history.attempts[-1]
        self.first[student], self.attempts[student] = first.score, last.number
        self.first_mistakes.add(history)
        self.variant_ids.add(history.variant_id)
        for name, part in first.parts.items():
            self.right_at_first[name][student] = part["verdict"] == "correct"
        self.right_in_the_end.update(
            name for name, part in last.parts.items() if part["verdict"] == "correct"
        )
        # A student who repeats a mistake counts once. Carrying an earlier error is no mistake of its own.
        self.mistakes.update(
            {
                (name, part["mistake"])
                for attempt in history.attempts
                for name, part in attempt.parts.items()
                if part.get("mistake") and part["mistake"] != "follow-through"
            }
        )


def problem_figures(item: Item, tally: Tally, standing: Standing, course: Mapping[int, float]) -> Figures:
    """The statistics of one problem. `course` holds each student's points in the whole course."""
    graded = standing.points[item.assignment_id]
    points = {student: theirs[item.pk] for student, theirs in graded.items() if item.pk in theirs}
    rest = {student: course.get(student, 0) - points.get(student, 0) for student in tally.first}
    parts = [
        PartFigures(
            tally.label(name),
            statistics.mean(right.values()),
            min(1, tally.right_in_the_end[name] / len(right)),
            statistics.correlation([(float(is_right), rest[pk]) for pk, is_right in right.items()]),
        )
        for name, right in tally.right_at_first.items()
    ]
    figures = _figures(
        shares=[each / float(item.points) for each in points.values()] if item.points else [],
        first=tally.first,
        rest=rest,
        attempts=list(tally.attempts.values()),
        mistakes=_mistakes(item, tally),
        parts=sorted(parts, key=lambda part: (part.right_at_first, part.label)),
    )
    return replace(figures, first_mistakes=tally.first_mistakes)


def assignment_figures(
    assignment_id: int, tallies: Mapping[Item, Tally], standing: Standing, course: Mapping[int, float]
) -> Figures:
    totals, possible = standing.totals(assignment_id), standing.possible[assignment_id]
    firsts: dict[int, list[float]] = defaultdict(list)
    for tally in tallies.values():
        for student, score in tally.first.items():
            firsts[student].append(score)
    return _figures(
        shares=[total / possible for total in totals.values()] if possible else [],
        first={student: sum(scores) / len(scores) for student, scores in firsts.items()},
        rest={student: course.get(student, 0) - totals.get(student, 0) for student in firsts},
        attempts=[count for tally in tallies.values() for count in tally.attempts.values()],
        mistakes=[mistake for item, tally in tallies.items() for mistake in _mistakes(item, tally)],
        parts=[],
    )


def _figures(
    *,
    shares: list[float],
    first: Mapping[int, float],
    rest: Mapping[int, float],
    attempts: list[int],
    mistakes: list[Mistake],
    parts: list[PartFigures],
) -> Figures:
    return Figures(
        students=len(first),
        scores=statistics.distribution(shares),
        average=statistics.mean(shares),
        median=statistics.median(shares),
        first_attempt=statistics.mean(first.values()),
        discrimination=statistics.correlation([(score, rest[pk]) for pk, score in first.items()]),
        attempts=statistics.attempt_counts(attempts),
        mean_attempts=statistics.mean(attempts),
        mistakes=sorted(mistakes, key=lambda each: (-each.students, each.words)),
        parts=parts,
    )


def _mistakes(item: Item, tally: Tally) -> list[Mistake]:
    def words(part: str, mistake: str) -> str:
        label = f"“{tally.label(part)}”"
        if mistake in _PHRASES:
            return _PHRASES[mistake].format(label)
        return f"made this mistake in {label}: {MISTAKES.get(mistake, mistake).lower()}"

    return [
        Mistake(count / len(tally.first), count, words(*kind), item) for kind, count in tally.mistakes.items()
    ]
