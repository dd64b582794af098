"""The equilibrium of every joint, as A x = b.

x holds each truss bar's force, or each frame member's N, V and M at its start, and then the reactions.
Moments are divided by the structure's size, so that A is the same in every system of units.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.mechanics.model import Member, Quantity, Structure, StructureError, Vector
from grader.mechanics.supports import Support

from .loading import Loading

Array = NDArray[np.float64]


class Term(NamedTuple):
    weight: float
    member: Member
    quantity: Quantity
    distance: float


#: Terms that add up to zero: a release, or an assumption of an approximate method.
Condition = tuple[Term, ...]


class ReactionColumn(NamedTuple):
    support: Support
    #: None for the moment.
    direction: Vector | None


class Equations:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.dimensions = structure.dimensions
        self.is_truss = structure.kind == "truss"
        self.width = 1 if self.is_truss else 3
        self.row = {joint: self.dimensions * i for i, joint in enumerate(structure.joints)}
        self.column = {member.name: self.width * i for i, member in enumerate(structure.members)}
        self.first_reaction = self.width * len(structure.members)
        self.reactions = [
            ReactionColumn(support, restraint.direction)
            for support in structure.supports
            for restraint in support.restraints(self.dimensions)
            if restraint.direction or not self.is_truss
        ]
        #: One moment equation for each body that can turn by itself at a joint.
        self.turn_row: dict[tuple[str, Hashable], int] = {}
        self.end_rows: dict[str, tuple[int, int]] = {}
        self.releases: list[Condition] = []
        self.matrix = self._truss_matrix() if self.is_truss else self._frame_matrix()
        for column, (support, direction) in enumerate(self.reactions, self.first_reaction):
            if direction is None:
                self.matrix[self.turn_row[support.joint, None], column] = 1.0
            else:
                for row, share in enumerate(direction, self.row[support.joint]):
                    self.matrix[row, column] = share

    @property
    def reaction_flexibilities(self) -> list[float]:
        """How far each reaction's support gives under a unit value of its unknown."""
        return [
            restraint.flexibility * (1.0 if restraint.direction else self.structure.size**2)
            for support in self.structure.supports
            for restraint in support.restraints(self.dimensions)
            if restraint.direction or not self.is_truss
        ]

    def _blank(self, rows: int) -> Array:
        return np.zeros((rows, self.first_reaction + len(self.reactions)))

    def _truss_matrix(self) -> Array:
        joints, row = self.structure.joints, self.row
        matrix = self._blank(self.dimensions * len(joints))
        axes = range(self.dimensions)
        for column, (_, start, end, _) in enumerate(self.structure.members):
            near, far = joints[start], joints[end]
            length, near_row, far_row = math.dist(near, far), row[start], row[end]
            for axis in axes:
                if cosine := (far[axis] - near[axis]) / length:
                    matrix[near_row + axis, column] = cosine
                    matrix[far_row + axis, column] = -cosine
        return matrix

    def _turn_row(self, joint: str, member: Member | None) -> int:
        body = self.structure.body_at(member, joint) if member else None
        return self.turn_row.setdefault((joint, body), 2 * len(self.row) + len(self.turn_row))

    def _frame_matrix(self) -> Array:
        structure = self.structure
        for member in structure.members:
            self.end_rows[member.name] = (
                self._turn_row(member.start, member),
                self._turn_row(member.end, member),
            )
        for support in structure.supports:
            if support.holds_moment:
                self._turn_row(support.joint, None)
        for name, joint, free in structure.releases:
            if free != "moment":
                member = structure.members[self.column[name] // 3]
                distance = 0.0 if joint == member.start else math.inf
                self.releases.append((Term(1.0, member, free, distance),))
        matrix = self._blank(2 * len(self.row) + len(self.turn_row))
        for member in structure.members:
            (x0, y0), (x1, y1) = structure.joints[member.start], structure.joints[member.end]
            length = math.hypot(x1 - x0, y1 - y0)
            cosine, sine, column = (x1 - x0) / length, (y1 - y0) / length, self.column[member.name]
            for row, sign in ((self.row[member.start], 1.0), (self.row[member.end], -1.0)):
                matrix[row, column], matrix[row + 1, column] = sign * cosine, sign * sine
                matrix[row, column + 1], matrix[row + 1, column + 1] = sign * sine, -sign * cosine
            near, far = self.end_rows[member.name]
            matrix[near, column + 2], matrix[far, column + 2] = 1.0, -1.0
            matrix[far, column + 1] = -length / structure.size
        return np.vstack([matrix, self.condition_rows(self.releases)]) if self.releases else matrix

    def condition_rows(self, conditions: Sequence[Condition]) -> Array:
        rows = self._blank(len(conditions))
        for row, condition in zip(rows, conditions, strict=True):
            for weight, member, quantity, distance in condition:
                column = self.column[member.name]
                row[column + ("axial", "shear", "moment").index(quantity)] += weight
                if quantity == "moment":
                    row[column + 1] += weight * distance / self.structure.size
        return rows

    def condition_values(self, conditions: Sequence[Condition], loading: Loading) -> list[float]:
        return [-sum(self._free_part(term, loading) for term in condition) for condition in conditions]

    def _free_part(self, term: Term, loading: Loading) -> float:
        free = loading.free.get(term.member.name)
        if free is None or term.distance == 0:
            return 0.0
        curve = free.curves[term.quantity]
        value = free.totals[term.quantity] if term.distance > curve.end else curve.value(term.distance)
        return term.weight * value / (self.structure.size if term.quantity == "moment" else 1.0)

    def right_side(self, loading: Loading) -> Array:
        side = [0.0] * (len(self.matrix) - len(self.releases))
        for joint, force in loading.forces:
            for row, share in enumerate(force, self.row[joint]):
                side[row] -= share
        for joint, couple in loading.couples:
            if (joint, None) not in self.turn_row:
                raise StructureError(
                    f"a couple cannot act on the pin {joint}; in a beam or frame, put it on one member's end "
                    "with along and at",
                    "loads",
                )
            side[self.turn_row[joint, None]] -= couple / self.structure.size
        for name, free in loading.free.items():
            member = self.structure.members[self.column[name] // 3]
            (cosine, sine), row = self.structure.direction(member), self.row[member.end]
            axial, shear = free.totals["axial"], free.totals["shear"]
            side[row] += axial * cosine + shear * sine
            side[row + 1] += axial * sine - shear * cosine
            side[self.end_rows[name][1]] += free.totals["moment"] / self.structure.size
        return np.array(side + self.condition_values(self.releases, loading))
