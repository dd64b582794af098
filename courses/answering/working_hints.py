"""Hints that continue from the last good line of a student's own working."""

from django.db import transaction

from courses.answering.hints import FIRST_WORKING_STEP, hint_sheet
from courses.answering.progress import Progress, lock_progress
from courses.answering.submitting import policy_for
from courses.models import Hint
from courses.scoring.working import working_rule
from grader.marking.results import Policy
from grader.marking.working.lines import is_arrow
from grader.marking.working.marker import coverage, next_hint
from grader.problem.variants import Variant
from problems.display.working import show_as_typed

NOT_ON_OFFER = "That hint is no longer on offer."
NOTHING_TO_ADD = "Your working already reaches every part."
MOST_HINTS = 100


def hint_on(variant: Variant, working: str, policy: Policy, *, sees_verdicts: bool) -> tuple[str, str]:
    """The hint's words or, if they are empty, why there is no hint.

    Nobody pays for what the page has told them, so it goes on from above any fault that they can see.
    """
    shown = show_as_typed(variant, working, policy, with_verdicts=sees_verdicts)
    if shown.problem:
        return "", shown.problem
    if fault := next((line for line in shown.lines if line.verdict in ("wrong", "unreadable")), None):
        is_drawn = any(is_arrow(line.text) for line in shown.lines[shown.lines.index(fault) :][:2])
        if is_drawn and (policy.hints or fault.verdict == "unreadable"):
            return "", f"Correct your drawing first. Line {fault.number}: {fault.message}"
        if is_drawn:
            return next_hint(variant, working, policy), ""
        good = "\n".join(working.split("\n")[: fault.number - 1])
        return f"In place of line {fault.number}: {next_hint(variant, good, policy)}", ""
    is_all_good = all(line.verdict == "correct" for line in shown.lines)
    if is_all_good and shown.answers.keys() >= set(coverage(variant).parts):
        return "", NOTHING_TO_ADD
    return next_hint(variant, working, policy), ""


def take_working_hint(*, progress: Progress, variant: Variant, working: str) -> tuple[int | None, str]:
    """Buy the hint for this working. The same words are charged once, however often they are asked for.

    Returns the hint's step or, if that is None, why there is no hint.
    """
    work, now = progress.work, progress.now
    # Written before the row is held, so that a submission never waits on it.
    policy = policy_for(progress.assignment)
    words, why_not = hint_on(
        variant, working, policy, sees_verdicts=_sees_verdicts(progress, variant, working)
    )
    with transaction.atomic():
        locked = lock_progress(work, now)
        sheet = hint_sheet(locked, variant) if locked else None
        if sheet is None or not sheet.continues_working:
            return None, NOT_ON_OFFER
        taken = {text: step for step, text in sheet.on_working}
        if words and words not in taken and len(taken) < MOST_HINTS:
            taken[words] = step = FIRST_WORKING_STEP + len(taken)
            Hint.objects.create(work=work, round=work.round, step=step, text=words, taken_at=now)
        return taken.get(words), NOT_ON_OFFER if words else why_not


def _sees_verdicts(progress: Progress, variant: Variant, working: str) -> bool:
    if working_rule(progress.work.item, variant).judges_as_typed:
        return True
    marked = progress.latest.submission.working if progress.latest and progress.released.verdicts else None
    return marked is not None and marked.rstrip() == working.rstrip()
