"""Changing what an assignment holds, and publishing it. Nothing here can destroy graded work."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from courses import audit
from courses.assignments.moving_work import move_work, plan_move
from courses.models import Assignment, Enrolment, Item, Pool, Work
from courses.papers.lettered_numbers import note_version_on_paper
from courses.scoring.score_changes import scores_changed
from courses.variants.dealing import deal_later, lock_assignment
from courses.variants.item_versions import fails_vetting, may_follow_edits
from problems.authoring.offers import latest_version
from problems.models import BankProblem, ProblemVersion

MAX_ITEMS = 100


class Refused(Exception):
    """The change was not made. The message tells the instructor why, and what to do instead."""


class AlreadyThere(Refused):
    """The assignment already has this problem."""


def add_item(
    *, by: Enrolment, assignment: Assignment, problem: BankProblem, points: Decimal = Decimal(10)
) -> Item:
    """Add the latest version that this person may use."""
    version = latest_version(problem=problem, by=by.user)
    return add_version(by=by, assignment=assignment, version=version, points=points, again=True)


def add_version(
    *,
    by: Enrolment,
    assignment: Assignment,
    version: ProblemVersion,
    points: Decimal = Decimal(10),
    again: bool = False,
) -> Item:
    """A problem that the assignment has already is refused, unless it is meant to be set `again`."""
    require_usable(version, wait=assignment.published_at is not None)
    with transaction.atomic():
        lock_assignment(assignment)
        if assignment.items.count() >= MAX_ITEMS:
            raise Refused(f"An assignment holds at most {MAX_ITEMS} problems.")
        if not again and (held := assignment.items.filter(version__problem=version.problem_id).first()):
            raise AlreadyThere(
                f"“{assignment}” already has “{held}”, so it was not added again. "
                "Under More, you can change its version or set it twice."
            )
        item = Item.objects.create(
            assignment=assignment,
            version=version,
            points=points,
            position=assignment.items.aggregate(last=Max("position", default=0))["last"] + 1,
        )
        _changed(by, assignment, f"Added “{item}”")
    return item


def require_usable(version: ProblemVersion, *, wait: bool) -> None:
    if fails_vetting(version, wait=wait):
        raise Refused(
            f"Nothing was changed: version {version.number} of “{version.title}” failed vetting, so students "
            "cannot be given it. Correct the problem, or choose an earlier version."
        )


@transaction.atomic
def remove_item(*, by: Enrolment, item: Item) -> None:
    instead = "To stop it counting, set its points to 0."
    if item.pool:
        instead = "It is in a pool, so correct it and regrade it, which can give full credit."
    _take_back(item.assignment, [item], instead=instead)
    if item.pool and item.pool.items.count() <= item.pool.count + 1:
        raise Refused("Its pool would have nothing left to pick from. Break up the pool first.")
    summary = f"Removed “{item}”"
    item.delete()
    _changed(by, item.assignment, summary)


@transaction.atomic
def move_item(*, item: Item, step: int) -> None:
    items = list(item.assignment.items.all())
    place = items.index(item)
    items.insert(max(0, place + step), items.pop(place))
    for position, each in enumerate(items):
        each.position = position
    Item.objects.bulk_update(items, ["position"])


@transaction.atomic
def set_points(*, by: Enrolment, item: Item, points: Decimal) -> None:
    """Change a problem's points. The other problems of its pool, if any, change with it."""
    if points != item.points:
        (item.pool.items if item.pool else Item.objects.filter(pk=item.pk)).update(points=points)
        _changed(by, item.assignment, f"Points for “{item}”: {item.points} → {points:.2f}")


@transaction.atomic
def set_working(*, by: Enrolment, item: Item, fields: Sequence[str], summary: str) -> None:
    """Save these fields of the item's own setting for shown working."""
    item.save(update_fields=fields)
    _changed(by, item.assignment, f"“{item}”: {summary}")


def latest_version_for(*, by: Enrolment, item: Item, shown: str = "") -> ProblemVersion:
    """The latest version of the item's problem. `shown` is the `text_token` of what the page showed."""
    _require_right_to_move(by, item)
    return latest_version(problem=item.version.problem, by=by.user, shown=shown)


def use_version(*, by: Enrolment, item: Item, version: ProblemVersion) -> None:
    _require_right_to_move(by, item)
    if version == item.version:
        return
    require_usable(version, wait=True)
    # Solved before the lock is taken, so that students who wait on it wait only for updates.
    move = plan_move(item, version)
    with transaction.atomic():
        _refuse_if_graded(item.assignment, [item], instead="Regrade it to move it to the new version.")
        if not Item.objects.filter(pk=item.pk, version=item.version).update(version=version):
            raise Refused("Nothing was changed: someone has just moved or removed this problem.")
        note_version_on_paper(item)
        move_work(item, move)
        _changed(by, item.assignment, f"Moved “{item}” to version {version.number}")


def _require_right_to_move(by: Enrolment, item: Item) -> None:
    if not may_follow_edits(by, item):
        raise Refused(
            "This problem is private, so only its author can move the assignment to a newer version."
        )


@transaction.atomic
def make_pool(
    *, by: Enrolment, assignment: Assignment, items: Sequence[Item], count: int, mode: str, points: Decimal
) -> Pool:
    _refuse_if_graded(assignment, items, instead="Pools are made before students answer.")
    if mode == Pool.Mode.DRAW:
        _take_back_for_a_draw(items, count)
    pool = Pool.objects.create(assignment=assignment, count=count, mode=mode)
    assignment.items.filter(pk__in=[item.pk for item in items]).update(pool=pool, points=points)
    _changed(by, assignment, f"Made a pool of {count} from {len(items)} problems")
    return pool


@transaction.atomic
def break_up_pool(*, by: Enrolment, pool: Pool) -> None:
    _refuse_if_graded(pool.assignment, list(pool.items.all()), instead="The pool has to stay.")
    pool.delete()
    _changed(by, pool.assignment, "Broke up a pool")


def publish(*, by: Enrolment, assignment: Assignment) -> None:
    # Any vetting is done before the lock is taken. The second check finds a change made meanwhile.
    _require_publishable(assignment)
    with transaction.atomic():
        lock_assignment(assignment)
        _require_publishable(assignment)
        if Assignment.objects.filter(pk=assignment.pk, published_at=None).update(published_at=timezone.now()):
            audit.record(by=by, action="assignment published", summary="Published", assignment=assignment)
        assignment.refresh_from_db(fields=["published_at"])
        deal_later(assignment=assignment)


def _require_publishable(assignment: Assignment) -> None:
    items = assignment.items.select_related("version__problem")
    if not items:
        raise Refused("Add a problem before you publish.")
    if rejected := next((item for item in items if fails_vetting(item.version, wait=True)), None):
        raise Refused(f"“{rejected}” failed vetting. Correct it and use its new version, or remove it.")


@transaction.atomic
def unpublish(*, by: Enrolment, assignment: Assignment) -> None:
    _refuse_if_graded(assignment, list(assignment.items.all()), instead="To stop new work, close it instead.")
    assignment.published_at = None
    assignment.save(update_fields=["published_at"])
    audit.record(by=by, action="assignment unpublished", summary="Unpublished", assignment=assignment)


@transaction.atomic
def delete(*, by: Enrolment, assignment: Assignment) -> None:
    _take_back(assignment, list(assignment.items.all()), instead="To stop new work, close it instead.")
    audit.record(by=by, action="assignment deleted", summary=f"Deleted “{assignment}”")
    assignment.delete()


@transaction.atomic
def set_released(*, by: Enrolment, assignment: Assignment, released: bool) -> None:
    assignment.released_at = timezone.now() if released else None
    assignment.save(update_fields=["released_at"])
    action = "results released" if released else "results withdrawn"
    summary = "Released results" if released else "Withdrew results"
    audit.record(by=by, action=action, summary=summary, assignment=assignment)
    scores_changed(assignment=assignment)


def _changed(by: Enrolment, assignment: Assignment, summary: str) -> None:
    if assignment.published_at:
        audit.record(by=by, action="assignment changed", summary=summary, assignment=assignment)
        deal_later(assignment=assignment)
        scores_changed(assignment=assignment)


def _take_back(assignment: Assignment, items: Sequence[Item], *, instead: str) -> None:
    _refuse_if_graded(assignment, items, instead=instead)
    Work.objects.filter(item__in=items).delete()


def _take_back_for_a_draw(items: Sequence[Item], count: int) -> None:
    """A student keeps the problems in which they typed most recently, as far as the pool allows."""
    work = Work.objects.filter(item__in=items)
    kept: dict[int, list[int]] = defaultdict(list)
    for pk, student_id in (
        work.exclude(draft=None).order_by("-draft__saved_at").values_list("pk", "enrolment")
    ):
        kept[student_id].append(pk)
    work.exclude(pk__in=[pk for theirs in kept.values() for pk in theirs[:count]]).delete()


def _refuse_if_graded(assignment: Assignment, items: Sequence[Item], *, instead: str) -> None:
    lock_assignment(assignment)
    work = Work.objects.filter(item__in=items)
    # Locked as a submission locks it, so that none can slip in between this check and the change.
    list(work.select_for_update().order_by("pk").values_list("pk"))
    if has_graded_work(items):
        raise Refused(f"Students already have graded work on this. {instead}")


def has_graded_work(items: Sequence[Item]) -> bool:
    graded = Q(submissions__isnull=False) | Q(overrides__isnull=False)
    return Work.objects.filter(graded, item__in=items, enrolment__is_test_student=False).exists()
