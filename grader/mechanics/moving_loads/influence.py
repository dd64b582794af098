"""Influence lines, as exact piecewise polynomials in x.

Between joints and sections a line is straight in a determinate structure or under a deck, and otherwise
a cubic. So two or four unit-load cases fix each piece exactly.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from grader.core.caching import cached_property
from grader.mechanics import polynomials as poly
from grader.mechanics.analysis import Analysis
from grader.mechanics.approximate.assumptions import assumed_hinges
from grader.mechanics.curved.arches import chain, x_at
from grader.mechanics.effects import effect_value, signed_thrust
from grader.mechanics.matrix.forces import Forces, jump_error
from grader.mechanics.model import ROUND_OFF, PointLoad, Side, Span, Structure, StructureError
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.queries import (
    Effect,
    OfMovement,
    PinForce,
    PointDisplacement,
    Reaction,
    SectionForce,
    Thrust,
)
from grader.mechanics.spans import legs, point_on, span_length


@dataclass(frozen=True)
class InfluenceLine:
    curve: Piecewise
    #: Gives the ordinate with the load on the very first or last joint.
    on_end: Callable[[float], float]

    @cached_property
    def on_ends(self) -> tuple[float, float]:
        """Beside a section at an end, these differ from the curve."""
        return self.on_end(self.curve.start), self.on_end(self.curve.end)


def girder(structure: Structure) -> Span:
    """The level run of members that carries moving loads, left to right."""
    if structure.kind == "arch":
        first, *_, last = chain(structure)
        return Span(first, last)
    if structure.kind == "truss":
        raise StructureError("a moving load on a truss needs a deck: the joints through which it arrives")
    level = [m for m in structure.members if not m.is_bar and abs(structure.direction(m)[1]) < ROUND_OFF]
    joints = {joint for member in level for joint in member.span}
    if structure.deck:
        joints = {j for j in joints if structure.joints[j][1] == structure.joints[structure.deck[0]][1]}
    ordered = sorted(joints, key=lambda joint: structure.joints[joint][0])
    heights = [structure.joints[joint][1] for joint in ordered]
    if not ordered or max(heights) - min(heights) > ROUND_OFF * structure.size:
        raise StructureError("a moving load needs one level girder to run on, or a deck")
    return Span(ordered[0], ordered[-1])


def runway_joints(structure: Structure) -> list[str]:
    """The joints that a moving load passes, left to right."""
    if structure.deck:
        return sorted(structure.deck, key=lambda joint: structure.joints[joint][0])
    span = girder(structure)
    return [span.start, *(leg.far for leg in legs(structure, span))]


def runway(analysis: Analysis) -> list[float]:
    """The x of each of those joints."""
    if "runway" not in analysis.memo:
        _require_linear(analysis)
        structure = analysis.structure
        analysis.memo["runway"] = [structure.joints[joint][0] for joint in runway_joints(structure)]
    xs: list[float] = analysis.memo["runway"]
    return xs


def loads_at(structure: Structure, x: float, weight: float = 1.0) -> list[PointLoad]:
    """A downward load at x, as the structure receives it."""
    if not structure.deck:
        span = girder(structure)
        return [PointLoad((0.0, -weight), span=span, distance=x - structure.joints[span.start][0])]
    joints = runway_joints(structure)
    xs = [structure.joints[joint][0] for joint in joints]
    flat = (0.0,) * (structure.dimensions - 2)
    panel = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    share = (x - xs[panel - 1]) / (xs[panel] - xs[panel - 1])
    return [
        PointLoad((0.0, -weight * (1 - share), *flat), joint=joints[panel - 1]),
        PointLoad((0.0, -weight * share, *flat), joint=joints[panel]),
    ]


def _require_linear(analysis: Analysis) -> None:
    if analysis.is_funicular or analysis.structure.method == "tension diagonals":
        raise StructureError(
            "this structure changes with where the load stands, so it has no influence lines"
        )


def unit_case(analysis: Analysis, x: float) -> Forces:
    _require_linear(analysis)
    key = "unit load", x
    if key not in analysis.memo:
        analysis.memo[key] = analysis.forces_under(loads_at(analysis.structure, x))
    forces: Forces = analysis.memo[key]
    return forces


def section_x(structure: Structure, section: SectionForce | PointDisplacement) -> float:
    if structure.is_curved:
        return x_at(structure, section.span, section.distance)
    return point_on(structure, section.span, section.distance)[0]


def is_a_size(structure: Structure, effect: Effect) -> bool:
    """Whether the effect is the magnitude of a resultant, to which superposition does not apply."""
    if isinstance(effect, Reaction) and effect.component is None:
        support = next(support for support in structure.supports if support.joint == effect.joint)
        return len(support.directions(structure.dimensions)) > 1
    return isinstance(effect, PinForce) and effect.component is None


def influence_line(analysis: Analysis, effect: Effect) -> InfluenceLine:
    key = "influence", effect
    if key not in analysis.memo:
        if isinstance(effect, Thrust):
            require_one_thrust(analysis)
        if isinstance(effect, Reaction | PinForce) and is_a_size(analysis.structure, effect):
            analysis.memo[key] = _line_of_a_size(analysis, effect)
        elif isinstance(effect, SectionForce) and effect.side == "at":
            analysis.memo[key] = _line_at_a_section(analysis, effect)
        else:
            analysis.memo[key] = _fit(analysis, effect)
    line: InfluenceLine = analysis.memo[key]
    return line


def _line_of_a_size(analysis: Analysis, effect: Reaction | PinForce) -> InfluenceLine:
    line = _fit(analysis, replace(effect, component="y"))
    sideways = (
        _fit(analysis, replace(effect, component=axis)) for axis in "xz"[: analysis.structure.dimensions - 1]
    )
    if line.curve.extreme("min").value < -ROUND_OFF or any(other.curve.peak for other in sideways):
        raise StructureError(
            f"the force at {effect.joint} changes direction as the load moves; ask for its x or y"
        )
    return line


def require_one_thrust(analysis: Analysis, *standing: Forces) -> None:
    """A thrust is a magnitude, so superposition holds only if it never changes direction."""
    pushes = [signed_thrust(unit_case(analysis, x)) for x in runway(analysis)]
    pushes += [signed_thrust(unit_case(analysis, sum(ends) / 2)) for ends in pairwise(runway(analysis))]
    pushes += map(signed_thrust, standing)
    if min(pushes) < 0 < max(pushes):
        raise StructureError("the thrust changes direction as the load moves; ask for “reaction … x”")


def _line_at_a_section(analysis: Analysis, effect: SectionForce) -> InfluenceLine:
    after = _fit(analysis, replace(effect, side="after"))
    if any(
        abs(leg.offset - effect.distance) <= after.curve.gap
        for leg in legs(analysis.structure, effect.span)[1:]
    ):
        before = _fit(analysis, replace(effect, side="before")).curve
        xs = [low + (high - low) / 3 for curve in (before, after.curve) for low, high, _ in curve.segments()]
        if any(abs(before.value(x) - after.curve.value(x)) > 1e-7 * max(before.peak, 1) for x in xs):
            raise jump_error(effect.quantity, effect.span, effect.distance)
    return after


def _fit(analysis: Analysis, effect: Effect) -> InfluenceLine:
    structure = analysis.structure
    xs = runway(analysis)
    if isinstance(effect, SectionForce | PointDisplacement) and not structure.deck:
        x, gap = section_x(structure, effect), ROUND_OFF * structure.size
        xs = distinct([*xs, x], gap) if xs[0] < x < xs[-1] - gap else xs
    if structure.method == "gravity" and not structure.deck:
        kinks = (point_on(structure, *hinge)[0] for hinge in assumed_hinges(structure))
        xs = distinct([*xs, *kinks], ROUND_OFF * structure.size)
    is_cubic = (analysis.stability.degree and not analysis.is_approximate) or isinstance(effect, OfMovement)
    shares: tuple[float, ...] = (
        (0.0, 1.0) if structure.deck else (0.1, 0.35, 0.65, 0.9) if is_cubic else (0.25, 0.75)
    )

    if is_cubic and structure.kind == "arch":
        xs, shares = _for_a_rib(structure, xs)

    def ordinate(x: float) -> float:
        return effect_value(analysis, unit_case(analysis, x), effect)

    pieces = []
    for low, high in pairwise(xs):
        places = [low * (1 - share) + high * share for share in shares]
        pieces.append(poly.through([x - low for x in places], [ordinate(x) for x in places]))
    curve = Piecewise(tuple(xs), tuple(pieces))
    return InfluenceLine(
        curve.simplified(ROUND_OFF * curve.peak),
        lambda x: ordinate(x) if may_jump_at(structure, effect, x) else curve.value(x),
    )


def has_quartic_lines(structure: Structure) -> bool:
    """Whether it is a parabolic arch with secant EI, whose rib only bends."""
    sections = [structure.section(member) for member in structure.members if not member.is_bar]
    return structure.shape == "parabola" and all(
        s.secant and not (s.has_area or s.shear_area) for s in sections
    )


def has_polynomial_line(analysis: Analysis, effect: Effect) -> bool:
    depends_on_bending = analysis.stability.degree or isinstance(effect, OfMovement)
    return (
        analysis.structure.kind != "arch" or not depends_on_bending or has_quartic_lines(analysis.structure)
    )


def _for_a_rib(structure: Structure, xs: list[float]) -> tuple[list[float], tuple[float, ...]]:
    """The breaks of an arch's line that depends on how the rib bends, and where to sample each piece.

    The line is a quartic for a parabola with secant EI that only bends. Any other is followed closely by
    short pieces of the sixth degree.
    """
    if has_quartic_lines(structure):
        return xs, (0.05, 0.25, 0.5, 0.75, 0.95)
    breaks = [low + (high - low) * share for low, high in pairwise(xs) for share in (0.0, 0.15, 0.5, 0.85)]
    return [*breaks, xs[-1]], (0.01, 0.11, 0.28, 0.5, 0.72, 0.89, 0.99)


def may_jump_at(structure: Structure, effect: Effect, x: float) -> bool:
    if isinstance(effect, SectionForce):
        return (
            effect.quantity != "moment"
            and abs(section_x(structure, effect) - x) <= ROUND_OFF * structure.size
        )
    return not isinstance(effect, Reaction | OfMovement)


def needs_its_own_case(structure: Structure, effect: Effect, x: float, side: Side) -> bool:
    """Whether the line cannot give this ordinate: it is a size, or the load is right beside the section."""
    if not isinstance(effect, SectionForce):
        return is_a_size(structure, effect)
    ends = 0.0, span_length(structure, effect.span)
    is_inside_an_end = any(abs(effect.distance - end) <= ROUND_OFF * structure.size for end in ends)
    has_a_side = effect.side != "at" or is_inside_an_end
    return has_a_side and side == "at" and not structure.deck and may_jump_at(structure, effect, x)


def ordinate_at(analysis: Analysis, effect: Effect, x: float, side: Side) -> float:
    structure = analysis.structure
    first, *_, last = runway(analysis)
    if not first - ROUND_OFF * structure.size <= x <= last + ROUND_OFF * structure.size:
        raise StructureError(
            f"x = {x:g} is off the structure, on which the load runs from {first:g} to {last:g}"
        )
    if needs_its_own_case(structure, effect, x, side):
        return effect_value(analysis, unit_case(analysis, x), effect)
    curve = influence_line(analysis, effect).curve
    value, noise = curve.value(x, side), ROUND_OFF * curve.peak
    if side == "at" and abs(value - curve.value(x, "before")) > 100 * noise:
        raise StructureError(
            f"the influence line jumps at x = {x:g}; ask for it “before x = {x:g}” or “after x = {x:g}”"
        )
    return value if abs(value) > noise else 0.0


def travelling_loads(structure: Structure) -> list[PointLoad]:
    """A unit load in each panel that a moving load crosses."""
    xs = [structure.joints[joint][0] for joint in runway_joints(structure)]
    return [load for left, right in pairwise(xs) for load in loads_at(structure, (left + right) / 2)]
