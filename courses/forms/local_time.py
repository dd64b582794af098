from datetime import UTC, datetime, tzinfo
from typing import Any

from django import forms
from django.utils import timezone

YEARS = range(2000, 2101)


class LocalTimeField(forms.DateTimeField):
    """A time on the course's wall clock, whatever zone the browser or the server is in."""

    zone: tzinfo = UTC

    def __init__(self, **kwargs: Any) -> None:
        widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
        super().__init__(**{**kwargs, "widget": widget})

    def prepare_value(self, value: Any) -> Any:
        with timezone.override(self.zone):
            return super().prepare_value(value)

    def to_python(self, value: Any) -> datetime | None:
        try:
            with timezone.override(self.zone):
                moment: datetime | None = super().to_python(value)
        except forms.ValidationError as error:
            if error.code == "ambiguous_timezone":
                raise forms.ValidationError(
                    f"The clocks change then in {self.zone}, so that time is skipped or happens twice. "
                    "Pick one an hour earlier or later."
                ) from error
            raise
        if moment and moment.year not in YEARS:
            raise forms.ValidationError(f"Give a year from {YEARS[0]} to {YEARS[-1]}.")
        return moment and moment.astimezone(UTC)


def set_zone(form: forms.BaseForm, zone: tzinfo) -> None:
    for field in form.fields.values():
        if isinstance(field, LocalTimeField):
            field.zone = zone
