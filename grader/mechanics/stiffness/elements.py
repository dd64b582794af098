"""One member as the stiffness method sees it: its matrix, its transformation and its fixed-end forces."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grader.mechanics.end_moments.fixed_end import of_load
from grader.mechanics.end_moments.span_loads import (
    PointCouple,
    PointForce,
    SpanLoad,
    Spread,
    loads_at_nodes,
    loads_on,
)
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import ROUND_OFF, Member, Span, Structure

from .numbering import Numbering

#: Places among a member's six end movements or forces, which are along it, across it and turning at each end.
AXIAL, BENDING, TURNING = [0, 3], [1, 2, 4, 5], [2, 5]


@dataclass(frozen=True, eq=False)
class Element:
    member: Member
    span: Span
    length: float
    #: EA and EI. Each is 0 where the member does not deform in that way.
    axial: float
    bending: float
    #: φ = 12EI/(GA_s L²).
    shear_ratio: float
    #: k′, 6 by 6, in its own axes.
    local: Array
    #: T: its six end movements, for a unit value of each numbered freedom.
    transformation: Array
    #: The indices of the freedoms at its ends, the near end first.
    codes: tuple[int, ...]
    loads: tuple[SpanLoad, ...]
    #: The end forces that hold it while every freedom is locked, by their cause.
    fixed_by_cause: dict[str, Array]
    #: Its end movements while every free freedom is locked.
    locked: Array

    @property
    def places(self) -> list[int]:
        """The end movements that it resists, which are the rows of its printed matrix."""
        return sorted(AXIAL * bool(self.axial) + BENDING * bool(self.bending))

    @property
    def fixed(self) -> Array:
        return added([np.zeros(6), *self.fixed_by_cause.values()])

    @property
    def in_global_axes(self) -> Array:
        """k = Tᵀk′T, with a row and a column for every numbered freedom."""
        return multiplied(self.transformation.T, multiplied(self.local, self.transformation))

    @property
    def equivalent_loads(self) -> Array:
        return multiplied(-self.transformation.T, self.fixed)


def added(terms: list[Array]) -> Array:
    """A sum that cancels is exactly zero."""
    total = np.sum(terms, axis=0)
    return np.where(np.abs(total) > 1e-11 * np.abs(terms).max(axis=0), total, 0.0)


def multiplied(left: Array, right: Array) -> Array:
    product = left @ right
    return np.where(np.abs(product) > 1e-12 * (np.abs(left) @ np.abs(right)), product, 0.0)


def local_matrix(length: float, axial: float, bending: float, shear_ratio: float = 0.0) -> Array:
    matrix = np.zeros((6, 6))
    matrix[np.ix_(AXIAL, AXIAL)] = axial / length * np.array([[1, -1], [-1, 1]])
    sway, mixed, near, far = 12 / length**2, 6 / length, 4 + shear_ratio, 2 - shear_ratio
    pattern = [
        [sway, mixed, -sway, mixed],
        [mixed, near, -mixed, far],
        [-sway, -mixed, sway, -mixed],
        [mixed, far, -mixed, near],
    ]
    matrix[np.ix_(BENDING, BENDING)] = bending / length / (1 + shear_ratio) * np.array(pattern)
    return matrix + 0.0


def element_of(numbering: Numbering, member: Member, loading: Loading, locked: Array) -> Element:
    structure, rigidities, span = numbering.structure, numbering.rigidities, numbering.span_of(member)
    length, rows = structure.length(span), numbering.end_rows(member)
    axial, bending = (
        0.0 if math.isinf(r) else r for r in (rigidities.axial(member), rigidities.bending(member))
    )
    ratio = 12 * bending / rigidities.shear(member) / length**2
    local, transformation = local_matrix(length, axial, bending, ratio), multiplied(rows, numbering.spread)
    loads = () if structure.kind == "truss" else tuple(_loads_on(structure, member, span))
    curvature = loading.curvatures.get(member.name, 0.0) * (1 if span == member.span else -1)
    moved = multiplied(rows, locked)
    causes = {
        "loads": _holding(structure, member, span, loads, ratio),
        "length": loading.elongations.get(member.name, 0.0) * local[0],
        "gradient": bending * curvature * np.array([0, 0, 1, 0, 0, -1]),
        "movement": multiplied(local, moved),
    }
    if numbering.is_plain_beam:
        causes["loads"][AXIAL] = 0.0
    if numbering.is_tied:
        resisted = transformation[np.abs(local).any(axis=1)]
        codes = [int(index) for row in resisted for index in np.flatnonzero(row)]
    else:
        codes = [
            index
            for joint in span
            for index in map(numbering.index, numbering.movements)
            if (freedom := numbering.freedoms[index]).joint == joint
            and (transformation[:, index].any() or freedom.way in numbering.axes[joint])
        ]
    fixed = {cause: forces + 0.0 for cause, forces in causes.items() if forces.any()}
    return Element(
        member,
        span,
        length,
        axial,
        bending,
        ratio,
        local,
        transformation,
        tuple(dict.fromkeys(codes)),
        loads,
        fixed,
        moved,
    )


def _loads_on(structure: Structure, member: Member, span: Span) -> Iterator[SpanLoad]:
    yield from loads_on(structure, span)
    cosine, sine = structure.direction(span)
    for joint, carrier, load in loads_at_nodes(structure):
        if carrier == member:
            at = structure.length(span) * (joint == span.end)
            yield PointCouple(at, -load.couple)
            if any(load.force):
                yield PointForce(at, load.force, load.force[0] * sine - load.force[1] * cosine)


def resultants(structure: Structure, span: Span, load: SpanLoad) -> Iterator[tuple[float, float, float]]:
    """Where each force of a load acts, and its components along the member's x′ and y′."""
    if isinstance(load, PointCouple):
        return
    cosine, sine = structure.direction(span)
    forces = (
        [(at, size, load.direction) for at, size in load.resultants()]
        if isinstance(load, Spread)
        else [(load.at, 1.0, load.force)]
    )
    for at, size, (x, y) in forces:
        along, across = (
            size * part * (abs(part) > ROUND_OFF * math.hypot(x, y))
            for part in (x * cosine + y * sine, y * cosine - x * sine)
        )
        yield at, along, across


def _holding(
    structure: Structure, member: Member, span: Span, loads: tuple[SpanLoad, ...], ratio: float
) -> Array:
    """The end moments come from the books' table, and the end forces from those by statics."""
    length, terms = structure.length(span), [np.zeros(6)]
    couples = -sum(load.clockwise for load in loads if isinstance(load, PointCouple))
    moments = np.zeros(2)
    if structure.section(member).rigid or member.is_bar:
        # It has no moments of its own to find, so any forces that balance its loads will do.
        ratio = 0.0
    else:
        moments = -added([moments, *(np.array(of_load(load, length)) for load in loads)])
    moments -= ratio / (1 + ratio) / 2 * (moments.sum() + couples)
    for moment in (*moments, couples):
        terms.append(np.array([0, 1, 0, 0, -1, 0]) * moment / length)
    terms.append(np.array([0, 0, moments[0], 0, 0, moments[1]]))
    for at, along, across in (each for load in loads for each in resultants(structure, span, load)):
        near, far = 1 - at / length, at / length
        terms.append(-np.array([along * near, across * near, 0, along * far, across * far, 0]))
    return added(terms)
