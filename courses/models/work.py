from django.db import models
from django.utils import timezone

from courses.models.assignments import Item
from courses.models.courses import Enrolment
from problems.models import StoredVariant
from problems.models.append_only import AppendOnly

# Stands for the working wherever texts are kept by the names of parts. No part's name can hold "=".
WORKING_BOX = "=working"


class Work(models.Model):
    """One student's copy of one item: their variant, and the row that is locked to count attempts."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="work", db_index=False)
    item = models.ForeignKey(Item, models.CASCADE, related_name="work")
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="work")
    # Goes up when the student is given new numbers, which starts their attempts and hints afresh.
    round = models.PositiveSmallIntegerField(default=1)

    # Copies of what `scoring` derives, only so that the database can sort and filter a gradebook.
    cached_points = models.DecimalField(max_digits=8, decimal_places=2, null=True)
    cached_late = models.BooleanField(default=False)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("enrolment", "item"), name="one_variant_for_an_item"),)
        # Lets a gradebook be sorted by total without reading the table.
        indexes = (models.Index(fields=("enrolment", "item", "cached_points"), name="work_points"),)


class Draft(models.Model):
    """What a student has typed. `answering.drafts` merges it, box by box, with what they submitted."""

    work = models.OneToOneField(Work, models.CASCADE, primary_key=True, related_name="draft")
    answers = models.JSONField()
    saved_at = models.DateTimeField(default=timezone.now)
    # By part: its version, and when it reached the server. A part without one dates from `saved_at`.
    stamps = models.JSONField(default=dict)
    # What the boxes held when the student's time ran out, if more has arrived since.
    answers_at_end = models.JSONField(null=True)
    # Goes up with each save, so that two saves at once cannot undo each other.
    revision = models.PositiveIntegerField(default=0)


class ReplacedDraft(models.Model):
    """What a student had typed for a copy of the problem that a new version or a regrade has replaced."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="replaced_drafts", db_index=False)
    round = models.PositiveSmallIntegerField()
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="+")
    # By part, the fields of `drafts.Typed`.
    boxes = models.JSONField(default=dict)
    # The parts that are the same in the next copy, so that their text went on into its boxes.
    unchanged_parts = models.JSONField(default=list)

    class Meta:
        ordering = ("work_id", "round")
        constraints = (models.UniqueConstraint(fields=("work", "round"), name="one_replaced_draft_a_round"),)


class Submission(AppendOnly):
    work = models.ForeignKey(Work, models.CASCADE, related_name="submissions", db_index=False)
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="submissions")
    # Counts every submission of this work from 1, where `attempt` counts those charged in this round.
    number = models.PositiveIntegerField()
    round = models.PositiveSmallIntegerField(default=1)
    attempt = models.PositiveIntegerField()
    hints_used = models.PositiveSmallIntegerField(default=0)
    answers = models.JSONField()
    # Null if the student was not asked for working.
    working = models.TextField(null=True)
    # By part, the version of the text that was sent. Null if the page gave none.
    versions = models.JSONField(null=True)
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("work_id", "number")
        constraints = (models.UniqueConstraint(fields=("work", "number"), name="submission_numbers_differ"),)

    @property
    def typed(self) -> dict[str, str]:
        """The text of every box: the answers, and the working under `WORKING_BOX`."""
        return {**self.answers, **({} if self.working is None else {WORKING_BOX: self.working})}


class Hint(AppendOnly):
    work = models.ForeignKey(Work, models.CASCADE, related_name="hints", db_index=False)
    round = models.PositiveSmallIntegerField(default=1)
    # A step of the worked solution or, from `hints.FIRST_WORKING_STEP` up, a hint on the student's working.
    step = models.PositiveSmallIntegerField()
    # The words of a hint on the working. They depend on what was typed then, so cannot be written again.
    text = models.TextField(blank=True, default="", db_default="")
    taken_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("work_id", "round", "step")
        constraints = (
            models.UniqueConstraint(fields=("work", "round", "step"), name="hint_is_charged_once"),
        )
