"""A support that settles, shifts or turns."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.core.units import ANGLE, DEGREE, LENGTH
from grader.mechanics.model import Load, Structure, SupportMovement

from .load_type import LoadForm, LoadMaker, LoadType

_WHAT_IS_HELD = {
    "settles": "does not hold it up or down",
    "shifts": "does not hold it sideways",
    "turns": "does not hold it against turning",
}


def _movement(form: LoadForm, joint: str) -> LoadMaker:
    sizes = {
        key: form.scope.quantity(form.fields[key], ANGLE if key == "turns" else LENGTH)
        for key in _WHAT_IS_HELD
        if key in form.fields
    }
    # An angle with a unit comes in degrees, and a bare one is in radians, as a rotation is.
    radians = DEGREE.size if "turns" in sizes and form.scope.unit_of(sizes["turns"]) else 1.0

    def make(structure: Structure, values: Values) -> list[Load]:
        down, right, turn = (sizes[key](values) if key in sizes else 0.0 for key in _WHAT_IS_HELD)
        shift = (right, -down + 0.0) + (0.0,) * (form.dimensions - 2)
        return [SupportMovement(joint, shift, turn * radians)] if down or right or turn else []

    return make


def _read(form: LoadForm) -> list[LoadMaker]:
    return [_movement(form, joint) for joint in form.names.joint_list(form.fields["at"])]


def why_not_held(structure: Structure, movement: SupportMovement) -> str:
    """Why some of this movement would have no effect, or "" if all of it has."""
    support = next((each for each in structure.supports if each.joint == movement.joint), None)
    if support is None:
        return f"there is no support at {movement.joint}, and only a support can be given a movement"
    lines = support.directions(structure.dimensions)
    is_loose = {
        "settles": movement.shift[1] and not any(line[1] for line in lines),
        "shifts": movement.shift[0] and not any(line[0] for line in lines),
        "turns": movement.turn and not (support.holds_moment and structure.is_rigid(support.joint)),
    }
    for key in filter(is_loose.get, is_loose):
        return f"{movement.joint} {key}, but the {support.type} support there {_WHAT_IS_HELD[key]}"
    return ""


LOAD = LoadType(
    name="support movement",
    known_by=("at",),
    words="a support's movement",
    options=(),
    sizes=tuple(_WHAT_IS_HELD),
    is_known_by_size=True,
    read=_read,
)
