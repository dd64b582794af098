"""A structure's own loads, labelled with their values."""

from __future__ import annotations

import math
from collections.abc import Sequence

from grader.core.units import FORCE, LINE_LOAD, MOMENT, UnitSystem
from grader.drawing.arrows import draw_couple, draw_force, draw_spread
from grader.drawing.canvas import RED
from grader.drawing.geometry import Point
from grader.drawing.givens import amount, is_round
from grader.drawing.scene import Scene
from grader.mechanics.model import DistributedLoad, Imposed, Load, PointLoad, Vector

from .imposed import draw_imposed


def draw_loads(scene: Scene, loads: Sequence[Load], units: UnitSystem) -> None:
    spreads = [load for load in loads if isinstance(load, DistributedLoad)]
    largest = max((abs(value) for load in spreads for value in load.intensities), default=1.0)
    # The longest lies lowest in a stack, and a load on plan goes above those that follow the slope.
    for load in sorted(spreads, key=lambda load: (load.projected, load.start - load.end)):
        low, high = (amount(abs(value), LINE_LOAD, units) if value else "" for value in load.intensities)
        draw_spread(scene, load, (low, high), RED, largest)
    points = [load for load in loads if isinstance(load, PointLoad)]
    _draw_forces(scene, points, units)
    for point in points:
        if point.couple:
            text = amount(abs(point.couple), MOMENT, units)
            draw_couple(scene, _point(scene, point), is_anticlockwise=point.couple > 0, text=text, colour=RED)
    for imposed in loads:
        if isinstance(imposed, Imposed):
            draw_imposed(scene, imposed, units)


def _point(scene: Scene, load: PointLoad) -> Point:
    return scene.point(load.span, load.distance) if load.span else scene.at[load.joint or ""]


def components(load: PointLoad) -> list[Vector]:
    """The forces as the author gave them: one along an angle, or one along each axis."""
    is_slanted = (
        len(load.force) == 2 and is_round(math.hypot(*load.force)) and not all(map(is_round, load.force))
    )
    if load.angle is not None or is_slanted:
        return [load.force] if any(load.force) else []
    axes = range(len(load.force))
    return [tuple(load.force[axis] * (axis == other) for other in axes) for axis in axes if load.force[axis]]


def _draw_forces(scene: Scene, loads: Sequence[PointLoad], units: UnitSystem) -> None:
    """Forces with one point and one direction share an arrow."""
    arrows: dict[tuple[float, ...], tuple[Point, Point, list[str]]] = {}
    for load in loads:
        point = _point(scene, load)
        for force in components(load):
            direction = scene.view.direction(force)
            key = tuple(round(part, 6) for part in (point.real, point.imag, direction.real, direction.imag))
            arrows.setdefault(key, (point, direction, []))[2].append(amount(math.hypot(*force), FORCE, units))
    for point, direction, sizes in arrows.values():
        is_sloping = scene.structure.dimensions == 2 and abs(direction.real * direction.imag) > 1e-9
        draw_force(scene, point, direction, " + ".join(sizes), RED, shows_slope=is_sloping)
