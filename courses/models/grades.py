from django.db import models
from django.utils import timezone

from courses.models.assignments import Item
from courses.models.users import User
from courses.models.work import Submission, Work
from problems.models import Job, ProblemVersion, StoredVariant
from problems.models.append_only import AppendOnly


class Regrade(models.Model):
    """A re-marking of one item. Its marks and overrides count only while it is applied."""

    class State(models.TextChoices):
        PREPARING = "preparing"
        PREVIEWED = "previewed"
        APPLIED = "applied"
        UNDONE = "undone"

    class Remedy(models.TextChoices):
        REMARK = "remark", "Re-mark the stored answers"
        FULL_CREDIT = "full credit", "Give full credit"
        NEW_VARIANT = "new variant", "Give a new variant and fresh attempts"

    item = models.ForeignKey(Item, models.CASCADE, related_name="regrades")
    from_version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="+")
    to_version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.PREPARING)
    remedy = models.CharField(max_length=12, choices=Remedy, default=Remedy.REMARK)
    nobody_loses = models.BooleanField(default=True)
    reason = models.CharField(max_length=500, blank=True)
    undo_reason = models.CharField(max_length=500, blank=True)
    # The marking policy and the points that were previewed. A change to them calls for a new preview.
    basis = models.JSONField(default=dict)
    # Stands for the penalties, extensions, overrides and class list under which its points were worked out.
    scored_under = models.CharField(max_length=64, blank=True)
    # The latest job that prepared, applied or undid it.
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    applied_at = models.DateTimeField(null=True)

    @property
    def is_busy(self) -> bool:
        return self.job is not None and not self.job.finished


class RegradeEntry(models.Model):
    """What a regrade does to one student's work, and what undoing it puts back."""

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="entries", db_index=False)
    work = models.ForeignKey(Work, models.CASCADE, related_name="regrade_entries")
    old_variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="+")
    old_round = models.PositiveSmallIntegerField()
    # The same numbers in the new version; null where the stored answers cannot fairly be marked against it.
    carried_variant = models.ForeignKey(StoredVariant, models.PROTECT, null=True, related_name="+")
    fresh_variant = models.ForeignKey(StoredVariant, models.PROTECT, null=True, related_name="+")
    # What the student would be shown differently, in words; empty if nothing.
    difference = models.CharField(max_length=200, blank=True)
    # The number of the last submission that has been dealt with.
    marked_up_to = models.PositiveIntegerField(default=0)
    # Points under the old marks and under the new, leaving aside a person's override.
    before = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    remarked = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    # A person's override: the first if it fixes the score, the second if it is a least score.
    override = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    least = models.DecimalField(max_digits=6, decimal_places=2, null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("regrade", "work"), name="work_is_regraded_once"),)


def in_force(path: str = "") -> models.Q:
    """A filter for the marks or overrides that count: those of no regrade, or of an applied one.

    `path` leads to them from the model being queried, as in `submissions__marks__`.
    """
    return models.Q((f"{path}regrade", None)) | models.Q((f"{path}regrade__state", Regrade.State.APPLIED))


IN_FORCE = in_force()


class Mark(AppendOnly):
    """A marking of a submission. The newest one in force counts."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="marks")
    regrade = models.ForeignKey(Regrade, models.CASCADE, null=True, related_name="marks")
    # For the answers alone: from 0 to 1, before penalties.
    score = models.DecimalField(max_digits=11, decimal_places=10)
    # For each part's name: its verdict, credit, mistake and message.
    parts = models.JSONField()
    # The rest are null where no working was marked. First, the engine's `WorkingMarks`, line by line.
    working = models.JSONField(null=True)
    # The fields of `scoring.working.WorkingCredit`, which are all that a score needs.
    working_credit = models.JSONField(null=True)
    # What the working was marked against, so that it can be marked again with a changed verdict.
    variant = models.ForeignKey(StoredVariant, models.PROTECT, null=True, related_name="+", db_index=False)


class ChangedVerdict(AppendOnly):
    """The verdict that staff gave to one line of working. The newest for each line counts."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="changed_verdicts")
    line = models.PositiveSmallIntegerField()
    # Empty gives the line back to the marker.
    verdict = models.CharField(max_length=12, blank=True)
    reason = models.CharField(max_length=500)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)


class Override(AppendOnly):
    """Points set by staff, as a fixed score or a minimum. A row with no points removes the override.

    One made by a regrade has a minimum share of the points in `floor`, and gives way to one set by a person.
    """

    work = models.ForeignKey(Work, models.CASCADE, related_name="overrides")
    regrade = models.ForeignKey(Regrade, models.CASCADE, null=True, related_name="overrides")
    points = models.DecimalField(max_digits=6, decimal_places=2, null=True)
    # A fixed score replaces the marked one. Otherwise the higher of the two counts.
    is_fixed = models.BooleanField(default=True)
    # The minimum, as a share of the item's points so that it follows a later change of them.
    floor = models.DecimalField(max_digits=11, decimal_places=10, null=True)
    # Another minimum: each submission's number and earlier score, to which the current penalties are applied.
    kept_marks = models.JSONField(null=True)
    reason = models.CharField(max_length=500)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)


class ReviewRequest(models.Model):
    """A student's request for a second look at their work."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="review_requests")
    message = models.TextField(max_length=2000)
    created_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(max_length=2000, blank=True)
    resolved_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    resolved_at = models.DateTimeField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("work",), condition=models.Q(resolved_at=None), name="one_open_review_request"
            ),
        )
