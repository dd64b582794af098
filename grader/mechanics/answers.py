"""Answers that are read off the solved structure, and that several asks share."""

from __future__ import annotations

from . import polynomials as poly
from . import queries as q
from .analysis import Analysis
from .curved.forces import CurvedForces
from .effects import effect_value
from .model import Quantity, Span, Structure, StructureError
from .piecewise import Extremum, Piecewise, rank
from .spans import left_to_right


def of_effect(analysis: Analysis, query: q.Effect) -> float:
    return effect_value(analysis, analysis.forces, query)


def bending_spans(structure: Structure) -> list[Span]:
    """Each member as its moments are signed: left to right in a beam, and as it is named in a frame."""
    members = [member for member in structure.members if not member.is_bar] or structure.members
    if structure.kind == "frame":
        return [member.span for member in members]
    return [left_to_right(structure, member.span) for member in members]


def searched_spans(structure: Structure, query: q.Extreme) -> list[Span]:
    if query.span:
        return [query.span]
    if query.quantity == "axial":
        return [member.span for member in structure.members if not (member.is_bar and structure.is_curved)]
    return bending_spans(structure)


def extreme(analysis: Analysis, query: q.Extreme) -> Extremum:
    forces, structure = analysis.forces, analysis.structure
    found = [forces.extreme(query.quantity, span, query.sense) for span in searched_spans(structure, query)]
    value, where = max(found, key=lambda extremum: rank(extremum.value, query.sense))
    return Extremum(forces.clean(value, query.quantity), where)


def diagram(analysis: Analysis, quantity: Quantity, span: Span) -> Piecewise:
    forces = analysis.forces
    if isinstance(forces, CurvedForces) and not forces.is_polynomial(quantity):
        raise StructureError(f"the {quantity} along this curve is not a polynomial; ask for it at a section")
    return forces.diagram(quantity, span).simplified(10 * forces.noise(quantity))


def function(analysis: Analysis, query: q.Function) -> poly.Polynomial:
    noise = 10 * analysis.forces.noise(query.quantity)
    curve = diagram(analysis, query.quantity, query.span).between(query.start, query.end)
    if len(curve.pieces) > 1:
        name, origin = query.signed_along.name, f" with x from {query.span.start}" * query.is_backward
        raise StructureError(
            f"the {query.quantity} in {name} changes its formula at {curve.breaks[1]:g}; ask for "
            f"“{query.quantity} function in {name} from {query.start:g} to {curve.breaks[1]:g}{origin}”"
        )
    terms = poly.trim(poly.shift(curve.pieces[0], -query.start), query.end, noise)
    return tuple(query.sign * term + 0.0 for term in terms)


def is_a_moment(query: q.Query) -> bool:
    return "moment" in (getattr(query, "quantity", None), getattr(query, "component", None))
