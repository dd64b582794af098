"""Forms about shown working: one problem's own setting, and a changed verdict for a line."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import Truncator

from courses.forms.grading import reason_field
from courses.forms.newer_changes import keep_newer_changes
from courses.models import Item, WorkingMode
from grader.marking.working.results import LineMark

SHARE_HELP = "Required: this much of the points. Optional: this much of what a wrong answer lost."
METHOD_HELP = "Working by another method then earns nothing. Otherwise every valid route earns the marks."
_AS_ASSIGNMENT = "As the assignment says"


class ItemWorkingForm(forms.ModelForm):  # type: ignore[type-arg]
    working = forms.ChoiceField(
        label="Shown working",
        required=False,
        widget=forms.RadioSelect,
        choices=[("", _AS_ASSIGNMENT), *(each for each in WorkingMode.choices if each[0] != "problem")],
    )

    class Meta:
        model = Item
        fields = ("working", "working_share", "require_method")
        help_texts = {
            "working_share": f"{SHARE_HELP} Empty: as the assignment says.",
            "require_method": METHOD_HELP,
        }

    def __init__(self, data: QueryDict | None, *, instance: Item) -> None:
        super().__init__(data, instance=instance)
        self.fields["require_method"].widget.choices = [
            ("unknown", _AS_ASSIGNMENT),
            ("true", "Yes"),
            ("false", "No"),
        ]
        keep_newer_changes(self)


class LineVerdictForm(forms.Form):
    line = forms.TypedChoiceField(coerce=int)
    verdict = forms.ChoiceField(
        label="New verdict",
        choices=(
            ("correct", "Correct"),
            ("follows", "Follows from an earlier mistake"),
            ("wrong", "Wrong"),
            ("unsupported", "Unsupported"),
            ("marker", "Kingpost's own verdict"),
        ),
    )
    reason = reason_field()

    def __init__(self, data: Any, *, lines: Sequence[LineMark], submission_id: int) -> None:
        doubtful = next((line.number for line in lines if line.verdict not in ("correct", "follows")), None)
        # A page has one of these forms for each attempt.
        super().__init__(data, auto_id=f"verdict-{submission_id}-%s", initial={"line": doubtful})
        self.fields["line"].choices = [  # type: ignore[attr-defined]
            (line.number, f"{line.number}: {Truncator(line.text).chars(60)}") for line in lines
        ]
