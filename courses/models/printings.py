"""What was put on paper, kept so that its keys can be printed after the assignment has changed."""

from django.db import models
from django.utils import timezone

from courses.models.assignments import Assignment, Item
from courses.models.courses import Enrolment
from problems.models import ProblemVersion, StoredVariant
from problems.models.append_only import AppendOnly


class Printing(AppendOnly):
    """An assignment as it stood when it was printed. Printing it again unchanged makes no new one."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="printings")
    number = models.PositiveIntegerField()
    # Whether its papers are for named students, or are versions A to D.
    is_named = models.BooleanField()
    # The assignment's title, instructions, time limit and rule on units.
    cover = models.JSONField()
    # A digest of its items' order, versions, points and pools.
    contents = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("assignment_id", "number")
        constraints = (
            models.UniqueConstraint(fields=("assignment", "number"), name="printing_numbers_differ"),
        )


class PrintedPaper(AppendOnly):
    printing = models.ForeignKey(Printing, models.CASCADE, related_name="papers")
    student = models.ForeignKey(Enrolment, models.CASCADE, null=True, related_name="printed_papers")
    letter = models.CharField(max_length=1, blank=True)
    code = models.CharField(max_length=6)
    points = models.DecimalField(max_digits=8, decimal_places=2)
    # For each pool that students choose from: how many count, and its questions' numbers.
    choices = models.JSONField()


class PrintedQuestion(AppendOnly):
    paper = models.ForeignKey(PrintedPaper, models.CASCADE, related_name="questions")
    item = models.ForeignKey(Item, models.SET_NULL, null=True, related_name="+")
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="+")
    points = models.DecimalField(max_digits=6, decimal_places=2)
    # The fields of a `PaperWorking`. Null if the paper asks for no working.
    working = models.JSONField(null=True)

    class Meta:
        ordering = ("pk",)


class LetteredNumbers(models.Model):
    """The numbers that an item has in versions A to D, which outlast a change to its wording."""

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="+")
    version = models.ForeignKey(ProblemVersion, models.CASCADE, related_name="+")
    # A set for each letter. Null until they are first worked out from `version`.
    parameters = models.JSONField(null=True)
