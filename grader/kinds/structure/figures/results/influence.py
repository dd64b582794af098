"""The influence lines and envelopes behind a problem's moving-load parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Literal

from grader.core.units import FORCE, LENGTH, LINE_LOAD, Dimension, UnitSystem, over_rigidity
from grader.drawing.canvas import Figure
from grader.drawing.curves.plots import draw_envelope
from grader.drawing.givens import amount
from grader.drawing.sketches import Plot
from grader.mechanics import queries
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Quantity, Side, Structure, StructureError
from grader.mechanics.moving_loads.absolute import absolute_maximum
from grader.mechanics.moving_loads.influence import girder, influence_line, runway_joints
from grader.mechanics.moving_loads.placing import girder_section, worst_placement
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.spans import legs

from .diagrams import NAMES, unit_of

_ENVELOPE_STEPS = 40
_REFINEMENTS = 12


def influence_plots(analysis: Analysis, units: UnitSystem, asked: Sequence[queries.Query]) -> Iterator[Plot]:
    """Each line that is asked about; for an extreme, with the load standing where it is worst."""
    structure = analysis.structure
    ordinates: dict[queries.Effect, list[float]] = {}
    senses: dict[queries.Effect, dict[Literal["max", "min"], None]] = {}
    for query in asked:
        if line := queries.influence_line_of(query):
            ordinates.setdefault(line, []).extend([query.x] if hasattr(query, "x") else [])
            if isinstance(query, queries.MovingExtreme):
                senses.setdefault(query.effect, {})[query.sense] = None
    for effect, xs in ordinates.items():
        try:
            curve = influence_line(analysis, effect).curve
        except StructureError:
            continue
        name, unit = _name(effect, units)
        if structure.in_terms_of and isinstance(effect, queries.Displacement | queries.PointDisplacement):
            power = (effect.component != "rotation") + 2 * (structure.in_terms_of == "EI")
            unit = str(over_rigidity(units.unit(Dimension(length=power)), structure.in_terms_of))
        title = f"Influence line for {name}"
        stations = tuple((structure.joints[joint][0], joint) for joint in runway_joints(structure))
        if effect not in senses or structure.moving is None:
            yield Plot(curve, title, unit, stations, ordinates=tuple(xs))
            continue
        for sense in senses[effect]:
            worst = worst_placement(analysis, effect, sense)
            yield Plot(
                curve,
                f"{title}{f' ({unit})' * bool(unit)}, loaded for the {sense}imum",
                stations=stations,
                axles=tuple((axle.x, amount(axle.weight, FORCE, units)) for axle in worst.axles),
                covered=worst.covered,
                cover_label=amount(structure.moving.uniform, LINE_LOAD, units),
                ordinates=tuple(xs),
            )


def _name(effect: queries.Effect, units: UnitSystem) -> tuple[str, str]:
    """What the line is of, and the unit of its ordinates."""
    length = str(units.length)
    match effect:
        case queries.Reaction(joint, component):
            return f"the {f'{component} ' if component else ''}reaction at {joint}", length * (
                component == "moment"
            )
        case queries.BarForce(span):
            return f"the force in {span.name}", ""
        case queries.SectionForce(quantity, span, distance, side, joint_there):
            place = joint_there or f"{amount(distance, LENGTH, units)} from {span.start}"
            return f"{NAMES[quantity].lower()} {side} {place}", length * (quantity == "moment")
        case queries.PinForce(span, joint, component):
            return f"the {f'{component} ' if component else ''}force on {span.name} at {joint}", ""
        case queries.Displacement(joint, "rotation"):
            return f"the rotation of {joint}", f"rad/{units.force}"
        case queries.Displacement(joint, axis):
            return f"the {axis} deflection of {joint}", f"{length}/{units.force}"
        case queries.PointDisplacement(component, span, distance, side, joint_there):
            place = joint_there or f"{amount(distance, LENGTH, units)} from {span.start}"
            name = f"{component} deflection" if component in ("x", "y") else effect.quantity
            unit = "rad" if component == "rotation" else length
            return f"the {name} of {span.name} {side} {place}", f"{unit}/{units.force}"
    return "the thrust", ""


def envelope_figures(
    analysis: Analysis, units: UnitSystem, asked: Sequence[queries.Query], *, tension_side: bool
) -> Iterator[Figure]:
    """For each quantity of a beam that is asked about under its moving load."""
    structure = analysis.structure
    sought = [query.effect if isinstance(query, queries.MovingExtreme) else query for query in asked]
    absolute = {query.quantity for query in asked if isinstance(query, queries.AbsoluteMaximum)}
    at_sections = {
        effect.quantity
        for query, effect in zip(asked, sought, strict=True)
        if effect is not query and isinstance(effect, queries.SectionForce) and structure.kind == "beam"
    }
    for quantity in sorted(absolute | at_sections, reverse=True):
        stations = _girder_stations(structure)
        peaks = absolute_maximum(analysis, quantity).sections if quantity in absolute else ()
        least, most = (
            _bound(analysis, quantity, sense, [x for x, _ in stations], [peak.x for peak in peaks])
            for sense in ("min", "max")
        )
        title = f"{NAMES[quantity]} envelope"
        plot = Plot(most, title, unit_of(quantity, units), stations, is_moment=quantity == "moment")
        yield draw_envelope(least, most, plot, units, tension_side=tension_side)


def _girder_stations(structure: Structure) -> tuple[tuple[float, str], ...]:
    span = girder(structure)
    joints = [span.start, *(leg.far for leg in legs(structure, span))]
    return tuple((structure.joints[joint][0], joint) for joint in joints)


def _bound(
    analysis: Analysis, quantity: Quantity, sense: str, joints: Sequence[float], peaks: Sequence[float]
) -> Piecewise:
    """One side of the envelope: straight lines between exact values, which include its peaks."""
    sign, length = 1 if sense == "max" else -1, joints[-1] - joints[0]

    @cache
    def value(x: float, side: Side = "after") -> float:
        section = girder_section(analysis.structure, quantity, x, side)
        return worst_placement(analysis, section, "max" if sign > 0 else "min").value

    steps = [joints[0] + length * step / _ENVELOPE_STEPS for step in range(1, _ENVELOPE_STEPS)]
    exact = distinct([*joints, *peaks], 1e-7 * length)
    xs = sorted([*exact, *(x for x in steps if all(abs(x - other) > 1e-3 * length for other in exact))])
    noise = 1e-9 * max(abs(value(x)) for x in xs)
    for index, (before, x, after) in enumerate(zip(xs[:], xs[1:], xs[2:], strict=False), start=1):
        if x not in exact and min(sign * (value(x) - value(other)) for other in (before, after)) > noise:
            xs[index] = _summit(lambda at: sign * value(at), before, x, after)
    pieces = (
        (value(a), (value(b, "before" if b in exact else "after") - value(a)) / (b - a))
        for a, b in pairwise(xs)
    )
    return Piecewise(tuple(xs), tuple(pieces))


def _summit(height: Callable[[float], float], low: float, middle: float, high: float) -> float:
    """Halve the bracket about the highest point so far."""
    for _ in range(_REFINEMENTS):
        left, right = (low + middle) / 2, (middle + high) / 2
        brackets = (left, middle, right), (low, left, middle), (middle, right, high)
        low, middle, high = max(brackets, key=lambda bracket: height(bracket[1]))
    return middle
