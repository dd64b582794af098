from django.db import models
from django.utils import timezone

from courses.models.assignments import Assignment
from courses.models.courses import Course, Enrolment
from courses.models.users import User
from problems.models.jobs import Job

LONGEST_URL = 1000


class ToolKey(models.Model):
    """A key pair with which this site signs what it sends to platforms. The newest one signs."""

    key_id = models.CharField(max_length=64, unique=True)
    private_pem = models.TextField()
    public_pem = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)


class Platform(models.Model):
    """This site's registration with one learning platform."""

    name = models.CharField(max_length=100)
    issuer = models.CharField(max_length=255)
    client_id = models.CharField("client ID", max_length=255)
    deployment_ids = models.TextField("deployment IDs", max_length=20_000)
    login_url = models.CharField("authentication request URL", max_length=LONGEST_URL)
    token_url = models.CharField("access token URL", max_length=LONGEST_URL)
    key_set_url = models.CharField("public key set URL", max_length=LONGEST_URL)
    token_audience = models.CharField(max_length=LONGEST_URL, blank=True)
    enabled = models.BooleanField("accept launches and send scores", default=True)

    class Meta:
        ordering = ("name",)
        constraints = (
            models.UniqueConstraint(
                fields=("issuer", "client_id"),
                name="platform_registered_once",
                violation_error_message="A platform with this issuer and client ID is already registered.",
            ),
        )

    def __str__(self) -> str:
        return self.name


class LaunchNonce(models.Model):
    """One sign-in that has been started. It is kept after use, so that a replay can be named as one."""

    nonce = models.CharField(max_length=100, unique=True)
    state = models.CharField(max_length=100, unique=True)
    used = models.BooleanField(default=False)
    # What the platform said, from when it is verified until the person is signed in.
    launch = models.JSONField(null=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)


class PlatformIdentity(models.Model):
    issuer = models.CharField(max_length=255)
    subject = models.CharField(max_length=255)
    user = models.ForeignKey(User, models.CASCADE, related_name="platform_identities")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("issuer", "subject"), name="one_account_for_a_subject"),
            models.UniqueConstraint(fields=("issuer", "user"), name="one_subject_for_an_account"),
        )


class LinkedCourse(models.Model):
    """A course here and its twin on a platform, which LTI calls a context."""

    course = models.OneToOneField(Course, models.CASCADE, related_name="lms_link")
    platform = models.ForeignKey(Platform, models.PROTECT, related_name="linked_courses")
    deployment_id = models.CharField(max_length=255)
    context_id = models.CharField(max_length=255)
    title = models.CharField(max_length=200)
    members_url = models.CharField(max_length=LONGEST_URL, blank=True)
    line_items_url = models.CharField(max_length=LONGEST_URL, blank=True)
    line_items_scope = models.CharField(max_length=100, blank=True)
    # After a fault, or a request to slow down, no score is sent before this.
    rest_until = models.DateTimeField(null=True)
    roster_job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("platform", "deployment_id", "context_id"), name="context_linked_once"
            ),
        )


class LinkedMember(models.Model):
    """An enrolment that the platform has vouched for, and so may also end."""

    link = models.ForeignKey(LinkedCourse, models.CASCADE, related_name="members")
    enrolment = models.OneToOneField(Enrolment, models.CASCADE, related_name="lms_member")
    subject = models.CharField(max_length=255)
    # The role that the platform last gave, or null if it dropped them. A change made here by hand
    # lasts until this changes.
    role = models.PositiveSmallIntegerField(null=True)


class GradeColumn(models.Model):
    """The column of a platform's gradebook, which LTI calls a line item, that an assignment fills."""

    link = models.ForeignKey(LinkedCourse, models.CASCADE, related_name="columns")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lms_columns")
    # Empty from deep linking until a launch or a search of the platform's columns gives it.
    url = models.CharField(max_length=LONGEST_URL, blank=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("link", "url", "assignment"), name="column_known_once"),
        )


class Passback(models.Model):
    """Where one student's score for one column stands. The score itself is derived when it is sent."""

    class State(models.TextChoices):
        NOTHING = "nothing", "No score yet"
        WAITING = "waiting"
        HELD = "held", "Held back"
        SENT = "sent"
        FAILED = "failed"

    column = models.ForeignKey(GradeColumn, models.CASCADE, related_name="passbacks")
    member = models.ForeignKey(LinkedMember, models.CASCADE, related_name="passbacks")
    state = models.CharField(max_length=7, choices=State, default=State.WAITING)
    # Goes up with each change, so that a change made during a send is not taken for sent.
    revision = models.PositiveIntegerField(default=0)
    error = models.CharField(max_length=500, blank=True)
    held_until = models.DateTimeField(null=True)
    # What the platform is known to hold. While that is in doubt, `sent_possible` is null.
    sent_points = models.DecimalField(max_digits=10, decimal_places=2, null=True)
    sent_possible = models.DecimalField(max_digits=10, decimal_places=2, null=True)
    # The timestamp of the last try, answered or not; the next must be later.
    stamped_at = models.DateTimeField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("column", "member"), name="one_passback_for_a_cell"),)
