"""A member that is warmed or cooled, evenly or on one face, or that was made too long or too short."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.core.units import LENGTH, TEMPERATURE
from grader.kinds.structure.naming import blaming, member_of
from grader.mechanics.model import (
    Gradient,
    LengthChange,
    Load,
    Span,
    Structure,
)
from grader.mechanics.spans import legs

from .load_type import LoadForm, LoadMaker, LoadType


def _length_change(form: LoadForm, span: Span) -> LoadMaker:
    dimensions = {"heat": TEMPERATURE, "too_long": LENGTH, "too_short": LENGTH}
    sizes = {
        key: form.scope.quantity(form.fields[key], d) for key, d in dimensions.items() if key in form.fields
    }

    def make(structure: Structure, values: Values) -> list[Load]:
        heat, longer, shorter = (sizes[key](values) if key in sizes else 0.0 for key in dimensions)
        with blaming(form.node):
            members = (
                [member_of(structure, span)]
                if longer or shorter
                else [leg.member for leg in legs(structure, span)]
            )
        return [
            LengthChange(member.name, heat, longer - shorter)
            for member in members
            if heat or longer != shorter
        ]

    return make


def _gradient(form: LoadForm, span: Span) -> LoadMaker:
    size = form.scope.quantity(form.fields["gradient"], TEMPERATURE)

    def make(structure: Structure, values: Values) -> list[Load]:
        with blaming(form.node):
            run = legs(structure, span)
        for leg in run:
            if leg.member.is_bar:
                raise form.refuse(f"would bend {leg.member.name}, which is a bar and does not bend")
        difference = size(values)
        return [
            Gradient(leg.member.name, -difference if leg.is_reversed else difference)
            for leg in run
            if difference
        ]

    return make


def _read(form: LoadForm) -> list[LoadMaker]:
    if form.kind == "cable":
        raise form.refuse("changes a member's length, which is not supported in a cable")
    readers = [_length_change] + [_gradient] * ("gradient" in form.fields)
    return [read(form, span) for span in form.names.span_list(form.fields["in"]) for read in readers]


LOAD = LoadType(
    name="length change",
    known_by=("in",),
    words="a change of temperature or of length",
    options=(),
    sizes=("heat", "gradient", "too_long", "too_short"),
    read=_read,
)
