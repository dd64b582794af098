"""How a student's forces differ from the true ones, and what that does to a sum of virtual work."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from grader.marking.so_far import MarkedAnswer
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.model import Member, Span, Structure
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.spans import legs
from grader.problem.variants import Variant
from grader.statics.actions import bar_force
from grader.statics.pieces import Piece

from .asked_forces import asked_forces
from .errors_so_far import ErrorMap, Errors
from .follow_curves import curve_from_errors, own_curves

#: Errors are carried from joint to joint only through a truss that a student would solve whole.
MAX_JOINTS = 40
#: Where both load cases are wrong, this many readings of each are tried together.
_MOST_PAIRED = 24


class Patch(NamedTuple):
    """A bending moment over part of a member, as a polynomial in the distance from the member's start."""

    member: Member
    low: float
    high: float
    terms: poly.Polynomial


class Deviation(NamedTuple):
    """One reading of a student's work: their forces less the true ones."""

    #: In the bar forces and the reactions, as unknowns of the solver.
    unknowns: Array
    moments: tuple[Patch, ...] = ()


def deviations(variant: Variant, earlier: list[MarkedAnswer], scenarios: list[Errors]) -> list[Deviation]:
    found = []
    for errors in scenarios:
        bending = _in_bending(variant, errors)
        for bars in _bar_errors(variant, errors):
            unknowns = _as_unknowns(variant, bars, errors)
            found += [Deviation(unknowns, moments) for moments in bending]
    nothing = np.zeros(variant.analysis.equations.matrix.shape[1])
    found += [Deviation(nothing, moments) for moments in _in_own_curves(variant, earlier)]
    return list({(each.unknowns.tobytes(), each.moments): each for each in found}.values())


def errors_in_work(
    analysis: Analysis,
    virtual: tuple[MemberForces, list[Deviation]],
    real: tuple[MemberForces, list[Deviation]],
) -> Iterator[float]:
    """What each reading of either load case, or of both, adds to the work of one through the other."""
    (unit, in_unit), (loaded, in_loaded) = virtual, real
    matrix = analysis.flexibility.matrix
    unit_moments = _moments_in(unit) if any(each.moments for each in in_loaded) else ()
    from_real = [
        float(unit.unknowns @ matrix @ each.unknowns) + _bending_work(analysis, unit_moments, each.moments)
        for each in in_loaded
    ]
    yield from from_real
    if not in_unit:
        return
    strains = analysis.flexibility.deformations(np.array(loaded.unknowns), loaded.loading, "virtual work")[0]
    moments, curvatures = _moments_in(loaded), loaded.loading.curvatures
    for index, first in enumerate(in_unit):
        alone = float(first.unknowns @ strains) + _bending_work(analysis, first.moments, moments)
        alone += sum(
            _area(each, (1.0,), each) * curvatures.get(each.member.name, 0.0) for each in first.moments
        )
        yield alone
        if index >= _MOST_PAIRED:
            continue
        for second, other in zip(in_loaded[:_MOST_PAIRED], from_real, strict=False):
            both = float(first.unknowns @ matrix @ second.unknowns)
            yield alone + other + both + _bending_work(analysis, first.moments, second.moments)


def errors_in_own_work(analysis: Analysis, unit: MemberForces, readings: list[Deviation]) -> Iterator[float]:
    """As `errors_in_work`, where the two load cases are the same one."""
    for each in readings:
        *_, both = errors_in_work(analysis, (unit, [each]), (unit, [each]))
        yield both


def _bending_work(analysis: Analysis, first: Iterable[Patch], second: Iterable[Patch]) -> float:
    return sum(
        _area(one, other.terms, other) / analysis.rigidities.bending(one.member)
        for one in first
        for other in second
        if one.member == other.member
    )


def _area(patch: Patch, weight: poly.Polynomial, within: Patch) -> float:
    low, high = max(patch.low, within.low), min(patch.high, within.high)
    area = poly.integral(poly.multiply(patch.terms, weight))
    return poly.evaluate(area, high) - poly.evaluate(area, low) if low < high else 0.0


def _moments_in(forces: MemberForces) -> tuple[Patch, ...]:
    return tuple(
        Patch(member, low, high, poly.shift(piece, -low))
        for member in forces.structure.members
        if not member.is_bar
        for low, high, piece in forces.member_diagram("moment", member).segments()
    )


def _differences(structure: Structure, span: Span, theirs: Piecewise, true: Piecewise) -> Iterator[Patch]:
    """Over as much of the span as their curve covers."""
    for leg in legs(structure, span):
        low, high = max(leg.offset, theirs.start), min(leg.offset + leg.length, theirs.end)
        inner = (x for x in (*true.breaks, *theirs.breaks) if low < x < high)
        for left, right in pairwise(sorted({low, high, *inner})) if low < high else ():
            error = Piecewise((0.0, right - left), (poly.add(theirs.local(left), true.local(left), -1.0),))
            if error.peak > 1e-9 * true.peak:
                start, end = sorted(map(leg.on_member, (left, right)))
                [terms] = (error.mirrored().scaled(-1.0) if leg.is_reversed else error).pieces
                yield Patch(leg.member, start, end, poly.shift(terms, -start))


def _in_bending(variant: Variant, errors: Errors) -> list[tuple[Patch, ...]]:
    """A student works from one end up to some joint, and from the other end for the rest."""
    analysis, errors = variant.analysis, replace(errors, telling=errors.wrong)
    spans = [] if analysis.structure.is_curved else asked_forces(variant).spans_that_bend()

    def along(span: Span, *, from_start: bool) -> tuple[Patch, ...]:
        theirs = curve_from_errors(variant, "moment", span, errors, from_start)
        return tuple(_differences(analysis.structure, span, theirs, analysis.forces.diagram("moment", span)))

    forward, backward = ([along(span, from_start=way) for span in spans] for way in (True, False))
    return [sum(forward[:split] + backward[split:], ()) for split in range(len(spans) + 1)]


def _in_own_curves(variant: Variant, earlier: list[MarkedAnswer]) -> list[tuple[Patch, ...]]:
    """With each wrong moment function or diagram alone, and with all of them."""
    structure, forces = variant.analysis.structure, variant.analysis.forces
    found = [
        tuple(_differences(structure, query.span, curve, forces.diagram("moment", query.span)))
        for step in earlier
        if not step.is_right and not structure.is_curved
        if isinstance(query := step.part.query, q.Function | q.Diagram) and query.quantity == "moment"
        for curve in own_curves(variant, "moment", None, step)
    ]
    return [*found, sum(found, ())] if found else []


def _as_unknowns(variant: Variant, bars: Mapping[str, float], errors: Errors) -> Array:
    equations, size = variant.analysis.equations, variant.analysis.structure.size
    found = np.zeros(equations.matrix.shape[1])
    for name, error in bars.items():
        found[equations.column[name]] = error
    for column, reaction in enumerate(asked_forces(variant).reactions, equations.first_reaction):
        found[column] = errors.wrong.get(reaction, 0.0) / (size if reaction.component == "moment" else 1.0)
    return found


def _bar_errors(variant: Variant, errors: Errors) -> Iterator[Mapping[str, float]]:
    """Possible sets of errors in the bar forces.

    One has only the bars that were asked. Others carry those errors on by the method of joints, starting from
    either end of the truss.
    """
    structure = variant.analysis.structure
    bars = {bar_force(member.name) for member in structure.members if member.is_bar}
    for source in (errors.wrong, errors.given | errors.wrong):
        yield {unknown.member: error for unknown, error in source.items() if unknown in bars}
    if structure.kind == "truss" and len(structure.joints) <= MAX_JOINTS:
        order = sorted(structure.joints, key=structure.joints.__getitem__)
        yield from (_carried_through_joints(variant, errors, joints) for joints in (order, order[::-1]))


def _carried_through_joints(variant: Variant, errors: Errors, order: list[str]) -> dict[str, float]:
    assembly, found = asked_forces(variant).assembly, ErrorMap(errors.wrong)
    unknown = assembly.link_of.keys() - errors.given.keys()
    joints = [assembly.isolate(frozenset([Piece("joint", joint)])) for joint in order]
    sums = [
        assembly.axes.forces_along(tuple(axis)) for axis in np.eye(assembly.structure.dimensions).tolist()
    ]

    def solve_next_joint() -> bool:
        for joint in joints:
            bars = [bar for bar in joint.internal_forces if bar in unknown]
            for balances in combinations(sums, len(bars)) if bars else ():
                equations = [joint.equation(balance) for balance in balances]
                square = [[equation.coefficients.get(bar, 0.0) for bar in bars] for equation in equations]
                if abs(np.linalg.det(square)) > 1e-6:
                    forces = np.linalg.solve(square, [-equation.residual(found) for equation in equations])
                    found.update(zip(bars, forces.tolist(), strict=True))
                    unknown.difference_update(bars)
                    return True
        return False

    while solve_next_joint():
        pass
    return {bar.member: found[bar] for bar in assembly.link_of}
