"""What the buttons beside a working do. None of it uses the key, or stores anything."""

from collections.abc import Mapping
from typing import NamedTuple

from courses.models import WORKING_BOX
from grader.marking.reading.text import UnreadableError
from grader.marking.results import Policy
from grader.marking.working.marker import work_out
from grader.marking.working.results import WorkingTooLongError
from grader.problem.variants import Variant
from problems.display.working import show_as_typed

NOTHING_TO_WORK_OUT = "Write an equation first, and then it can be worked out."


class WorkedOut(NamedTuple):
    #: The lines to put in the place of the one that was worked out.
    replacement: list[str]
    #: Why there are none.
    problem: str = ""


def worked_out(variant: Variant, text: str, number: int, policy: Policy) -> WorkedOut:
    lines = text.split("\n")
    if not 1 <= number <= len(lines) or not lines[number - 1].strip():
        return WorkedOut([], NOTHING_TO_WORK_OUT)
    try:
        return WorkedOut(work_out(variant, text, number, policy))
    except (UnreadableError, WorkingTooLongError) as error:
        return WorkedOut([], str(error))


def after_plain_button(
    variant: Variant, typed: Mapping[str, str], policy: Policy, *, works_out: bool
) -> tuple[dict[str, str], str]:
    """Do on the server what the page's script would: work out the last line, and fill the empty boxes.

    Returns the new text of the boxes that change, and what to tell the student.
    """
    text, changed, problem = typed.get(WORKING_BOX, ""), {}, ""
    if works_out:
        lines = text.rstrip().split("\n")
        replacement, problem = worked_out(variant, text, len(lines), policy)
        if replacement:
            text = changed[WORKING_BOX] = "\n".join([*lines[:-1], *replacement, ""])
    results = show_as_typed(variant, text, policy, with_verdicts=False).answers
    copied = {name: each.text for name, each in results.items() if name in typed and not typed[name].strip()}
    labels = "; ".join(variant.parts[name].label for name in copied)
    news = f"Copied from your working to: {labels}." if copied else ""
    return changed | copied, f"{problem} {news}".strip()
