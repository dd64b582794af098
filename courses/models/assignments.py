from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from courses.models.courses import Course, Enrolment, Section
from problems.models import ProblemVersion

PERCENTAGE = (MaxValueValidator(100),)
AT_LEAST_ONE = (MinValueValidator(1),)
SHARE = (*AT_LEAST_ONE, *PERCENTAGE)


class Release(models.TextChoices):
    AT_ONCE = "at once", "At once"
    FINISHED = "finished", "When the student has full marks, has no attempts left or runs out of time"
    CLOSED = "closed", "When the assignment closes for the student"
    MANUAL = "manual", "When I release them"
    NEVER = "never", "Never"


VERDICT_RELEASES = [(r.value, r.label) for r in (Release.AT_ONCE, Release.CLOSED, Release.MANUAL)]
KEY_RELEASES = [(r.value, r.label) for r in Release if r != Release.AT_ONCE]


class WorkingMode(models.TextChoices):
    AS_PROBLEM = "problem", "As each problem says"
    OFF = "off", "Off"
    OPTIONAL = "optional", "Optional: it earns back part marks for a wrong answer"
    REQUIRED = "required", "Required: it carries a share of the points"


class WorkingJudged(models.TextChoices):
    AS_TYPED = "typed", "As they are typed"
    ON_SUBMITTING = "submitted", "On submitting"
    AFTER_RELEASE = "released", "After release"


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def published(self) -> "AssignmentQuerySet":
        return self.exclude(published_at=None)

    def with_items(self) -> "AssignmentQuerySet":
        """Prefetch the items and their pools, from which the possible points are worked out."""
        return self.prefetch_related(models.Prefetch("items", Item.objects.select_related("pool")))


class Assignment(models.Model):
    class Keep(models.TextChoices):
        BEST = "best", "The best attempt"
        LAST = "last", "The last attempt"

    class LatePeriod(models.TextChoices):
        ONCE = "once", "Once"
        DAY = "day", "For each day or part of one"
        HOUR = "hour", "For each hour or part of one"

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    instructions = models.TextField(blank=True, max_length=10_000)
    published_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    opens_at = models.DateTimeField("opens", null=True, blank=True)
    due_at = models.DateTimeField("due", null=True, blank=True)
    # Late work is taken only when this is set; without it the assignment closes when it is due.
    closes_at = models.DateTimeField("closes", null=True, blank=True)
    time_limit = models.PositiveSmallIntegerField(
        "time limit (minutes)", null=True, blank=True, validators=AT_LEAST_ONE
    )

    max_attempts = models.PositiveSmallIntegerField(
        "attempts for each problem", null=True, blank=True, validators=AT_LEAST_ONE
    )
    keep = models.CharField("score that counts", max_length=4, choices=Keep, default=Keep.BEST)
    attempt_penalty = models.PositiveSmallIntegerField(
        "penalty for each retry (%)", default=0, validators=PERCENTAGE
    )
    late_penalty = models.PositiveSmallIntegerField("late penalty (%)", default=0, validators=PERCENTAGE)
    late_period = models.CharField(
        "apply the late penalty", max_length=4, choices=LatePeriod, default=LatePeriod.DAY
    )

    verdicts_release = models.CharField(
        "show verdicts and scores", max_length=8, choices=VERDICT_RELEASES, default=Release.AT_ONCE
    )
    keys_release = models.CharField("show keys", max_length=8, choices=KEY_RELEASES, default=Release.CLOSED)
    solutions_release = models.CharField(
        "show worked solutions", max_length=8, choices=KEY_RELEASES, default=Release.CLOSED
    )
    released_at = models.DateTimeField(null=True, blank=True)

    require_units = models.BooleanField("require units in answers", default=False)
    name_mistakes = models.BooleanField("name the likely mistake in a wrong answer", default=True)
    follow_through_credit = models.PositiveSmallIntegerField(
        "follow-through credit (%)", default=50, validators=PERCENTAGE
    )
    slip_credit = models.PositiveSmallIntegerField(
        "credit for a recognised slip (%)", default=0, validators=PERCENTAGE
    )
    allow_hints = models.BooleanField("offer hints", default=False)
    hint_cost = models.PositiveSmallIntegerField("cost of each hint (%)", default=10, validators=PERCENTAGE)
    allow_practice = models.BooleanField("allow practice on fresh variants", default=False)

    # The database's default is what assignments from before this setting have.
    working = models.CharField(
        "shown working",
        max_length=8,
        choices=WorkingMode,
        default=WorkingMode.AS_PROBLEM,
        db_default=WorkingMode.OFF,
    )
    working_share = models.PositiveSmallIntegerField(
        "share for working (%)", default=50, db_default=50, validators=SHARE
    )
    working_judged = models.CharField(
        "judge lines of working",
        max_length=9,
        choices=WorkingJudged,
        default=WorkingJudged.ON_SUBMITTING,
        db_default=WorkingJudged.ON_SUBMITTING,
    )
    require_method = models.BooleanField(
        "require the method that a problem names", default=False, db_default=False
    )

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = (models.F("due_at").asc(nulls_last=True), "pk")

    def __str__(self) -> str:
        return self.title


class Pool(models.Model):
    """Problems of equal points, of which only `count` count for each student."""

    class Mode(models.TextChoices):
        DRAW = "draw", "Each student is dealt that many at random"
        CHOOSE = "choose", "Students see them all, and their best count"

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="pools")
    count = models.PositiveSmallIntegerField("how many count", validators=AT_LEAST_ONE)
    mode = models.CharField("who picks", max_length=6, choices=Mode, default=Mode.DRAW)


class Item(models.Model):
    """One version of a problem, set in an assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="items")
    pool = models.ForeignKey(Pool, models.SET_NULL, null=True, blank=True, related_name="items")
    position = models.PositiveSmallIntegerField(default=0)
    points = models.DecimalField(
        max_digits=6, decimal_places=2, default=Decimal(10), validators=(MinValueValidator(0),)
    )
    # Each of these follows the assignment while it is empty.
    working = models.CharField(
        "shown working", max_length=8, choices=WorkingMode, blank=True, db_default="", default=""
    )
    working_share = models.PositiveSmallIntegerField(
        "share for working (%)", null=True, blank=True, validators=SHARE
    )
    require_method = models.BooleanField("require the method that it names", null=True, blank=True)

    class Meta:
        ordering = ("position", "pk")

    def __str__(self) -> str:
        return self.version.title

    @property
    def is_outdated(self) -> bool:
        """Whether the problem has been edited since this version of it."""
        version, problem = self.version, self.version.problem
        return (version.source, version.picture_id) != (problem.source, problem.picture_id)


class Extension(models.Model):
    """Easier terms for one student or one section. Where both apply, the more generous holds."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, null=True, blank=True, related_name="extensions")
    section = models.ForeignKey(Section, models.CASCADE, null=True, blank=True, related_name="extensions")
    due_at = models.DateTimeField("new due time", null=True, blank=True)
    closes_at = models.DateTimeField("new closing time", null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(default=0)
    extra_minutes = models.PositiveSmallIntegerField("extra time (minutes)", default=0)
    excused = models.BooleanField("excuse from this assignment", default=False)
    reason = models.CharField(max_length=500, blank=True)

    class Meta:
        constraints = (
            models.CheckConstraint(
                condition=models.Q(enrolment=None, section__isnull=False)
                | models.Q(enrolment__isnull=False, section=None),
                name="extension_for_student_or_section",
            ),
            models.UniqueConstraint(fields=("assignment", "enrolment"), name="one_extension_for_a_student"),
            models.UniqueConstraint(fields=("assignment", "section"), name="one_extension_for_a_section"),
        )


class Sitting(models.Model):
    """The moment at which a student started a timed assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="sittings")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "enrolment"), name="one_sitting"),)
