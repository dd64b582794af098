from typing import Any

from django import forms

from courses.access import visible
from courses.exports.files import ANSWERS
from courses.exports.gathering import Selection
from courses.exports.layouts import LAYOUTS
from courses.models import Enrolment, Section


class ExportForm(forms.Form):
    layout = forms.ChoiceField(choices=[(name, name) for name in (*LAYOUTS, ANSWERS)])
    missing_as_zero = forms.BooleanField(
        required=False, label="Give 0, not a blank, for overdue work that is missing"
    )

    def __init__(self, data: Any, *, member: Enrolment) -> None:
        super().__init__(data)
        self.member = member
        self.fields["assignment"] = forms.ModelChoiceField(
            Selection(member).assignments(), required=False, empty_label="All published assignments"
        )
        self.fields["section"] = forms.ModelChoiceField(
            visible(member, Section), required=False, empty_label="All sections"
        )

    def selection(self) -> Selection:
        section, assignment = self.cleaned_data["section"], self.cleaned_data["assignment"]
        return Selection(
            self.member,
            section_id=section and section.pk,
            assignment_id=assignment and assignment.pk,
            missing_as_zero=self.cleaned_data["missing_as_zero"],
        )
