from courses.models.assignments import Assignment, Extension, Item, Pool, Release, Sitting
from courses.models.audit import AuditEntry
from courses.models.courses import Course, Enrolment, Role, Section
from courses.models.grades import Mark, Override, Regrade, ReviewRequest
from courses.models.users import User
from courses.models.work import Draft, Hint, Submission, Work

__all__ = [
    "Assignment",
    "AuditEntry",
    "Course",
    "Draft",
    "Enrolment",
    "Extension",
    "Hint",
    "Item",
    "Mark",
    "Override",
    "Pool",
    "Regrade",
    "Release",
    "ReviewRequest",
    "Role",
    "Section",
    "Sitting",
    "Submission",
    "User",
    "Work",
]
