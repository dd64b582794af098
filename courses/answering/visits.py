"""Loading the data for an assignment's or a problem's page, usually in one query.

A whole class opens these pages together, so each query is `Prepared`: compiled once and reused. The rules on
who may see them come from `access`.
"""

from datetime import datetime

from django.db.models import Exists, FilteredRelation, OuterRef, Q, Subquery
from django.http import Http404, HttpRequest

from courses.access import authorise, fetch, is_member, may_see_assignment, signed_in_user
from courses.answering.progress import Progress, load_progress
from courses.models import Assignment, Course, Enrolment, Item, ReplacedDraft, ReviewRequest, Role, Work
from courses.prepared import Id, Prepared
from courses.scoring.terms import Terms, extensions_of, sittings_of, terms_for, terms_from_annotations
from courses.scoring.work_records import IS_GRADED
from courses.variants.dealing import work_for

_MEMBER = OuterRef("member__pk")
_COURSE_WITH_BOTH = Prepared(
    Course.objects.filter(pk=Id("course"))
    .annotate(
        member=FilteredRelation("enrolments", condition=is_member("enrolments__")),
        opened=FilteredRelation("assignments", condition=Q(assignments__pk=Id("assignment"))),
        started_at=Subquery(sittings_of(Id("assignment"), _MEMBER).values("started_at")),
        is_extended=Exists(extensions_of(Id("assignment"), _MEMBER)),
    )
    .filter(may_see_assignment("opened__", is_staff=Q(member__role__gte=Role.TA)))
    .select_related("member", "opened")  # type: ignore[misc]  # the stubs do not know filtered relations
    .order_by()
)
_ASSIGNMENT, _STUDENT = OuterRef("item__assignment"), OuterRef("enrolment")
_POSITION = OuterRef("item__position")
_HAS_NEXT_PROBLEM = Exists(
    Work.objects.filter(
        Q(item__position__gt=_POSITION) | Q(item__position=_POSITION, item__gt=OuterRef("item")),
        enrolment=_STUDENT,
        item__assignment=_ASSIGNMENT,
    )
)
_OWN_WORK = Prepared(
    Work.objects.filter(
        is_member("enrolment__"),
        may_see_assignment("item__assignment__", is_staff=False),
        item=Id("item"),
        enrolment__role=Role.STUDENT,
    )
    .select_related("enrolment__course", "item__assignment", "variant__version", "draft")
    .annotate(
        started_at=Subquery(sittings_of(_ASSIGNMENT, _STUDENT).values("started_at")),
        is_extended=Exists(extensions_of(_ASSIGNMENT, _STUDENT)),
        is_graded=IS_GRADED,
        is_reviewed=Exists(ReviewRequest.objects.filter(work=OuterRef("pk"))),
        was_replaced=Exists(ReplacedDraft.objects.filter(work=OuterRef("pk"))),
        has_next_problem=_HAS_NEXT_PROBLEM,
    )
)


class NotShown(Http404):
    """The problem is hidden: the user is staff, it is not open yet, or a timed exam was not started."""

    def __init__(self, member: Enrolment, item: Item) -> None:
        self.member, self.item = member, item


def open_assignment(
    request: HttpRequest, course_id: int, assignment_id: int
) -> tuple[Enrolment, Assignment, Terms]:
    """The user's enrolment, the assignment, and the `Terms` (deadlines and the like) that apply to them.

    Raises Http404 for anyone outside the course, and for students if the assignment is unpublished.
    """
    user = signed_in_user(request)
    course = _COURSE_WITH_BOTH.first(course=course_id, user=user.pk, assignment=assignment_id)
    member, assignment = getattr(course, "member", None), getattr(course, "opened", None)
    if member is None or assignment is None:
        raise Http404
    member.user = user
    return member, assignment, terms_from_annotations(assignment, member.pk, course)


def open_work(request: HttpRequest, course_id: int, item_id: int, now: datetime) -> tuple[Work, Terms]:
    """The signed-in student's `Work`, which is their own copy of one problem, and their `Terms`.

    On a first visit the work is created, with a variant. Raises Http404 for anyone who may not see it.
    """
    user = signed_in_user(request)
    work = _OWN_WORK.first(user=user.pk, course=course_id, item=item_id)
    if work is None:
        return _deal_and_open(authorise(request, course_id), item_id, now)
    student, assignment = work.enrolment, work.item.assignment
    student.user, assignment.course = user, student.course
    terms = terms_from_annotations(assignment, student.pk, work)
    if not terms.shows_problems(now):
        raise NotShown(student, work.item)
    return work, terms


def _deal_and_open(member: Enrolment, item_id: int, now: datetime) -> tuple[Work, Terms]:
    item = fetch(member, Item.objects.select_related("assignment"), item_id)
    item.assignment.course = member.course
    terms = terms_for(item.assignment, member)
    if member.is_staff or not terms.shows_problems(now):
        raise NotShown(member, item)
    try:
        return work_for(student=member, item=item), terms
    except Work.DoesNotExist:
        raise Http404 from None


def has_next_problem(work: Work) -> bool:
    """Whether the student has a later problem in the assignment. `open_work` has usually found out."""
    known: bool | None = getattr(work, "has_next_problem", None)
    return Work.objects.filter(_HAS_NEXT_PROBLEM, pk=work.pk).exists() if known is None else known


def progress_without_lock(work: Work, terms: Terms, now: datetime) -> Progress:
    """Progress for showing on a page. It may miss a submission that has just arrived."""
    if getattr(work, "is_graded", True):
        return load_progress(work, terms, now)
    return Progress(work, terms, now, [], [])
