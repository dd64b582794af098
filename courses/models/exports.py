from django.db import models
from django.utils import timezone

from courses.models.courses import Enrolment
from problems.models.jobs import Job


class Export(models.Model):
    """A file too large to write during a request. Only whoever asked for it may fetch it."""

    requested_by = models.ForeignKey(Enrolment, models.CASCADE, related_name="exports")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    file_name = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now)


class ExportChunk(models.Model):
    export = models.ForeignKey(Export, models.CASCADE, related_name="chunks")
    content = models.BinaryField()
