"""The forms on staff's page for a student's work that change the verdict of a line of working."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.addresses import address
from courses.answering.changed_verdicts import ChangedMeanwhile, change_verdict
from courses.formatting import points, when_text
from courses.forms.working import LineVerdictForm
from courses.models import ChangedVerdict, Enrolment, Mark, Work
from courses.models.grades import IN_FORCE
from courses.scoring.scores import score_of
from grader.marking.working.results import WorkingMarks


class LineVerdicts:
    """One form for each attempt that has marked lines."""

    def __init__(self, request: HttpRequest, member: Enrolment, work: Work) -> None:
        self._request, self._member, self._work = request, member, work
        self._sent: dict[int, LineVerdictForm] = {}
        # Read before the marks, so that the page never claims to have shown more than it did.
        changes = ChangedVerdict.objects.filter(submission__work=work).select_related("created_by")
        self._changes = list(changes)

    def save(self) -> HttpResponse | None:
        """None if no verdict was sent, or the page must be shown again with what was typed."""
        posted = self._request.POST
        if posted.get("action") != "verdict":
            return None
        marks = Mark.objects.filter(IN_FORCE, submission__work=self._work).order_by("pk")
        mark = marks.filter(submission__number=_number(posted.get("submission", "")) or 0).last()
        if mark is None:
            raise Http404
        form = self._sent[mark.submission_id] = _form(posted, mark)
        if not form.is_valid():
            return None
        line, verdict, reason = (form.cleaned_data[name] for name in ("line", "verdict", "reason"))
        try:
            is_new = change_verdict(
                by=self._member,
                submission=mark.submission,
                line=line,
                verdict="" if verdict == "marker" else verdict,
                reason=reason,
                seen=_number(posted.get("verdicts-seen", "")),
            )
        except ChangedMeanwhile as change:
            form.add_error("verdict", self._about(change.newer))
            return None
        if is_new:
            messages.success(self._request, f"Line {line} has its new verdict. {self._score_in_words()}")
        else:
            messages.info(
                self._request,
                f"Line {line} has that verdict already, so nothing was changed. "
                "To give credit for a route that was not recognised, use “Override the score”.",
            )
        page = address("work", self._member.course_id, self._work.pk)
        return redirect(f"{page}#line-{mark.submission.number}-{line}")

    def _score_in_words(self) -> str:
        item = self._work.item
        score = score_of(self._work.enrolment, item.assignment).items[item.pk]
        return f"The problem's score is {points(score.points)} / {points(item.points)}."

    def for_page(self, mark: Mark) -> dict[str, Any] | None:
        if not (mark.working and mark.working["lines"]):
            return None
        changes = [each for each in self._changes if each.submission_id == mark.submission_id]
        return {
            "form": self._sent.get(mark.submission_id) or _form(None, mark),
            "changes": changes[::-1],
            "seen": changes[-1].pk if changes else 0,
        }

    def _about(self, newer: ChangedVerdict) -> str:
        who = newer.created_by.name if newer.created_by else "a former member of staff"
        what = f"marked this line “{newer.verdict}”" if newer.verdict else "restored this line's own verdict"
        return (
            f"Nothing was saved. While this page was open, {who} {what} "
            f"({when_text(newer.created_at, self._member.course)}), with the reason “{newer.reason}”. "
            "Save again to replace that with yours."
        )


def _form(data: Any, mark: Mark) -> LineVerdictForm:
    lines = WorkingMarks.from_json(mark.working).lines if mark.working else ()
    return LineVerdictForm(data, lines=lines, submission_id=mark.submission_id)


def _number(text: str) -> int | None:
    return int(text) if text.isdecimal() and len(text) < 10 else None
