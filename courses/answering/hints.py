"""Hints: which step comes next for a student, and charging for it once."""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import NamedTuple

from django.db import transaction

from courses.answering.answer_sheet import right_parts
from courses.answering.progress import Progress, lock_progress
from courses.models import Hint, Work, WorkingJudged
from courses.prepared import Id, Prepared
from courses.scoring.working import working_rule
from grader.marking.working.marker import coverage
from grader.problem.variants import Variant
from grader.writing import pages
from problems.display.worked import hints_of

# Hints on a student's working are numbered from here, beyond the steps of any solution.
FIRST_WORKING_STEP = 10_000

_TAKEN = Prepared(Hint.objects.filter(work=Id("work")).values_list("round", "step", "text"))


class HintSheet(NamedTuple):
    # Each with its step's number, in the order of the solution.
    taken: list[tuple[int, pages.Hint]]
    next_step: int | None
    # The labels of the parts that must be right before there is a next step.
    awaited: list[str]
    # The hints taken on the student's own working, each with its step's number.
    on_working: list[tuple[int, str]]
    # Whether such a hint is on offer.
    continues_working: bool


def steps_taken(work: Work) -> dict[int, str]:
    """The steps taken as hints for the variant that the student has now, each with any stored words."""
    return {step: text for taken_in, step, text in _TAKEN.all(work=work.pk) if taken_in == work.round}


def hint_sheet(progress: Progress, variant: Variant) -> HintSheet | None:
    """The hints taken so far and the next on offer. None if the assignment has no hints."""
    if not progress.assignment.allow_hints:
        return None
    taken = steps_taken(progress.work)
    offered = hints_of(variant, written=taken) if taken or progress.invites_answers else []
    steps = {hint.number: hint for hint in offered}
    right = _known_right(progress)
    upcoming = _next_step(steps, taken, right) if progress.invites_answers else None
    waits_for = () if upcoming is None else steps[upcoming].waits_for
    awaited = [variant.parts[part].label for part in waits_for if part not in right]
    shown = [(step, hint) for step, hint in steps.items() if step in taken]
    on_working = [(step, text) for step, text in taken.items() if step >= FIRST_WORKING_STEP]
    # It could be on any step, so it waits for whatever any of them does.
    is_ready = progress.invites_answers and all(right.issuperset(hint.waits_for) for hint in offered)
    continues_working = is_ready and _may_judge_lines(progress, variant)
    return HintSheet(shown, None if awaited else upcoming, awaited, on_working, continues_working)


def take_hint(*, work: Work, variant: Variant, step: int, now: datetime) -> bool:
    """Buy the hint for this step, once however often it is asked for. Returns whether they have it."""
    # Written before the row is held, so that a submission never waits on the drawing.
    hints_of(variant, written=steps_taken(work))
    with transaction.atomic():
        if (progress := lock_progress(work, now)) is None:
            return False
        sheet = hint_sheet(progress, variant)
        if sheet and sheet.next_step == step:
            Hint.objects.create(work=work, round=work.round, step=step, taken_at=now)
            return True
        return sheet is not None and step in dict(sheet.taken)


def _may_judge_lines(progress: Progress, variant: Variant) -> bool:
    """A hint on the working shows which line is the last good one, so it must not reveal held verdicts."""
    rule = working_rule(progress.work.item, variant)
    return rule.is_on and rule.judged != WorkingJudged.AFTER_RELEASE and bool(coverage(variant).parts)


def _known_right(progress: Progress) -> set[str]:
    """The parts that the student has been told are right. Hints must not reveal a held verdict."""
    if progress.latest is None or not progress.released.verdicts:
        return set()
    return right_parts(progress.latest.parts)


def _next_step(steps: Mapping[int, pages.Hint], taken: Collection[int], right: set[str]) -> int | None:
    """The first step not yet taken that leads to a part that is not yet right."""
    leading_up: list[int] = []
    for step, hint in steps.items():
        if step not in taken:
            leading_up.append(step)
        if hint.parts and right.issuperset(hint.parts):
            leading_up.clear()
        elif hint.parts and leading_up:
            return leading_up[0]
    return None
