"""Forces, couples and distributed loads, with whatever labels they are given."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from grader.mechanics.model import DistributedLoad

from .angles import draw_slope
from .canvas import LABEL_SIZE, Label, Layer, Pen, Spot
from .geometry import (
    DOWN,
    UP,
    Box,
    Point,
    arc,
    bearing,
    clearance,
    distance_to_segment,
    dot,
    heading,
    openings,
    unit,
)
from .scene import Block, Scene
from .text import extent

_LENGTH, _STAND_OFF = 46.0, 6.0
_DEEPEST, _SHALLOWEST, _PITCH = 38.0, 18.0, 20.0
#: Between stacked loads: room for the lower one's label.
_STACK_GAP = 25.0
#: Between the ends of neighbouring arrows: room for a label with a subscript.
_STAGGER = 26.0
#: In degrees.
_SHORTEST_ARC = 170


def draw_force(
    scene: Scene,
    point: Point,
    direction: Point,
    text: str,
    colour: str,
    *,
    end: Literal["head", "tail"] | None = None,
    shows_slope: bool = False,
) -> None:
    """`end` is the end of the arrow that touches the point; by default, whichever leaves it in the clear."""
    taken = scene.taken(point)
    side = (
        _clearer_side(scene, point, direction) if end is None else direction if end == "tail" else -direction
    )
    start = point + side * _STAND_OFF
    if clearance(side, taken) < 8:
        # Something lies along its line, so the arrow stands beside it on a short lug.
        lug = side * max((1j, -1j), key=lambda turn: _room(scene, point, side * turn))
        start = point + (scene.depth_at(point, lug) + 13) * lug
        scene.canvas.line([point, start + 4 * lug], Pen(colour, 1.6))
        taken.append(lug)
    far = start + side * max(_LENGTH + 10 * shows_slope, scene.depth_at(point, side) + 20)
    # The label of an upright arrow lies across its end, so it needs its whole width there.
    width = extent(text, LABEL_SIZE).real * (abs(side.imag) > 0.99)
    while any(_is_crowded(far - other, width, its_width) for other, its_width in scene.arrow_ends):
        far += side * _STAGGER
    scene.arrow_ends.append((far, width))
    scene.canvas.arrow([start, far] if dot(side, direction) > 0 else [far, start], Pen(colour, 2.2))
    scene.canvas.solids.append(Box.around([start, far], 3))
    if shows_slope:
        draw_slope(scene, point, side, 32)
    taken.append(side)
    beside = [Spot(far - side * back, side * turn) for back in (8, 20) for turn in (1j, -1j)]
    above = [Spot(far - side * 10, unit(UP + side * 0.15))] * (abs(side.real) > 0.99)
    scene.canvas.label(Label(text, [*above, Spot(far, side), *beside], colour, gap=6, is_exact=True))


def _is_crowded(apart: Point, first_width: float, second_width: float) -> bool:
    is_level = bool(first_width and second_width) and abs(apart.imag) < 20
    return abs(apart) < 20 or (is_level and abs(apart.real) < (first_width + second_width) / 2)


def _room(scene: Scene, point: Point, way: Point) -> float:
    return clearance(way, scene.taken(point)) - 20 * bool(scene.depth_at(point, way)) - way.imag


def _clearer_side(scene: Scene, point: Point, direction: Point) -> Point:
    """The side of the point on which to draw the arrow.

    It is usually drawn pushing on the point. It pulls if it hangs from a cable, or points outward from a
    cable or a truss.
    """
    kind, taken = scene.structure.kind, scene.taken(point)
    pulls = kind in ("truss", "cable") and dot(direction, point - scene.centre) > 1
    sides = (
        (direction, -direction)
        if pulls or (kind == "cable" and direction.imag > 0.5)
        else (-direction, direction)
    )
    return max(
        sides, key=lambda side: min(round(clearance(side, taken)), 38) - 30 * _is_crossed(scene, point, side)
    )


def _is_crossed(scene: Scene, point: Point, side: Point) -> bool:
    """Whether an arrow on this side would run into a member that does not pass through the point."""
    if scene.canvas.is_free(Box.around([point + side * 24, point + side * 60])):
        return False
    probes = [point + side * reach for reach in (22, 34, 46, 58)]
    near = (stroke for stroke in scene.strokes_near(point, 60) if distance_to_segment(point, *stroke) > 1)
    return not scene.shape.height and any(
        distance_to_segment(p, *stroke) < 7 for stroke in near for p in probes
    )


def draw_couple(scene: Scene, point: Point, *, is_anticlockwise: bool, text: str, colour: str) -> None:
    taken = scene.taken(point)
    middle = min(openings(taken, UP)[:2], key=lambda way: scene.depth_at(point, way) > 0)
    radius = 21.0
    while radius < 45 and not scene.canvas.is_free(Box.around([point + middle * radius], 2)):
        radius += 8
    # It stops short of the members if that leaves it long enough to read, and otherwise runs well past them.
    room = clearance(middle, taken) - 14
    ends = _clear_of_supports(scene, point, middle, min(room, 128) if room > 85 else 128)
    scene.canvas.circle(point, 1.2, Pen(colour), colour, Layer.LOADS)
    scene.canvas.arrow(arc(point, radius, *ends[:: 1 if is_anticlockwise else -1]), Pen(colour, 2), head=10)
    ways = [middle * heading(turn) for turn in (0, -35, 35, -65, 65)]
    scene.canvas.label(Label(text, [Spot(point + way * radius, way) for way in ways], colour))
    taken.append(middle)


def _clear_of_supports(scene: Scene, point: Point, middle: Point, sweep: float) -> tuple[float, float]:
    """The first and last angles of a couple's arc, anticlockwise, chosen to miss any support's symbol."""
    for joint, toward, spread in scene.symbols:
        if abs(joint - point) < 1:
            first, last, centre = spread + 24, 336 - spread, bearing(middle / toward) % 360
            low = max(first, min(centre - sweep, last - _SHORTEST_ARC))
            high = min(last, max(centre + sweep, low + _SHORTEST_ARC))
            return bearing(toward) + low, bearing(toward) + high
    return bearing(middle) - sweep, bearing(middle) + sweep


def draw_spread(
    scene: Scene, load: DistributedLoad, texts: tuple[str, str], colour: str, largest: float
) -> None:
    """Draw a distributed load. `texts` label its two ends, or its middle if they are the same."""
    first, last = scene.point(load.span, load.start), scene.point(load.span, load.end)
    steps = max(2, round(abs(last - first) / _PITCH))
    shares = [step / steps for step in range(steps + 1)]
    feet = [scene.point(load.span, load.start + share * (load.end - load.start)) for share in shares]
    peak = max(load.intensities, key=abs)
    if not peak:
        return
    along = unit(last - first)
    pushes = along * 1j if load.normal else scene.view.direction(load.direction)
    if load.normal and dot(pushes, scene.view.direction(load.direction)) < 0:
        pushes = -pushes
    pushes *= 1 if peak > 0 else -1
    is_projected = load.projected or scene.structure.is_curved
    if abs(dot(pushes, along)) > 0.97:
        _draw_lengthwise(scene, load, feet, pushes, texts, colour)
        return
    side = _loaded_side(scene, (first + last) / 2, pushes)
    offset = max(scene.depth_at(foot, side) for foot in _inside(feet))
    levels = [dot(foot, side) for foot in feet]
    is_lifted = is_projected and max(levels) - min(levels) > 1
    if is_lifted:
        stacked = (dot(foot, side) + scene.depth_at(foot, side) for foot in _inside(feet))
        level = max(*levels, *stacked) + _STACK_GAP
        left, right = (end + side * (level - dot(end, side)) for end in (first, last))
        feet = [left + share * (right - left) for share in shares]
    else:
        feet = [foot + side * (offset + _STACK_GAP if offset else 4.5) for foot in feet]
    depth = max(
        _SHALLOWEST, _DEEPEST * abs(peak) / largest * (0.8 if len(set(load.intensities)) == 1 else 1.15)
    )
    low, high = (depth * intensity / peak for intensity in load.intensities)
    tops = [foot + side * (low + share * (high - low)) for foot, share in zip(feet, shares, strict=True)]
    _draw_block(scene, feet, tops, dot(side, pushes) < 0, colour)
    if offset or is_lifted:
        scene.canvas.line([feet[0], feet[-1]], Pen(colour, 0.8))
    if is_lifted:
        for end, foot in ((first, feet[0]), (last, feet[-1])):
            scene.canvas.line([end, foot], Pen(colour, 0.6, "2 3"), Layer.BACK, blocks=False)
    scene.blocks.append(Block(first, last, (feet[0] + side * depth, feet[-1] + side * depth)))
    for end in (first, last):
        scene.taken(end).extend((side, unit(side + unit(first + last - 2 * end))))
    for point in scene.at.values():
        if distance_to_segment(point, first, last) < 1 < min(abs(point - first), abs(point - last)):
            scene.taken(point).extend((unit(side + along), unit(side - along)))
    _label_ends(scene, tops, side, texts, colour, signs=(low, high))


def _inside(feet: Sequence[Point]) -> list[Point]:
    """The feet of a load's arrows, with the outer two moved inward so that the next load may touch it."""
    inward = 4 * unit(feet[-1] - feet[0])
    return [feet[0] + inward, *feet[1:-1], feet[-1] - inward]


def _loaded_side(scene: Scene, middle: Point, pushes: Point) -> Point:
    """The side of the member on which to draw a distributed load.

    A gravity load goes on top, or below a cable. Any other load goes outside the structure.
    """
    if pushes.imag > 0.999:
        return DOWN if scene.structure.kind == "cable" else UP
    return pushes if dot(pushes, middle - scene.centre) > 8 else -pushes


def _draw_block(scene: Scene, feet: Sequence[Point], tops: Sequence[Point], bears: bool, colour: str) -> None:
    canvas, pen = scene.canvas, Pen(colour, 1.2)
    canvas.tint([feet[0], tops[0], tops[-1], feet[-1]], colour)
    canvas.line([tops[0], tops[-1]], Pen(colour, 1.5))
    canvas.trace([(feet[0] + tops[0]) / 2, (feet[-1] + tops[-1]) / 2])
    if min(abs((feet[-1] - feet[0]).real), abs((feet[-1] - feet[0]).imag)) < 1:
        canvas.solids.append(Box.around([feet[0], tops[0], tops[-1], feet[-1]], 1))
    for foot, top in zip(feet, tops, strict=True):
        if abs(top - foot) >= 8:
            canvas.arrow([top, foot] if bears else [foot, top], pen, head=7)


def _draw_lengthwise(
    scene: Scene,
    load: DistributedLoad,
    feet: Sequence[Point],
    pushes: Point,
    texts: tuple[str, str],
    colour: str,
) -> None:
    """Draw a load that acts along its member, as a row of short arrows beside it."""
    middle, across = (feet[0] + feet[-1]) / 2, unit(feet[-1] - feet[0]) * 1j
    sides = sorted((across, -across), key=lambda side: -dot(side, middle - scene.centre + UP))
    side = min(sides, key=lambda side: scene.depth_at(middle, side))
    offset = scene.depth_at(middle, side)
    offset += _STACK_GAP + 4 if offset else 11
    rail = [foot + side * offset for foot in feet]
    peak, (low, high) = max(load.intensities, key=abs), load.intensities
    for index, (start, end) in enumerate(pairwise(rail)):
        intensity = low + (high - low) * (index + 0.5) / (len(rail) - 1)
        half = pushes * (8 if intensity * peak >= 0 else -8)
        scene.canvas.arrow([(start + end) / 2 - half, (start + end) / 2 + half], Pen(colour, 1.3), head=7)
    scene.blocks.append(Block(feet[0], feet[-1], (rail[0] + 3 * side, rail[-1] + 3 * side)))
    _label_ends(scene, rail, side, texts, colour, signs=(1, 1))


def _label_ends(
    scene: Scene,
    tops: Sequence[Point],
    side: Point,
    texts: tuple[str, str],
    colour: str,
    signs: tuple[float, float],
) -> None:
    along = unit(tops[-1] - tops[0])
    if texts[0] == texts[1] and signs[0] * signs[1] > 0:
        outward = along * (1j if dot(along * 1j, side) > 0 else -1j)
        middles = [tops[0] + share * (tops[-1] - tops[0]) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        spots = [*(Spot(middle, outward) for middle in middles), Spot(tops[0], -along), Spot(tops[-1], along)]
        scene.canvas.label(Label(texts[0], spots, colour))
        return
    for text, top, away, sign in zip(texts, (tops[0], tops[-1]), (-along, along), signs, strict=True):
        outward = side if sign >= 0 else -side
        spots = [
            Spot(top, outward),
            Spot(top, unit(outward + away)),
            Spot(top, away),
            Spot(top, unit(outward - away)),
        ]
        scene.canvas.label(Label(text, spots, colour))
