"""From a structure's coordinates to the page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from grader.mechanics.model import PointLoad, Structure, Vector

from .geometry import Box, Point, distance_to_segment, unit
from .givens import number
from .text import extent

#: The room that an ordinary structure is fitted into, and what each further column or level of joints adds.
ROOM = 400 + 270j
_COLUMN, _LEVEL = 50, 56
#: How much taller than its room a part may grow, to keep its columns apart.
_TALLEST = 1.6
#: A structure that would be thinner than this is stretched.
_THINNEST = 64
#: Turns about y and tilts toward the reader, in degrees, the most usual first.
_VIEWPOINTS = [(turn, tilt) for tilt in (20, 28, 13) for turn in (30, 20, 40, 55, 65, -25, -40)]


@dataclass(frozen=True, slots=True)
class View:
    #: One unit along each axis, on the page.
    axes: tuple[Point, ...]
    origin: Point = 0j
    is_stretched: bool = False

    def point(self, place: Vector) -> Point:
        point = self.origin + place[0] * self.axes[0] + place[1] * self.axes[1]
        return point + place[2] * self.axes[2] if len(place) == 3 == len(self.axes) else point

    def nearness(self, place: Vector) -> float:
        """For a structure in space, a number that is greater for a point nearer the reader."""
        x, y, z = self.axes
        toward = ((b.conjugate() * a).imag for a, b in ((y, z), (z, x), (x, y)))
        return sum(value * share for value, share in zip(place, toward, strict=True))

    def direction(self, vector: Vector) -> Point:
        """A direction on the page. In a plane, angles stay true even if the view is stretched."""
        size = math.hypot(*vector) or 1.0
        if len(self.axes) == 2:
            return unit(complex(vector[0], -vector[1]) / size)
        return unit(
            sum(v / size * axis for v, axis in zip(vector, self.axes, strict=False)) / abs(self.axes[1])
        )


def fit(
    structure: Structure,
    places: Sequence[Vector],
    room: complex = ROOM,
    *,
    is_part: bool = False,
    pitch: float = 0.0,
) -> View:
    """The view in which `places` fill the room, or more of the page if they are many.

    A part is enlarged a little at most. `pitch` is what its labels need between columns of joints.
    """
    is_plane = structure.dimensions == 2
    axes = (1 + 0j, -1j) if is_plane else _clearest_axes(structure)
    flat = View(axes)
    box = Box.around([flat.point(place) for place in places])
    size = max(box.width, box.height) or structure.size
    wide, tall = box.width or size * 1e-9, box.height or size * 1e-9
    joints = [flat.point(place) for place in set(places).intersection(structure.joints.values())]
    if is_plane:
        needed = _room_for_joints(structure, joints, size, pitch)
        width, height = max(room.real, needed.real), max(room.imag, needed.imag)
    else:
        needed, width = 0j, max(room.imag * 1.15, 85 * math.sqrt(len(joints)))
        height = width
    scale = min(width / wide, height / tall)
    if is_part:
        scale = max(
            min(scale, max(1.25 * max(room.real, room.imag) / structure.size, 0.4 * room.real / size)),
            min(needed.real / wide, _TALLEST * height / tall),
            min(needed.imag / tall, width / wide),
        )
    across = down = scale
    if is_plane and (structure.kind == "truss" or structure.is_curved):
        across, down = (_thickened(scale, side, size) for side in (box.width, box.height))
    scaled = tuple(complex(axis.real * across, axis.imag * down) for axis in axes)
    return View(scaled, -complex(box.left * across, box.top * down), across != down)


def _room_for_joints(structure: Structure, joints: Sequence[Point], size: float, pitch: float) -> complex:
    if len(joints) < 2:
        return 0j
    columns = len({round(point.real / size, 3) for point in joints})
    levels = len({round(point.imag / size, 3) for point in joints})
    return complex(
        max(pitch, _column_width(structure)) * (min(columns, len(joints) // 2 + 3) - 1),
        _LEVEL * (min(levels, len(joints) // 2 + 1) - 1),
    )


def _column_width(structure: Structure) -> float:
    """A column width that fits the widest joint name, and the labels of a row of loads."""
    forces = [math.hypot(*load.force) for load in structure.loads if isinstance(load, PointLoad)]
    labels = [extent(f"{number(size)} kip", 15).real + 7 for size in set(forces)] if len(forces) > 3 else []
    return max(_COLUMN, *labels, *(extent(name, 16).real + 22 for name in structure.joints))


def _thickened(scale: float, side: float, size: float) -> float:
    return _THINNEST / side if size * 1e-6 < side < 0.65 * _THINNEST / scale else scale


def _clearest_axes(structure: Structure) -> tuple[Point, ...]:
    """The axonometric view that best keeps joints off each other and off members."""
    names = list(structure.joints)[:24]
    members = [m for m in structure.members if m.start in names and m.end in names]
    best: tuple[float, tuple[Point, ...]] = (-1.0, ())
    for turn, tilt in _VIEWPOINTS:
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        lean, upright = math.sin(math.radians(tilt)), math.cos(math.radians(tilt))
        view = View((complex(cos, sin * lean), -1j * upright, complex(-sin, cos * lean)))
        at = {name: view.point(structure.joints[name]) / structure.size for name in names}
        gaps = [abs(first - second) / 2 for first, second in combinations(at.values(), 2)]
        for member in members:
            others = (at[name] for name in names if name not in (member.start, member.end))
            gaps += (distance_to_segment(point, at[member.start], at[member.end]) for point in others)
        best = max(best, (min(gaps, default=1.0), view.axes), key=lambda choice: choice[0])
        if best[0] > 0.06:
            break
    return best[1]
