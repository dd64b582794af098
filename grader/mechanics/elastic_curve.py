"""Answers that are read off the elastic curve: values at a point, extremes, functions and shapes."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from . import polynomials as poly
from . import queries as q
from .analysis import Analysis
from .curved.arches import rib, x_at
from .matrix.forces import Forces
from .model import ROUND_OFF, Imposed, Side, Span, Structure, StructureError, Vector
from .movement import Movement
from .piecewise import Extremum, Interval, Piecewise, distinct, rank
from .spans import distance_to, left_to_right, legs


def normal_at(structure: Structure, span: Span, distance: float) -> Vector:
    """The unit vector to the left of someone walking along the span. On an arch, it is square to the rib."""
    if not structure.is_curved:
        cosine, sine = structure.direction(span)
        return -sine + 0.0, cosine
    cosine, sine = rib(structure).tangent(x_at(structure, span, distance))
    way = math.copysign(1.0, structure.direction(span)[0])
    return -way * sine + 0.0, way * cosine


def line_of(structure: Structure, query: q.PointDisplacement) -> Vector | None:
    """The direction in which a deflection is positive. None for a rotation."""
    if query.component == "normal":
        return normal_at(structure, query.span, query.distance)
    return {"x": (1.0, 0.0), "y": (0.0, 1.0)}.get(query.component)


def is_read_off_curve(structure: Structure, query: q.PointDisplacement) -> bool:
    """Whether it is a rotation, or a deflection square to its straight span."""
    line, (run, rise) = line_of(structure, query), structure.direction(query.span)
    return line is None or abs(line[0] * run + line[1] * rise) < ROUND_OFF


def on_a_member(structure: Structure, query: q.Displacement) -> q.PointDisplacement | None:
    """A joint's movement as a point of some member's elastic curve, if it is one."""
    joint = query.joint
    component: Literal["x", "y", "rotation"] = (
        "rotation" if query.component == "rotation" else "x" if query.component == "x" else "y"
    )
    for member in structure.members_at[joint] if structure.kind != "truss" else ():
        if component == "rotation":
            moves_with_it = structure.body_at(member, joint) is None or not structure.is_rigid(joint)
        else:
            moves_with_it = (member.name, joint, "shear") not in structure.releases
        span = left_to_right(structure, member.span)
        point = q.PointDisplacement(component, span, distance_to(structure, span, joint), "at", joint)
        if moves_with_it and not member.is_bar and is_read_off_curve(structure, point):
            return point
    return None


def at_point(analysis: Analysis, forces: Forces, query: q.PointDisplacement) -> float:
    quantity = "rotation" if query.component == "rotation" else "deflection"
    movement, line = analysis.movement(forces, f"a {quantity}"), line_of(analysis.structure, query)
    movement.require_held(query.span, line)
    noise = movement.noise / (1.0 if line else analysis.structure.size)

    def value(side: Side) -> float:
        x, y, rotation = movement.of_point(query.span, query.distance, side)
        return x * line[0] + y * line[1] if line else rotation

    found = value(query.side)
    if query.side == "at" and not math.isclose(found, value("before"), rel_tol=1e-6, abs_tol=100 * noise):
        start, place = f"{quantity} in {query.span.name}", query.joint or f"{query.distance:g}"
        raise StructureError(
            f"the {start} is different on each side of {place}; "
            f"ask for “{start} before {place}” or “{start} after {place}”"
        )
    return found if abs(found) > noise else 0.0


def curve(analysis: Analysis, quantity: q.CurveQuantity, span: Span) -> Piecewise:
    movement = analysis.movement(analysis.forces, f"a {quantity}")
    return movement.deflection(span) if quantity == "deflection" else movement.rotation(span)


def noise_in(analysis: Analysis, quantity: q.CurveQuantity) -> float:
    noise = analysis.movement(analysis.forces, f"a {quantity}").noise
    return noise if quantity == "deflection" else noise / analysis.structure.size


def searched_spans(structure: Structure, query: q.CurveExtreme) -> list[Span]:
    """Each member as its deflection is signed: left to right in a beam, and as it is named in a frame."""
    if query.span:
        return [query.span]
    spans = [member.span for member in structure.members if not member.is_bar]
    if structure.kind == "frame":
        return spans
    return [left_to_right(structure, span) for span in spans]


def extreme(analysis: Analysis, query: q.CurveExtreme) -> Extremum:
    noise, spans = noise_in(analysis, query.quantity), searched_spans(analysis.structure, query)
    found = [curve(analysis, query.quantity, span).extreme(query.sense, noise) for span in spans]
    value, places = max(found, key=lambda extremum: rank(extremum.value, query.sense))
    return Extremum(value if abs(value) > noise else 0.0, places)


def function(analysis: Analysis, query: q.CurveFunction) -> poly.Polynomial | Piecewise:
    whole = curve(analysis, query.quantity, query.span).scaled(query.sign)
    return as_function(whole.between(query.start, query.end), noise_in(analysis, query.quantity))


def as_function(stretch: Piecewise, noise: float) -> poly.Polynomial | Piecewise:
    """One polynomial in x if that is all it takes, and otherwise its pieces."""
    stretch = stretch.simplified(noise)
    if len(stretch.pieces) > 1:
        return stretch
    terms = poly.trim(poly.shift(stretch.pieces[0], -stretch.start), stretch.end, noise)
    return tuple(term + 0.0 for term in terms)


def sign_changes(line: Piecewise, noise: float) -> list[Interval]:
    """Where the curve passes from one side of zero to the other, in order. It may rest on zero between."""
    stretches = sorted((*part, sign) for sign in (1, -1) for part in line.parts_with_sign(sign, noise))
    return [(end, start) for (_, end, before), (start, _, after) in pairwise(stretches) if before != after]


def contraflexures(moment: Piecewise, span: Span, noise: float) -> tuple[Interval, ...]:
    if found := sign_changes(moment, noise):
        return tuple(found)
    raise StructureError(
        f"the bending moment does not change sign inside {span.name}, so it has no point of contraflexure"
    )


def unscaled_movement(analysis: Analysis) -> Movement:
    """The movement to some scale, for which the ratios of the rigidities are often enough."""
    structure = analysis.structure
    needs_values = (
        any(isinstance(load, Imposed) for load in structure.loads)
        or any(support.stiffness or support.turning for support in structure.supports)
        or any(section.shear_area for section in structure.sections.values())
    )
    if not (analysis.rigidities.is_absolute or structure.in_terms_of or needs_values):
        analysis = Analysis(replace(structure, in_terms_of="EA" if structure.kind == "truss" else "EI"))
    return analysis.movement(analysis.forces, "a deflected shape")


def shape(analysis: Analysis, query: q.DeflectedShape) -> Piecewise:
    """With a greatest size of 1, and a break at each joint, crest and change of curvature."""
    line = unscaled_movement(analysis).deflection(query.span)
    if not line.peak:
        raise StructureError(f"{query.span.name} does not deflect, so it has no shape to sketch")
    line = line.scaled(1 / line.peak)
    marks = [x for x, _ in line.turning_points()] + [
        leg.offset for leg in legs(analysis.structure, query.span)
    ]
    marks += (
        x for change in sign_changes(line.derivative().derivative(), 1e-7 / line.end**2) for x in change
    )
    inner = (
        x for x in distinct(marks, 1e-4 * line.end) if all(abs(x - b) > 1e-4 * line.end for b in line.breaks)
    )
    breaks = sorted([*line.breaks, *inner])
    return Piecewise(tuple(breaks), tuple(line.local(x) for x in breaks[:-1]))


def zero_band(analysis: Analysis, quantity: q.CurveQuantity) -> float:
    """What passes for a key of zero: 0.1% of the greatest movement of that kind, anywhere on the members."""
    structure, movement = analysis.structure, analysis.movement(analysis.forces, f"a {quantity}")
    points = [
        movement.of_point(member.span, structure.length(member) * step / 8)
        for member in structure.members
        if not member.is_bar
        for step in range(9)
    ]
    move = max(math.hypot(point.x, point.y) for point in points)
    turn = max(abs(point.rotation) for point in points)
    return 1e-3 * (move if quantity == "deflection" else turn or move / structure.size)
