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
        return sum((value * axis for value, axis in zip(place, self.axes, strict=False)), self.origin)

    def nearness(self, place: Vector) -> float:
        """In space, greater for a point nearer the reader."""
        x, y, z = self.axes
        toward = ((b.conjugate() * a).imag for a, b in ((y, z), (z, x), (x, y)))
        return sum(value * share for value, share in zip(place, toward, strict=True))

    def direction(self, vector: Vector) -> Point:
        """In the plane an angle is kept true, even in a stretched view."""
        size = math.hypot(*vector) or 1.0
        if len(self.axes) == 2:
            return unit(complex(vector[0], -vector[1]) / size)
        return unit(
            sum(v / size * axis for v, axis in zip(vector, self.axes, strict=False)) / abs(self.axes[1])
        )


def fit(
    structure: Structure, places: Sequence[Vector], room: complex = ROOM, *, is_part: bool = False
) -> View:
    """The view in which `places` fill the room. A part is enlarged a little at most."""
    is_plane = structure.dimensions == 2
    axes = (1 + 0j, -1j) if is_plane else _clearest_axes(structure)
    points = [View(axes).point(place) for place in places]
    box = Box.around(points)
    size = max(box.width, box.height) or structure.size
    joints = [View(axes).point(place) for place in set(places) & set(structure.joints.values())]
    if is_plane:
        columns = len({round(point.real / size, 3) for point in joints})
        levels = len({round(point.imag / size, 3) for point in joints})
        width = max(room.real, _column_width(structure) * (min(columns, len(joints) // 2 + 3) - 1))
        height = max(room.imag, _LEVEL * (min(levels, len(joints) // 2 + 1) - 1))
    else:
        width = height = max(room.imag * 1.15, 85 * math.sqrt(len(joints)))
    scale = min(width / (box.width or size * 1e-9), height / (box.height or size * 1e-9))
    if is_part:
        scale = min(scale, max(1.25 * max(room.real, room.imag) / structure.size, 0.4 * room.real / size))
    across = down = scale
    if is_plane and (structure.kind == "truss" or structure.is_curved):
        across, down = (_thickened(scale, side, size) for side in (box.width, box.height))
    scaled = tuple(complex(axis.real * across, axis.imag * down) for axis in axes)
    return View(scaled, -complex(box.left * across, box.top * down), across != down)


def _column_width(structure: Structure) -> float:
    """Enough for the widest joint name, and for the labels of a row of loads."""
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
