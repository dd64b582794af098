"""The marks of a sketch, in words."""

from __future__ import annotations

import math

from grader.core.printing import number
from grader.core.prose import listed_in_full
from grader.core.units import UnitSystem
from grader.drawing import sketches
from grader.drawing.curves.ordinates import describe_curve
from grader.drawing.scene import Scene
from grader.drawing.sketches import Mark, Place
from grader.kinds.structure.figures.description import way
from grader.mechanics.model import Vector


def describe_mark(scene: Scene, mark: Mark, units: UnitSystem) -> str:
    def name(place: Place) -> str:
        return place if isinstance(place, str) else _place_name(scene, place, units)

    match mark:
        case sketches.Force(at, direction, text):
            return f"{text or 'a force'} {way(direction)} at {name(at)}"
        case sketches.Couple(at, text, is_anticlockwise):
            return f"{text or 'a couple'} {'anti' * is_anticlockwise}clockwise at {name(at)}"
        case sketches.Spread(load, texts):
            sizes = " to ".join(dict.fromkeys(text or "0" for text in texts))
            return f"a distributed load of {sizes} on {load.span.name}"
        case sketches.CutFace(span, _, _, axial, shear, moment):
            texts_shown = [text for text in (axial, shear, moment) if text]
            return f"{listed_in_full(texts_shown)} at the cut in {span.name}, in the positive sense"
        case sketches.CutLine(members):
            return f"a cut through {listed_in_full(members)}"
        case sketches.Spot(at, text, is_hinge):
            return f"{'an assumed hinge' if is_hinge else 'the point'} {text} at {name(at)}".replace(
                "  ", " "
            )
        case sketches.MemberLabel(member, text):
            return f"{member}: {text}"
        case sketches.Curve(_, words):
            return words
        case sketches.CurvedLoad(intensity, _, text):
            values = describe_curve(intensity, 1e-7 * intensity.peak)
            return f"the load {text}, positive upward and against x in {units.length}: {values}"
        case sketches.Distance(start, _, "x"):
            return f"x, from {name(start)} to the cut"
        case sketches.Distance(start, end, text, axis):
            return f"{text}{f' along {axis}' if axis else ''} from {name(start)} to {name(end)}"
    return ""


def _place_name(scene: Scene, place: Vector, units: UnitSystem) -> str:
    """A schematic line is not the true one, so nothing that is only drawn on it is given as a number."""
    gap = 1e-7 * scene.structure.size
    if joint := next((name for name, at in scene.shape.joints.items() if math.dist(at, place) < gap), None):
        return joint
    if place == scene.shape.lowest:
        return "the bottom of the curve"
    coordinates = [number(round(value, 9)) for value in place]
    if scene.shape.is_schematic:
        return f"x = {coordinates[0]} {units.length}"
    return f"({', '.join(coordinates)}) {units.length}"
