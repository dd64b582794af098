"""Follow-through to a deflection or a rotation.

By virtual work, the error in a deflection is the work of the unit load's forces through the deformations that
the student's wrong forces add. The unit load's own forces are taken to be right.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Member, Span
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.spans import legs
from grader.problem.parts import Part
from grader.problem.variants import Variant
from grader.statics.actions import bar_force
from grader.statics.pieces import Piece

from .asked_forces import asked_forces
from .errors_so_far import ErrorMap, Errors
from .follow_curves import curve_from_errors, own_curves

#: Errors are carried from joint to joint only through a truss that a student would solve whole.
MAX_JOINTS = 40


def deflections_following(
    variant: Variant, part: Part, earlier: list[MarkedAnswer], scenarios: list[Errors]
) -> Iterator[float]:
    query = part.query
    if not isinstance(query, q.Displacement) or part.kind != "number":
        return
    errors = list(_from_other_displacements(variant, query, earlier))
    for virtual in _virtual_systems(variant, query):
        unit = MemberForces(variant.analysis.equations, Loading(), virtual, 1.0)
        for scenario in scenarios:
            stretching = [_work_of_bars(variant, unit, bars) for bars in _bar_errors(variant, scenario)]
            errors += [a + b for a in stretching for b in _work_of_bending(variant, unit, scenario)]
        errors += _work_of_own_curves(variant, unit, earlier)
    yield from (part.key + error / file_units(variant, part) for error in set(errors))


def _virtual_systems(variant: Variant, query: q.Displacement) -> Iterator[Array]:
    """With one redundant, the unit load may stand on any of the structures left by releasing one force."""
    analysis = variant.analysis
    virtual, redundants = analysis.virtual_forces(query.joint, query.component), analysis.stability.redundants
    if not analysis.stability.degree:
        yield virtual
    elif analysis.stability.degree == 1:
        state, equations = redundants[:, 0], analysis.equations
        bars = [equations.column[member.name] for member in analysis.structure.members if member.is_bar]
        for column in (*range(equations.first_reaction, len(state)), *bars[:MAX_JOINTS]):
            if abs(state[column]) > 1e-9:
                yield virtual - state * virtual[column] / state[column]


def _from_other_displacements(
    variant: Variant, query: q.Displacement, earlier: list[MarkedAnswer]
) -> Iterator[float]:
    """As in the moment-area method: a wrong slope at one point turns the rest of the structure about it."""
    structure = variant.analysis.structure
    for step in earlier:
        source = step.part.query
        if step.is_right or step.part.kind != "number" or not isinstance(source, q.Displacement):
            continue
        error = (step.answer.value - step.part.key) * file_units(variant, step.part)
        if source.component == "rotation":
            (x0, y0), (x, y) = structure.joints[source.joint], structure.joints[query.joint]
            yield error * {"rotation": 1.0, "x": y0 - y, "y": x - x0}[query.component]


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


def _work_of_bars(variant: Variant, unit: MemberForces, errors: Mapping[str, float]) -> float:
    analysis = variant.analysis
    columns = {analysis.equations.column[name]: error for name, error in errors.items()}
    return float(
        sum(unit.unknowns[i] * analysis.flexibility.matrix[i, i] * error for i, error in columns.items())
    )


def _work_of_bending(variant: Variant, unit: MemberForces, errors: Errors) -> list[float]:
    """A student works from one end up to some joint, and from the other end for the rest."""
    spans, errors = asked_forces(variant).spans_that_bend(), replace(errors, telling=errors.wrong)
    forward, backward = (
        [
            _work(variant, unit, span, curve_from_errors(variant, "moment", span, errors, way))
            for span in spans
        ]
        for way in (True, False)
    )
    return [sum(forward[:split]) + sum(backward[split:]) for split in range(len(spans) + 1)]


def _work_of_own_curves(variant: Variant, unit: MemberForces, earlier: list[MarkedAnswer]) -> list[float]:
    """With each wrong moment function or diagram alone, and with all of them."""
    works = [
        _work(variant, unit, step.part.query.span, curve)
        for step in earlier
        if not step.is_right
        and isinstance(step.part.query, q.Function | q.Diagram)
        and step.part.query.quantity == "moment"
        for curve in own_curves(variant, "moment", None, step)
    ]
    return [*works, sum(works)] if works else []


def _work(variant: Variant, unit: MemberForces, span: Span, theirs: Piecewise) -> float:
    """The integral of m (their M − the true M) / EI, over as much of the span as their curve covers."""
    structure = variant.analysis.structure
    true, virtual = variant.analysis.forces.diagram("moment", span), unit.diagram("moment", span)
    total = 0.0
    for leg in legs(structure, span):
        low, high = max(leg.offset, theirs.start), min(leg.offset + leg.length, theirs.end)
        inner = (x for x in (*true.breaks, *theirs.breaks) if low < x < high)
        for left, right in pairwise(sorted({low, high, *inner})) if low < high else ():
            product = poly.multiply(virtual.local(left), poly.add(theirs.local(left), true.local(left), -1.0))
            total += poly.evaluate(poly.integral(product), right - left) * _one_over_ei(variant, leg.member)
    return total


def _one_over_ei(variant: Variant, member: Member) -> float:
    """A member that carries no load needs no section, and is then left out."""
    section = variant.analysis.structure.section(member)
    return 1 / (section.E * section.I) if section.E and section.I else 0.0
