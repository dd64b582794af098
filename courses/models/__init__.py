from courses.models.assignments import (
    Assignment,
    Extension,
    Item,
    Pool,
    Release,
    Sitting,
    WorkingJudged,
    WorkingMode,
)
from courses.models.audit import AuditEntry
from courses.models.courses import Course, Enrolment, Role, Section
from courses.models.exports import Export, ExportChunk
from courses.models.grades import ChangedVerdict, Mark, Override, Regrade, RegradeEntry, ReviewRequest
from courses.models.lti import (
    GradeColumn,
    LaunchNonce,
    LinkedCourse,
    LinkedMember,
    Passback,
    Platform,
    PlatformIdentity,
    ToolKey,
)
from courses.models.people import Custody, JoinCode, OneTimeLink
from courses.models.printings import LetteredNumbers, PrintedPaper, PrintedQuestion, Printing
from courses.models.users import User
from courses.models.work import WORKING_BOX, Draft, Hint, ReplacedDraft, Submission, Work

__all__ = [
    "WORKING_BOX",
    "Assignment",
    "AuditEntry",
    "ChangedVerdict",
    "Course",
    "Custody",
    "Draft",
    "Enrolment",
    "Export",
    "ExportChunk",
    "Extension",
    "GradeColumn",
    "Hint",
    "Item",
    "JoinCode",
    "LaunchNonce",
    "LetteredNumbers",
    "LinkedCourse",
    "LinkedMember",
    "Mark",
    "OneTimeLink",
    "Override",
    "Passback",
    "Platform",
    "PlatformIdentity",
    "Pool",
    "PrintedPaper",
    "PrintedQuestion",
    "Printing",
    "Regrade",
    "RegradeEntry",
    "Release",
    "ReplacedDraft",
    "ReviewRequest",
    "Role",
    "Section",
    "Sitting",
    "Submission",
    "ToolKey",
    "User",
    "Work",
    "WorkingJudged",
    "WorkingMode",
]
