from django.db import models
from django.utils import timezone

from courses.models.assignments import Assignment
from courses.models.courses import Course, Enrolment
from courses.models.users import User
from problems.models.append_only import AppendOnly


class AuditEntry(AppendOnly):
    course = models.ForeignKey(Course, models.CASCADE, related_name="audit_entries")
    actor = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    action = models.CharField(max_length=40)
    # Leaves out the student's name, so that erasing the student leaves nothing behind.
    summary = models.TextField()
    reason = models.TextField(blank=True)
    student = models.ForeignKey(Enrolment, models.CASCADE, null=True, related_name="audit_entries")
    assignment = models.ForeignKey(Assignment, models.SET_NULL, null=True, related_name="audit_entries")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)
