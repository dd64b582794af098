"""Where a class's working first goes wrong, by free body and kind of mistake."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from courses.reports.attempts import History
from grader.marking.working.results import LINE_MISTAKES

_FOUND_BY_STAFF = "Marked wrong by staff"
# What is said of the workings with no wrong line, by their stored outcome.
_OUTCOMES = {
    "complete": "complete",
    "unfinished": "unfinished",
    "unsupported": "with a result that no working supports",
    "another method": "not by the required method",
}
# For each kind of mistake on each body. The page says how many more there are.
STUDENTS_LISTED = 30


class Slip(NamedTuple):
    """One student's first mistake."""

    student_id: int
    work_id: int
    submission_number: int


class KindOfMistake(NamedTuple):
    title: str
    students: int
    listed: list[Slip]

    @property
    def unlisted(self) -> int:
        return self.students - len(self.listed)


class BodyMistakes(NamedTuple):
    body: str
    students: int
    # Of the students who showed working.
    share: float
    # The commonest first.
    kinds: list[KindOfMistake]


@dataclass
class FirstMistakes:
    """Running totals for one problem. Each student counts once, for their first attempt with working."""

    students: int = 0
    # By free body and kind of mistake.
    slips: dict[tuple[str, str], list[Slip]] = field(default_factory=dict)
    # Of the workings with no wrong line.
    outcomes: Counter[str | None] = field(default_factory=Counter)

    def add(self, history: History) -> None:
        found = [each for each in history.attempts if each.first_mistake is not None]
        self.students += bool(found)
        if found and found[0].first_mistake:
            body, mistake = found[0].first_mistake
            same = self.slips.setdefault((body or "whole", LINE_MISTAKES.get(mistake, _FOUND_BY_STAFF)), [])
            same.append(Slip(history.student_id, history.work_id, found[0].submission_number))
        elif found:
            self.outcomes[found[0].working_outcome] += 1

    @property
    def listed_students(self) -> set[int]:
        return {slip.student_id for slips in self.slips.values() for slip in slips[:STUDENTS_LISTED]}

    @property
    def without_a_mistake(self) -> int:
        return self.outcomes.total()

    @property
    def outcomes_in_words(self) -> str:
        counts = ((self.outcomes[outcome], words) for outcome, words in _OUTCOMES.items())
        return ", ".join(f"{count} {words}" for count, words in counts if count)

    @property
    def by_body(self) -> list[BodyMistakes]:
        """The body on which most students go wrong comes first."""
        kinds: dict[str, list[KindOfMistake]] = {}
        for (body, title), slips in sorted(self.slips.items(), key=lambda each: (-len(each[1]), each[0])):
            kinds.setdefault(body, []).append(KindOfMistake(title, len(slips), slips[:STUDENTS_LISTED]))
        totals = {body: sum(kind.students for kind in its) for body, its in kinds.items()}
        ordered = sorted(totals, key=lambda body: (-totals[body], body))
        return [
            BodyMistakes(body, totals[body], totals[body] / self.students, kinds[body]) for body in ordered
        ]
