"""Where a class's working first goes wrong, by free body and kind of mistake."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from courses.reports.attempts import History
from grader.marking.working.results import LINE_MISTAKES

_FOUND_BY_STAFF = "Marked wrong by staff"


class BodyMistakes(NamedTuple):
    body: str
    students: int
    # Of the students who showed working.
    share: float
    # Each kind of mistake with its number of students, the commonest first.
    kinds: list[tuple[str, int]]


@dataclass
class FirstMistakes:
    """Running totals for one problem. Each student counts once, for their first attempt with working."""

    students: int = 0
    # By free body and kind of mistake.
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)

    def add(self, history: History) -> None:
        found = [each.first_mistake for each in history.attempts if each.first_mistake is not None]
        self.students += bool(found)
        if found and found[0]:
            body, mistake = found[0]
            self.counts[body or "whole", LINE_MISTAKES.get(mistake, _FOUND_BY_STAFF)] += 1

    @property
    def without_a_mistake(self) -> int:
        return self.students - self.counts.total()

    @property
    def by_body(self) -> list[BodyMistakes]:
        """The body on which most students go wrong comes first."""
        kinds: dict[str, list[tuple[str, int]]] = {}
        for (body, kind), count in sorted(self.counts.items(), key=lambda each: (-each[1], each[0])):
            kinds.setdefault(body, []).append((kind, count))
        totals = {body: sum(count for _, count in its) for body, its in kinds.items()}
        ordered = sorted(totals, key=lambda body: (-totals[body], body))
        return [
            BodyMistakes(body, totals[body], totals[body] / self.students, kinds[body]) for body in ordered
        ]
