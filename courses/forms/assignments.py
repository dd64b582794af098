import hashlib
from copy import copy
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from courses.assignments import consequences
from courses.audit import describe_changes
from courses.forms.local_time import LocalTimeField, set_zone
from courses.forms.newer_changes import AS_SHOWN, keep_newer_changes
from courses.forms.working import METHOD_HELP, SHARE_HELP
from courses.models import Assignment, Item, Pool, Release, WorkingJudged

LAYOUT = {
    "About": [["title"], ["instructions"]],
    "Deadlines": [["opens_at", "due_at", "closes_at"], ["late_penalty", "late_period", "time_limit"]],
    "Attempts": [["max_attempts", "attempt_penalty", "keep"]],
    "Release": [["verdicts_release"], ["keys_release"], ["solutions_release"]],
    "Marking": [["follow_through_credit", "slip_credit"], ["require_units"], ["name_mistakes"]],
    "Working": [["working", "working_share"], ["working_judged"], ["require_method"]],
    "Help": [["allow_hints", "hint_cost"], ["allow_practice"]],
}


def points_field(label: str) -> forms.DecimalField:
    return forms.DecimalField(label=label, min_value=0, max_digits=6, decimal_places=2, initial=Decimal(10))


def _digest(settings: object) -> str:
    return hashlib.sha256(repr(settings).encode()).hexdigest()


def _with_working(data: QueryDict, assignment: Assignment) -> QueryDict:
    """A program that sends no setting for working leaves those settings as they are."""
    filled = data.copy()
    for name in ("working", "working_share", "working_judged"):
        filled.setdefault(name, str(getattr(assignment, name)))
    if "working" not in data and assignment.require_method:
        filled.setdefault("require_method", "on")
    return filled


class AssignmentForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Assignment
        fields = tuple(name for rows in LAYOUT.values() for row in rows for name in row)
        field_classes = dict.fromkeys(("opens_at", "due_at", "closes_at"), LocalTimeField)
        widgets = {"instructions": forms.Textarea({"rows": 3})}
        help_texts = {
            "instructions": "Optional. Students see this above the problems.",
            "opens_at": "Empty: as soon as it is published.",
            "due_at": "Empty: no deadline.",
            "closes_at": "Empty: no late work is taken.",
            "late_penalty": "For work sent between Due and Closes.",
            "time_limit": "For an exam. Each student's clock runs from when they press Start.",
            "max_attempts": "Empty: no limit.",
            "attempt_penalty": "10 makes the second attempt worth 90% and the third 80%.",
            "solutions_release": "A solution shows its key too.",
            "follow_through_credit": "For a right step from the student's own earlier error.",
            "slip_credit": "For a wrong sign, a unit factor and the like.",
            "name_mistakes": "Turn this off for an exam.",
            "working_share": SHARE_HELP,
            "working_judged": "No verdict is shown before the time under Release. "
            "Practice is always judged as it is typed.",
            "require_method": METHOD_HELP,
            "allow_hints": "A hint shows the next step's free body, without its numbers.",
            "allow_practice": "Ungraded, with worked solutions, so leave this off for an exam.",
        }

    def __init__(self, data: QueryDict | None, *, instance: Assignment) -> None:
        super().__init__(data and _with_working(data, instance), instance=instance)
        set_zone(self, instance.course.zone)
        # Validating writes the new settings into the instance.
        self._saved = copy(instance) if instance.pk else None
        self._keeps_newer_changes = data is not None and AS_SHOWN in data
        if instance.pk:
            keep_newer_changes(self)

    def fingerprint(self) -> str:
        """Sent back with a warning, so that accepting it covers these very settings and no others."""
        return _digest((self.cleaned_data, self.initial))

    def begun_from(self) -> str:
        """Stands for the settings as they were when the page was first opened."""
        return str(self.data.get("begun_from") or _digest(self.initial))

    def warnings(self, now: datetime) -> list[str]:
        """Of a valid form: what its instructor should read before it is saved."""
        said = []
        # A program that sends only `begun_from` cannot say which fields it edited.
        is_stale = not self._keeps_newer_changes and self.begun_from() != _digest(self.initial)
        if self._saved and self.has_changed() and is_stale:
            changes = describe_changes(self, self.instance.course)
            said.append(f"You replace settings that were saved after you opened this page. {changes}.")
        if "title" in self.changed_data and self._shares_its_title():
            said.append("Another assignment has this title, so the gradebook shows two such columns.")
        return said + consequences.of_settings(
            old=self._saved, new=self.instance, changed=self.changed_data, now=now
        )

    def _shares_its_title(self) -> bool:
        others = Assignment.objects.filter(course=self.instance.course).exclude(pk=self.instance.pk)
        return others.filter(title__iexact=self.instance.title).exists()

    def layout(self) -> list[tuple[str, list[list[forms.BoundField]]]]:
        return [(heading, [[self[name] for name in row] for row in rows]) for heading, rows in LAYOUT.items()]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        opens, due, closes = data.get("opens_at"), data.get("due_at"), data.get("closes_at")
        if opens and due and due <= opens:
            self.add_error("due_at", "It must be due after it opens.")
        if closes and due and closes < due:
            self.add_error("closes_at", "It cannot close before it is due.")
        elif closes and opens and closes <= opens:
            self.add_error("closes_at", "It must close after it opens.")
        if data.get("verdicts_release") == Release.CLOSED and not (due or closes or self.errors):
            self.add_error(
                "verdicts_release", "It never closes, so students would never see them. Set a due time."
            )
        self._check_when_working_is_judged(data.get("working_judged"), data.get("verdicts_release"))
        return data

    def _check_when_working_is_judged(self, judged: str | None, verdicts: str | None) -> None:
        if judged == WorkingJudged.AFTER_RELEASE and verdicts == Release.AT_ONCE:
            self.add_error(
                "working_judged",
                "Scores are shown at once, and would tell students whether their working is right. "
                "Choose a later time for “Show verdicts and scores”, or judge lines on submitting.",
            )
        elif judged == WorkingJudged.AS_TYPED and verdicts not in (None, Release.AT_ONCE):
            self.add_error(
                "working_judged",
                "That would give away the verdicts that you are holding back. "
                "Show verdicts and scores at once, or judge lines after release.",
            )


class PointsForm(forms.Form):
    points = points_field("Points")


class PoolForm(forms.Form):
    items = forms.ModelMultipleChoiceField(
        Item.objects.none(), label="Problems in the pool", widget=forms.CheckboxSelectMultiple
    )
    count = forms.IntegerField(label="How many count for each student", min_value=1)
    points = points_field("Points for each")
    mode = forms.ChoiceField(
        label="Who picks", choices=Pool.Mode.choices, initial=Pool.Mode.DRAW, widget=forms.RadioSelect
    )

    def __init__(self, *args: Any, assignment: Assignment, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["items"].queryset = assignment.items.filter(pool=None).select_related("version")  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors and data["count"] >= len(data["items"]):
            self.add_error("count", "Tick more problems than this, or there is nothing to pick from.")
        return data
