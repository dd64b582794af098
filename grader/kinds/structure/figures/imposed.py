"""Loads that are deformations: heat, a gradient, a misfit and a support's movement."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.core.units import NUMBER, TEMPERATURE, UnitSystem
from grader.drawing.canvas import RED, SMALL_SIZE, Label, Layer, Pen, Spot
from grader.drawing.geometry import DOWN, LEFT, RIGHT, UP, Point, heading
from grader.drawing.givens import amount, bare, customary
from grader.drawing.scene import Scene
from grader.mechanics.model import Gradient, Imposed, LengthChange, Structure, SupportMovement

from .member_labels import label_member

_MOVED = Pen(RED, 1.3, "4 3")


def in_words(structure: Structure, load: Imposed, units: UnitSystem) -> Iterator[str]:
    if isinstance(load, SupportMovement):
        yield from (f"the support at {load.joint} {text}" for text in _movements(load, units))
    elif isinstance(load, Gradient):
        warmer, cooler = _faces(structure, load)
        size = amount(abs(load.difference), TEMPERATURE, units)
        yield f"the {warmer} face of {load.member} is {size} warmer than the {cooler}"
    else:
        if load.heat:
            change = "warmed" if load.heat > 0 else "cooled"
            yield f"{load.member} is {change} by {amount(abs(load.heat), TEMPERATURE, units)}"
        if load.too_long:
            yield f"{load.member} was made {_misfit(load, units)}"


def imposed_notes(structure: Structure, units: UnitSystem) -> Iterator[str]:
    """The drawing has room only for the sizes of these."""
    for load in structure.loads:
        if isinstance(load, Gradient | SupportMovement):
            yield from (f"{text[0].upper()}{text[1:]}." for text in in_words(structure, load, units))


def _misfit(change: LengthChange, units: UnitSystem) -> str:
    size = customary(abs(change.too_long), "mm", "in", units)
    return f"{size} too {'long' if change.too_long > 0 else 'short'}"


def _movements(movement: SupportMovement, units: UnitSystem) -> Iterator[str]:
    right, up, *_ = movement.shift
    if up:
        yield f"{'rises' if up > 0 else 'settles'} {customary(abs(up), 'mm', 'in', units)}"
    if right:
        yield f"moves {customary(abs(right), 'mm', 'in', units)} {'right' if right > 0 else 'left'}"
    if movement.turn:
        sense = "anticlockwise" if movement.turn > 0 else "clockwise"
        yield f"turns {bare(abs(movement.turn), NUMBER, units)}\xa0rad {sense}"


def _warmer_side(structure: Structure, gradient: Gradient) -> complex:
    """With y up."""
    member = next(member for member in structure.members if member.name == gradient.member)
    return complex(*structure.direction(member)) * (1j if gradient.difference > 0 else -1j)


def _faces(structure: Structure, gradient: Gradient) -> tuple[str, str]:
    side = _warmer_side(structure, gradient)
    if abs(side.imag) > 0.3:
        return ("top", "bottom") if side.imag > 0 else ("bottom", "top")
    return ("right", "left") if side.real > 0 else ("left", "right")


def draw_imposed(scene: Scene, load: Imposed, units: UnitSystem) -> None:
    if isinstance(load, SupportMovement):
        _draw_movement(scene, load, units)
    elif isinstance(load, Gradient):
        _draw_gradient(scene, load, units)
    else:
        heat = f"ΔT = {'+' * (load.heat > 0)}{amount(load.heat, TEMPERATURE, units)}" if load.heat else ""
        texts = filter(None, (heat, _misfit(load, units) if load.too_long else ""))
        label_member(scene, load.member, f"{load.member}: {', '.join(texts)}", RED)


def _draw_gradient(scene: Scene, gradient: Gradient, units: UnitSystem) -> None:
    """A line along the warmer face."""
    member, side = scene.member(gradient.member), _warmer_side(scene.structure, gradient).conjugate()
    reach = scene.half_depth(member) + 2.5
    points = [scene.view.point(place) + reach * side for place in scene.course(member)]
    scene.canvas.line(points, Pen(RED, 2.0, "2 3"), Layer.LOADS)
    size = amount(abs(gradient.difference), TEMPERATURE, units)
    label_member(scene, member.name, f"+{size}", RED, side)


def _draw_movement(scene: Scene, movement: SupportMovement, units: UnitSystem) -> None:
    """The ground's new place is dashed, a fixed step away, since a real settlement is too small to see."""
    point = scene.at[movement.joint]
    toward, reach = scene.grounds.get(movement.joint, (DOWN, 24.0))
    foot = point + toward * reach
    if any(movement.shift):
        step = 13 * scene.view.direction(movement.shift)
        ends = [foot + step + side * toward * 17j for side in (-1, 1)]
        scene.canvas.line(ends, _MOVED, Layer.LOADS)
        scene.canvas.trace(ends, 2)
        _small_arrow(scene, foot + (toward * 8 if abs((step / toward).real) < 6 else 0), step)
        foot += step
    if movement.turn:
        ends = [foot + side * toward * 22j * heading(math.copysign(16, movement.turn)) for side in (-1, 1)]
        scene.canvas.line(ends, _MOVED, Layer.LOADS)
    ways = (DOWN, toward, *(toward * heading(turn) for turn in (40, -40)), RIGHT, LEFT, UP)
    sizes = [customary(abs(step), "mm", "in", units) for step in movement.shift if step]
    text = ", ".join(sizes + [f"{bare(abs(movement.turn), NUMBER, units)} rad"] * bool(movement.turn))
    spots = [Spot(foot + way * (4 if way == toward else 14), way) for way in ways]
    scene.canvas.label(Label(text, spots, RED, SMALL_SIZE, gap=4, rank=0))


def _small_arrow(scene: Scene, tail: Point, step: Point) -> None:
    tip, back = tail + step, -step / abs(step)
    scene.canvas.line([tail, tip], Pen(RED, 1.3), Layer.LOADS)
    scene.canvas.line(
        [tip, tip + back * (6 + 3j), tip + back * (6 - 3j)], Pen(RED, 0.8), Layer.LOADS, fill=RED
    )
