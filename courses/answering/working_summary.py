"""What one attempt's working earned, in all and part by part."""

from decimal import Decimal
from typing import NamedTuple

from courses.answering.progress import Progress
from courses.models import Mark
from courses.scoring.penalties import as_attempt, to_points
from courses.scoring.working import WorkingCredit, WorkingRule, rule_for
from grader.marking.working.results import WorkingMarks
from grader.problem.variants import Variant


class PointsSplit(NamedTuple):
    """How an attempt's points, before penalties, divide between its answers and its working."""

    rule: WorkingRule
    for_answers: Decimal
    for_working: Decimal


class PartCredit(NamedTuple):
    label: str
    credit: float
    explanation: str
    #: Where to start reading: the first wrong line on the part's route, or else the last line on it.
    line: int | None


class WorkingSummary(NamedTuple):
    mark: Mark
    split: PointsSplit
    #: The most that required working could earn.
    possible: Decimal
    #: By name, the parts whose working counts. Optional working counts only where the answer lost marks.
    parts: dict[str, PartCredit]
    #: The first line that is wrong, unsupported or unreadable.
    first_fault: int | None

    @property
    def short_parts(self) -> list[PartCredit]:
        return [part for part in self.parts.values() if part.credit < 1]


def split_points(mark: Mark, progress: Progress) -> PointsSplit:
    item, credit = progress.work.item, WorkingCredit(*mark.working_credit)
    rule = rule_for(progress.assignment, item, credit.in_file)
    total = to_points(item.points * as_attempt(mark).full_score(progress.assignment, item))
    earned = credit.shown if rule.is_required else credit.recovered
    for_working = to_points(item.points * Decimal(earned) * rule.share / 100)
    return PointsSplit(rule, total - for_working, for_working)


def working_summary(progress: Progress, variant: Variant) -> WorkingSummary | None:
    """Of the latest attempt. None until verdicts are released, or if its working made no difference."""
    mark = progress.latest
    if mark is None or not mark.working or not progress.released.verdicts:
        return None
    split, marks = split_points(mark, progress), WorkingMarks.from_json(mark.working)
    if not (split.rule.is_required or (split.rule.is_on and marks.lines)):
        return None
    wrong = {line.number for line in marks.lines if line.verdict == "wrong"}
    parts = {}
    for name, part in variant.parts.items():
        could_earn = split.rule.is_required or mark.parts.get(name, {}).get("credit", 0) < 1
        if could_earn and (shown := marks.parts.get(name)):
            line = min(wrong.intersection(shown.lines), default=max(shown.lines, default=None))
            parts[name] = PartCredit(part.label, shown.credit, shown.explanation, line)
    if not parts:
        return None
    covered = sum(variant.parts[name].points for name in parts)
    share = Decimal(covered / (sum(part.points for part in variant.parts.values()) or 1))
    possible = to_points(progress.work.item.points * share * split.rule.share / 100)
    faults = (line.number for line in marks.lines if line.verdict not in ("correct", "follows"))
    return WorkingSummary(mark, split, possible, parts, next(faults, None))
