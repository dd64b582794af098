"""Determinacy and stability, from the rank of the equilibrium matrix. The loads play no part."""

from __future__ import annotations

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.model import Vector
from grader.mechanics.passed_joints import PassedJoint, passed_joints

from .equilibrium import Array, Equations

VERDICTS = ("determinate", "indeterminate", "unstable")
CAUSES = ("none", "partial constraint", "parallel reactions", "concurrent reactions", "internal mechanism")

#: A singular value below this share of the largest counts as zero.
_SINGULAR = 1e-10
#: A square matrix whose inverse has no entry larger than this has full rank, so the SVD is skipped.
_PLAINLY_REGULAR = 1e5
#: A structure is nearly a mechanism if a unit load causes a force larger than this plus the number of joints.
#: The joints are added because a long truss rightly has large chord forces.
_NEARLY_A_MECHANISM = 50.0


class Stability:
    #: A matrix that turns a load vector into a set of forces in equilibrium with it.
    inverse: Array
    #: Each column is a set of forces in equilibrium with no load.
    redundants: Array

    def __init__(self, equations: Equations) -> None:
        self.equations = equations
        matrix = equations.matrix
        rows, columns = matrix.shape
        if rows == columns and self._invert(matrix):
            self.redundants = self._motions = matrix[:, :0]
            return
        left, values, right = np.linalg.svd(matrix)
        rank = int(np.count_nonzero(values > _SINGULAR * values[0]))
        self.inverse = (right[:rank].T / values[:rank]) @ left[:, :rank].T
        self.redundants, self._motions = right[rank:].T, left[:, rank:]

    def _invert(self, matrix: Array) -> bool:
        try:
            self.inverse = np.linalg.inv(matrix).astype(float, copy=False)
        except np.linalg.LinAlgError:
            return False
        return self.amplification < _PLAINLY_REGULAR

    @property
    def amplification(self) -> float:
        """The largest force that a unit load can raise."""
        return float(np.abs(self.inverse).max())

    @property
    def is_stable(self) -> bool:
        return not self._motions.shape[1]

    def is_driven_by(self, side: Array, scale: float) -> bool:
        """Whether the loads of this right-hand side do work in some movement that the supports leave free."""
        return not self.is_stable and bool(np.abs(side @ self._motions).max() > 1e-7 * scale)

    @property
    def sound_amplification(self) -> float:
        return _NEARLY_A_MECHANISM + len(self.equations.row)

    @property
    def is_nearly_a_mechanism(self) -> bool:
        return self.is_stable and self.amplification > self.sound_amplification

    @property
    def degree(self) -> int:
        return int(self.redundants.shape[1])

    @property
    def verdict(self) -> str:
        return "unstable" if not self.is_stable else "indeterminate" if self.degree else "determinate"

    @cached_property
    def mechanisms(self) -> list[dict[str, Vector]]:
        """For each way of moving without strain, how each joint moves. The largest step is 1."""
        equations, found = self.equations, []
        for motion in self._motions.T:
            steps = motion[: equations.dimensions * len(equations.row)].reshape(-1, equations.dimensions)
            largest = steps.flat[np.abs(steps).argmax()]
            steps = (steps / largest if abs(largest) > 1e-9 else 0 * steps).round(9) + 0.0
            found.append(dict(zip(equations.row, map(tuple, steps.tolist()), strict=True)))
        return found

    @cached_property
    def cause(self) -> str:
        if self.is_stable:
            return "none"
        lines = self._reaction_lines()
        dimensions = self.equations.dimensions
        needed = 3 if dimensions == 2 else 6
        if len(lines) < needed:
            return "partial constraint"
        if _rank(lines) == needed:
            return "internal mechanism"
        return "parallel reactions" if _rank(lines[:, :dimensions]) < dimensions else "concurrent reactions"

    def _reaction_lines(self) -> Array:
        """The force and the moment that each unit reaction puts on the structure as one body."""
        equations, structure = self.equations, self.equations.structure
        origin = np.array(next(iter(structure.joints.values())))
        lines: list[list[float]] = []
        for support, direction in equations.reactions:
            arm = (structure.joints[support.joint] - origin) / structure.size
            if direction is None:
                lines += [[0.0, 0.0, 1.0]] * structure.is_rigid(support.joint)
            elif len(direction) == 2:
                lines.append([*direction, arm[0] * direction[1] - arm[1] * direction[0]])
            else:
                lines.append([*direction, *np.cross(arm, direction)])
        return np.array(lines)

    def how_it_moves(self) -> str:
        if self.cause != "internal mechanism":
            return {
                "partial constraint": "it has too few reactions, so the whole structure can move on "
                "its supports",
                "parallel reactions": "its reactions are parallel, so the whole structure can slide at right "
                "angles to them",
                "concurrent reactions": "its reactions are concurrent, so it can turn about where they meet",
            }[self.cause]
        moving = [joint for joint, step in self.mechanisms[0].items() if any(step)]
        names = ", ".join(moving[:8]) + " and others" * (len(moving) > 8)
        who = "a released member" if not moving else f"joint{'s' * (len(moving) > 1)} {names}"
        how = f"it is an internal mechanism, in which {who} can move without straining any member"
        if loose := next(filter(self._comes_apart, passed_joints(self.equations.structure)), None):
            return f"{how}. Joint {loose.fault}; to join them, {loose.cure}"
        return how

    def _comes_apart(self, passed: PassedJoint) -> bool:
        """Whether the joint can leave the member, so that joining the two would stop some movement."""
        for steps in self.mechanisms:
            start, end = (np.array(steps[joint]) for joint in passed.member.span)
            if np.abs(start + passed.share * (end - start) - steps[passed.joint]).max() > 1e-6:
                return True
        return False


def _rank(matrix: Array) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=1e-8))
