"""Answers that were typed and never submitted, as the student and the staff are shown them."""

from typing import NamedTuple

from courses.answering.drafts import Typed, newest_boxes
from courses.answering.progress import Progress
from courses.models import WORKING_BOX
from grader.problem.parts import Part
from grader.problem.variants import Variant


class UnsentAnswer(NamedTuple):
    # None for the working.
    part: Part | None
    typed: Typed
    # Whether it reached the server after the student's time had run out.
    is_late: bool
    # For a late one: other text, also not submitted, that the server held at the end.
    text_at_end: str


def unsent_answers(progress: Progress, variant: Variant) -> list[UnsentAnswer]:
    """The boxes whose newest text differs from the last submission."""
    sent = progress.latest.submission.typed if progress.latest else {}
    draft = getattr(progress.work, "draft", None)
    at_end = (draft and draft.answers_at_end) or {}
    boxes, found = newest_boxes(progress, also=[WORKING_BOX]), []
    for name, part in [*variant.parts.items(), (WORKING_BOX, None)]:
        typed, submitted = boxes[name], sent.get(name, "")
        is_late, earlier = progress.terms.has_ended(typed.saved_at), at_end.get(name, "")
        if not is_late or earlier in (typed.text, submitted):
            earlier = ""
        if earlier or (typed.text.strip() and typed.text != submitted):
            found.append(UnsentAnswer(part, typed, is_late, earlier))
    return found
