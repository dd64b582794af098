"""Warnings about particular changes to an assignment, which are shown with `change_preview`'s findings."""

import math
from collections.abc import Collection, Iterable
from datetime import datetime, timedelta
from decimal import Decimal

from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from courses.assignments.extensions import describe
from courses.formatting import points, when_text
from courses.models import Assignment, Extension, Item, Override, Release, Submission, Work, WorkingJudged
from courses.scoring.change_preview import count_of_students
from courses.scoring.penalties import to_points
from courses.scoring.terms import combine_terms, terms_for
from courses.scoring.working import rule_for
from problems.publishing.versions import parsed_problem

_DEADLINES = {"due_at", "closes_at"}
_SCORING = {"due_at", "late_penalty", "late_period", "attempt_penalty", "hint_cost", "keep"}
_MARKING = {"require_units", "follow_through_credit", "slip_credit"}
_WORKING = {"working", "require_method"}
_EXAMPLE_SHARE = Decimal("0.8")


def of_settings(
    *, old: Assignment | None, new: Assignment, changed: Collection[str], now: datetime
) -> list[str]:
    """Warnings about new settings. `new` is not yet saved, and `changed` names the fields that differ."""
    said, terms = [], combine_terms(new)
    moved = not _DEADLINES.isdisjoint(changed)
    if moved:
        said += of_a_past_deadline(new, now)
    takes_late_work = terms.due_at is not None and terms.closes_at != terms.due_at
    if new.late_penalty and not takes_late_work and (moved or "late_penalty" in changed):
        said.append(
            "No late work is taken, so the late penalty has no effect on new work. "
            "To take it, set “Closes” later than “Due”."
        )
    is_exam_judged_as_typed = new.time_limit and new.working_judged == WorkingJudged.AS_TYPED
    if is_exam_judged_as_typed and not {"time_limit", "working_judged"}.isdisjoint(changed):
        said.append("During this timed exam, students are told whether each line is right as they type it.")
    if old is None or old.published_at is None:
        return said
    if combine_terms(old).has_closed(now) and not terms.has_closed(now) and keys_may_be_out(old, now):
        said.append("It opens again with the same numbers, and students may have seen their keys.")
    elif _reopens_finished_work(old, new, now):
        said.append(
            "Students who had no attempts left can go on with the same numbers, and may have seen their keys."
        )
    elif _reopens_sittings(old, new, now):
        said.append(
            "Students whose time was up can go on with the same numbers, and may have seen their keys."
        )
    if "time_limit" in changed and (sitting := _count_sitting(old, now)):
        said.append(f"The time left changes at once for {count_of_students(sitting)} now sitting it.")
    if not _WORKING.isdisjoint(changed):
        said += of_working([(item, item) for item in old.items.select_related("version")], old, new)
    return said + _for_work_already_sent(old, new, changed)


def of_working(items: Iterable[tuple[Item, Item]], old: Assignment, new: Assignment) -> list[str]:
    """Warnings about new settings for shown working. Each item is given as it is and as it would be."""
    switched_on, made_required, marked_otherwise = [], [], []
    for before, after in items:
        in_file = parsed_problem(before.version).working
        was, will_be = rule_for(old, before, in_file), rule_for(new, after, in_file)
        if will_be.is_on and not was.is_on:
            switched_on.append(before)
        if will_be.is_required and not was.is_required:
            made_required.append(before)
        if will_be.method_required != was.method_required:
            marked_otherwise.append(before)
    said, sent = [], Submission.objects.filter(work__in=_students_work(old))
    if count := _count_students(sent.filter(work__item__in=switched_on, working=None)):
        said.append(
            f"{count_of_students(count)} submitted before working was asked for. "
            "Those attempts keep all their points on the answers."
        )
    may_have_seen_keys = Release.FINISHED in (old.keys_release, old.solutions_release)
    if may_have_seen_keys and sent.filter(work__item__in=made_required, working__isnull=False).exists():
        said.append(
            "Students who had finished can go on to improve their working, and may have seen their keys."
        )
    if sent.filter(work__item__in=marked_otherwise, working__gt="").exists():
        said.append("Working that is already marked keeps its marks for the method until you regrade it.")
    return said


def of_a_past_deadline(assignment: Assignment, now: datetime) -> list[str]:
    terms, course = combine_terms(assignment), assignment.course
    if not terms.has_closed(now):
        if not terms.is_overdue(now):
            return []
        return [f"Its due time has passed ({when_text(terms.due_at, course)}), so all new work is late."]
    said = [
        f"Its deadline has passed ({when_text(terms.closes_at, course)}), "
        "so only students with an extension can submit."
    ]
    verdicts_show = assignment.verdicts_release != Release.MANUAL or assignment.released_at is not None
    if verdicts_show and (shown := _shown_at_the_close(assignment)):
        when = "at once" if assignment.published_at else "as soon as it is published"
        said.append(f"Students can see their {shown} {when}.")
    return said


def of_points(item: Item, worth: Decimal) -> list[str]:
    """Warnings about changing a problem's points. Empty while nobody has a score for it or its pool."""
    work = _students_work(item.assignment).filter(item__in=item.pool.items.all() if item.pool else [item])
    # By work, of which the newest stands; one that lifts an override has no points.
    by_hand = Override.objects.filter(work__in=work, regrade=None).order_by("pk")
    overrides = [each for each in dict(by_hand.values_list("work", "points")).values() if each is not None]
    submitters = _count_students(Submission.objects.filter(work__in=work))
    if worth == item.points or not (submitters or overrides):
        return []
    said = ["Every problem in its pool changes with it."] if item.pool else []
    if submitters and not worth:
        said.append(f"It stops counting for the {count_of_students(submitters)} who answered it.")
    elif submitters:
        before, after = (points(to_points(_EXAMPLE_SHARE * each)) for each in (item.points, worth))
        said.append(
            f"The scores of {count_of_students(submitters)} are rescaled at once: "
            f"{before} of {points(item.points)} becomes {after} of {points(worth)}."
        )
    if overrides:
        above = sum(each > worth for each in overrides)
        said.append(
            f"{len(overrides)} override{pluralize(len(overrides), ' keeps its,s keep their')} points"
            + (f", and {above} would be above the new maximum." if above else ".")
        )
    return said


def of_deleting(assignment: Assignment) -> list[str]:
    said = ["The assignment is deleted, with its settings and extensions. Its problems stay in the bank."]
    if started := assignment.sittings.filter(enrolment__is_test_student=False).count():
        said.append(f"It is taken from {count_of_students(started)} who pressed Start.")
    if assignment.printings.exists():
        said.append("The keys of its printed papers are deleted with it.")
    return said


def of_replacing(old: Extension, new: Extension) -> list[str]:
    """Warnings about replacing an extension. Empty if the new one gives all that the old one did."""
    had, gets, both = (combine_terms(new.assignment, each) for each in ([old], [new], [old, new]))
    if gets == both:
        return []
    said = [f"What they have ({describe(old)}) is replaced by this alone: {describe(new)}."]
    if had.due_at and gets.due_at and gets.due_at < had.due_at:
        said.append(f"Work sent after {when_text(gets.due_at, new.assignment.course)} counts as late.")
    return [*said, "To keep both, cancel and press “Change” beside the one that they have."]


def of_a_finished_sitting(extension: Extension, now: datetime) -> str:
    """A warning if the student's time has run out even with this extension, which is already saved."""
    assignment = extension.assignment
    if extension.enrolment is None or extension.excused or assignment.time_limit is None:
        return ""
    terms = terms_for(assignment, extension.enrolment)
    if not (terms.started_at and terms.time_limit and now > terms.started_at + terms.time_limit):
        return ""
    elapsed = math.ceil((now - terms.started_at) / timedelta(minutes=1)) - assignment.time_limit
    return (
        f"Their sitting ended on {when_text(terms.ends_at, assignment.course)}, so they still cannot submit. "
        "Extra time counts from their start: to reopen it, "
        f"give more than {elapsed} minute{pluralize(elapsed)}."
    )


def keys_may_be_out(assignment: Assignment, now: datetime) -> bool:
    policies = {assignment.keys_release, assignment.solutions_release}
    return (
        Release.FINISHED in policies
        or (Release.CLOSED in policies and combine_terms(assignment).has_closed(now))
        or (Release.MANUAL in policies and assignment.released_at is not None)
    )


def _reopens_finished_work(old: Assignment, new: Assignment, now: datetime) -> bool:
    if old.max_attempts is None or (new.max_attempts and new.max_attempts <= old.max_attempts):
        return False
    used_up = Submission.objects.filter(work__in=_students_work(old), attempt__gte=old.max_attempts)
    return keys_may_be_out(old, now) and not combine_terms(new).has_closed(now) and used_up.exists()


def _reopens_sittings(old: Assignment, new: Assignment, now: datetime) -> bool:
    if old.time_limit is None or not keys_may_be_out(old, now) or combine_terms(new).has_closed(now):
        return False
    ended = old.sittings.filter(started_at__lt=now - timedelta(minutes=old.time_limit))
    if new.time_limit:
        ended = ended.filter(started_at__gt=now - timedelta(minutes=new.time_limit))
    return ended.filter(enrolment__is_test_student=False).exists()


def _shown_at_the_close(assignment: Assignment) -> str:
    reached = {Release.CLOSED, Release.FINISHED, *([Release.MANUAL] if assignment.released_at else [])}
    if assignment.solutions_release in reached:
        return "keys and worked solutions"
    return "keys" if assignment.keys_release in reached else ""


def _for_work_already_sent(old: Assignment, new: Assignment, changed: Collection[str]) -> list[str]:
    said, sent = [], Submission.objects.filter(work__in=_students_work(old))
    rescoring = _SCORING.intersection(changed) - (set() if new.late_penalty else {"due_at"})
    if rescoring and (count := _count_students(sent)):
        said.append(f"The scores of {count_of_students(count)} are worked out again at once, and may change.")
    if not _MARKING.isdisjoint(changed) and sent.exists():
        said.append("Answers that are already marked keep their marks until you regrade them.")
    return said


def _count_sitting(assignment: Assignment, now: datetime) -> int:
    """How many students' clocks are running, not counting any extra time."""
    began_after = now - timedelta(minutes=assignment.time_limit or 0)
    return assignment.sittings.filter(started_at__gt=began_after, enrolment__is_test_student=False).count()


def _students_work(assignment: Assignment) -> QuerySet[Work]:
    return Work.objects.filter(
        item__assignment=assignment, enrolment__in=assignment.course.enrolments.students()
    )


def _count_students(submissions: QuerySet[Submission]) -> int:
    return submissions.order_by().values("work__enrolment").distinct().count()
