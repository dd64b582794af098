from typing import Any

from django import forms

from grader.problem import ProblemError, read_problem
from problems.models import Picture
from problems.pictures import LARGEST_BYTES, PictureError, read_picture
from problems.versions import sample_variant


class ProblemForm(forms.Form):
    source = forms.CharField(
        label="Problem file",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 20, "class": "mono", "spellcheck": "false"}),
    )
    file = forms.FileField(label="Or upload one", required=False, help_text="It replaces the text above.")
    picture = forms.FileField(
        required=False, help_text="Optional, for a formula problem: PNG, JPEG, GIF or WebP."
    )
    shared = forms.BooleanField(label="Share with this site's instructors", required=False)

    def clean_picture(self) -> Picture | None:
        upload = self.cleaned_data["picture"]
        try:
            return read_picture(upload.name, upload.read(LARGEST_BYTES + 1)) if upload else None
        except PictureError as error:
            raise forms.ValidationError(str(error)) from error

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        field, source = ("file", data["file"].read()) if data["file"] else ("source", data["source"])
        try:
            content = read_problem(source)
            sample_variant(content)
        except ProblemError as error:
            raise forms.ValidationError({field: str(error)}) from error
        return {**data, "source": content.source}
