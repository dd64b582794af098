"""Whether a problem asks for working, and what the working adds to a score."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from courses.models import Assignment, Item, Release, WorkingJudged, WorkingMode
from grader.marking.working.marker import coverage
from grader.problem.variants import Variant
from grader.problem.working_setting import WorkingSetting


@dataclass(frozen=True, slots=True)
class WorkingRule:
    """What holds for one item, once its own, its assignment's and its file's settings are combined."""

    # Off, optional or required.
    mode: str
    # A percentage: of the points if working is required, and of the points lost if it is optional.
    share: int
    # One of `WorkingJudged`. A submission's lines are shown with their verdicts when its answers are.
    judged: str
    method_required: bool

    @property
    def is_on(self) -> bool:
        return self.mode != WorkingMode.OFF

    @property
    def is_required(self) -> bool:
        return self.mode == WorkingMode.REQUIRED

    @property
    def judges_as_typed(self) -> bool:
        return self.is_on and self.judged == WorkingJudged.AS_TYPED

    def method_for(self, variant: Variant) -> str:
        """The method that this problem's working must use, such as "sections". Empty if any will do."""
        return coverage(variant).method if self.is_on and self.method_required else ""


class WorkingCredit(NamedTuple):
    """What `Mark.working_credit` stores: enough to score a submission under any setting.

    The first three are shares of the whole problem, and count only the parts that working can cover.
    """

    # What the answers earned.
    answered: float
    # What the working shows.
    shown: float
    # What the answers lost and the working shows.
    recovered: float
    # The `working` key of the version that it was marked against.
    file_mode: str
    file_share: int | None

    @property
    def in_file(self) -> WorkingSetting:
        return WorkingSetting(self.file_mode, self.file_share)


def stored_credit(stored: Sequence[Any] | None) -> WorkingCredit | None:
    return WorkingCredit(*stored) if stored else None


def working_rule(item: Item, variant: Variant) -> WorkingRule:
    """The rule for a student who has this variant of the item. It makes no query."""
    return rule_for(item.assignment, item, variant.problem.working)


def rule_for(assignment: Assignment, item: Item, in_file: WorkingSetting) -> WorkingRule:
    """The item's own settings come first, and then the assignment's, which may leave it to the file."""
    mode, share = item.working or assignment.working, assignment.working_share
    if mode == WorkingMode.AS_PROBLEM:
        mode, share = in_file.mode, in_file.share or share
    is_held_back = assignment.verdicts_release != Release.AT_ONCE
    return WorkingRule(
        mode,
        share=item.working_share or share,
        judged=WorkingJudged.AFTER_RELEASE if is_held_back else assignment.working_judged,
        method_required=requires_method(assignment, item),
    )


def requires_method(assignment: Assignment, item: Item) -> bool:
    return assignment.require_method if item.require_method is None else item.require_method


def score_with_working(
    assignment: Assignment, item: Item, answers_score: Decimal, credit: WorkingCredit | None
) -> Decimal:
    """An attempt's score from 0 to 1, before penalties.

    There is no `credit` if the student was not asked for working, and then the answers earn everything.
    """
    if credit is None:
        return answers_score
    rule = rule_for(assignment, item, credit.in_file)
    if not rule.is_on:
        return answers_score
    change = credit.shown - credit.answered if rule.is_required else credit.recovered
    # Rounded, so that sums of thirds still make full marks.
    return max(Decimal(0), round(answers_score + Decimal(change) * rule.share / 100, 9))
