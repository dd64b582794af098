"""Finding room for each support's symbol, and marking its angle."""

from __future__ import annotations

from grader.core.units import LINE_LOAD, MOMENT, UnitSystem
from grader.drawing.angles import draw_slope
from grader.drawing.canvas import GREY, INK, SMALL_SIZE, Label, Layer, Pen, Spot
from grader.drawing.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Point,
    clearance,
    dot,
    heading,
    openings,
    unit,
)
from grader.drawing.givens import amount
from grader.drawing.scene import Scene
from grader.drawing.stencil import Stencil
from grader.kinds.structure.supports.support_type import type_of
from grader.kinds.structure.supports.table import SUPPORTS
from grader.mechanics.supports import Support

from .members import is_pin, pin


def draw_support(scene: Scene, support: Support, wall_side: Point | None = None) -> None:
    """`wall_side` is the way to a wall from its joint, where that is not straight on from the member."""
    if scene.structure.dimensions == 3:
        _draw_in_space(scene, support)
        return
    point = origin = scene.at[support.joint]
    kind = type_of(support)
    spread = kind.spread
    taken = scene.taken(point)
    toward = wall_side if wall_side and kind.is_a_wall else _free_side(scene, support, spread)
    is_through = len(taken) > 1 or clearance(toward, taken) < 100
    if clearance(toward, taken) < 0.6 * spread + 4 or (kind.is_a_wall and clearance(toward, taken) < 100):
        # With no room at the joint itself, the symbol sits at the end of a short bracket.
        way = openings(taken, DOWN)[0]
        way, reach = (toward, 12) if clearance(toward, taken) > 70 else (way, 30)
        origin += way * reach
        Stencil(scene, point, way).plate(-4j, reach - 4j, reach + 4j, 4j)
        taken.append(way)
    elif not kind.is_pinned and not kind.holds_moment and is_pin(scene, support.joint):
        origin += toward * 3
    elif not kind.holds_moment and not is_pin(scene, support.joint):
        # Under a continuous member the pin is at its face: on its centre line it would read as a hinge.
        if is_through:
            origin += toward * max(map(scene.half_depth, scene.structure.members_at[support.joint]))
        elif kind.is_pinned:
            pin(scene, point)
    stencil = Stencil(scene, origin, toward)
    kind.symbol(stencil)
    scene.grounds[support.joint] = toward, abs(origin - point) + stencil.reach
    if support.turning:
        _draw_coil(scene, point, toward)
    if not kind.is_a_wall:
        scene.symbols.append((point, toward, spread))
    if not kind.holds_every_direction and support.angle % 90:
        _mark_angle(scene, support, origin, toward)
    taken += (toward * heading(spread * step / 3) for step in range(-3, 4))


def _draw_coil(scene: Scene, point: Point, toward: Point) -> None:
    """A rotational spring: a spiral about the joint, whose outer end is tied to the ground."""
    turns = [point + toward * heading(90 + 12 * step) * (16 - 0.19 * step) for step in range(58)]
    scene.canvas.line([turns[0] + toward * 23, *turns], Pen(INK, 1.2), Layer.JOINTS)
    scene.canvas.trace(turns[:30], 1)


def spring_texts(support: Support, units: UnitSystem) -> dict[str, str]:
    texts = {"stiffness": amount(support.stiffness, LINE_LOAD, units)} if support.stiffness else {}
    if support.turning:
        size = amount(support.turning, MOMENT, units)
        texts["turning"] = size + "/rad" * size.endswith(units.unit(MOMENT).name)
    return texts


def label_springs(scene: Scene, support: Support, units: UnitSystem) -> None:
    if not (texts := spring_texts(support, units)):
        return
    toward, reach = scene.grounds.get(support.joint, (DOWN, 24.0))
    point = scene.at[support.joint]
    spots = [Spot(point + toward * reach, toward)]
    spots += [Spot(point + toward * (0.6 * reach + side * 12j), toward * side * 1j) for side in (1, -1)]
    for text in texts.values():
        scene.canvas.label(
            Label(text if text.startswith("k") else f"k = {text}", spots, INK, SMALL_SIZE, gap=4, rank=0)
        )


def _free_side(scene: Scene, support: Support, spread: int) -> Point:
    point = scene.at[support.joint]
    taken, kind = scene.taken(point), type_of(support)
    if kind.is_a_wall and len(taken) == 1:
        return -taken[0]
    if kind.holds_every_direction:
        sides = [DOWN, *((LEFT, RIGHT) if point.real <= scene.centre.real else (RIGHT, LEFT)), UP]
        if scene.structure.kind == "cable":
            sides = sides[1:]
        elif not kind.is_a_wall and _is_on_a_wall(scene, support):
            sides[:2] = sides[1::-1]
    else:
        line = heading(support.angle)
        sides = [line, -line] if kind.only_pulls else [-line, line]
        if not kind.only_pulls and dot(line, DOWN) > 0.5:
            sides.reverse()
    return max(sides, key=lambda side: min(round(clearance(side, taken)), spread + 14))


def _is_on_a_wall(scene: Scene, support: Support) -> bool:
    x = scene.at[support.joint].real
    return (
        sum(
            abs(scene.at[other.joint].real - x) < 1
            for other in scene.structure.supports
            if not other.stiffness
        )
        > 1
    )


def _mark_angle(scene: Scene, support: Support, point: Point, toward: Point) -> None:
    """Show the line of the reaction, and its slope."""
    if reach := type_of(support).slope_along:
        draw_slope(scene, point, toward, reach)
        return
    vertex = point + toward * 30
    scene.canvas.line([vertex, vertex + toward * 42], Pen(GREY, 0.9, "7 2 1.5 2"), Layer.BACK)
    draw_slope(scene, vertex, toward, 26)


def _into_a_wall(scene: Scene, support: Support) -> list[Point]:
    """A wall is an upright plane that has supports at two levels, and the whole truss on one side."""
    joints = scene.structure.joints
    own, held = joints[support.joint], [joints[other.joint] for other in scene.structure.supports]
    ways = []
    for axis in (0, 2):
        offsets = [place[axis] - own[axis] for place in joints.values()]
        levels = {place[1] for place in held if place[axis] == own[axis]}
        if len(levels) > 1 and 0 in (min(offsets), max(offsets)):
            ways.append(unit(scene.view.axes[axis]) * (-1 if max(offsets) else 1))
    return ways


def _draw_in_space(scene: Scene, support: Support) -> None:
    """A ball and socket, or one short link along each line that is held."""
    point = scene.at[support.joint]
    taken, lines = scene.taken(point), support.directions(3)
    if len(lines) == 3:
        sides = (*_into_a_wall(scene, support), DOWN, LEFT, RIGHT, UP)
        toward = max(sides, key=lambda side: min(clearance(side, taken), 45))
        SUPPORTS["pin"].symbol(Stencil(scene, point, toward))
        taken += (toward * heading(turn) for turn in (-36, 0, 36))
        return
    for line in lines:
        along = scene.view.direction(line)
        toward = unit(max((-along, along), key=lambda side: min(clearance(side, taken), 25)))
        SUPPORTS["spring" if support.stiffness else "link"].symbol(Stencil(scene, point, toward))
        taken.append(toward)
