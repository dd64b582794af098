"""The freedoms of a structure, numbered as books number them: joint by joint, with the free ones first."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Member, Span, Structure, StructureError, Vector, pair_name
from grader.mechanics.queries import Freedom
from grader.mechanics.rigidities import Rigidities
from grader.mechanics.spans import left_to_right

#: A weight in a tie that is smaller than this is round-off.
_NO_WEIGHT = 1e-9


class Held(NamedTuple):
    """A restraint of a support, and the freedom that it acts along."""

    freedom: Freedom
    #: The line of its reaction. None for a moment.
    direction: Vector | None
    #: Of a spring. Infinite for any other support.
    stiffness: float


class Numbering:
    """Every joint is a node. A member's end that is released has a freedom of its own.

    A member that does not stretch, or does not bend, ties some movements to others. Only the independent
    ones are then numbered, and those of the supports are left out.
    """

    def __init__(self, structure: Structure) -> None:
        if structure.is_curved:
            raise StructureError("the stiffness method needs straight members: a truss, a beam or a frame")
        self.structure, self.rigidities = structure, Rigidities(structure)
        #: Whether movements along the line of a beam are left out, since they bend nothing.
        self.is_plain_beam = self._is_plain_beam()
        self.axes = {joint: self._axes_at(joint) for joint in structure.joints}
        #: Every movement of a joint or of a released end, whether it is numbered or not.
        self.movements = list(self._list_movements())
        self._place = {movement: index for index, movement in enumerate(self.movements)}
        self.restraints = list(self._list_restraints())
        held = [each.freedom for each in self.restraints if math.isinf(each.stiffness)]
        ties = [row for member in structure.members for row in self._ties_of(member, Loading())]
        self.is_tied = bool(ties)
        rows = np.array([*map(self.unit_row, held), *(row for row, _ in ties)]).reshape(-1, len(self._place))
        self._conditions = rows
        dependent = self._dependent_movements()
        self.free = [each for index, each in enumerate(self.movements) if index not in dependent]
        #: In the order of their numbers.
        self.freedoms = self.free + [each for each in self.movements if each in held and not ties]
        self._dependent = sorted(dependent)
        #: How far each of `movements` goes, for a unit value of each of `freedoms`.
        self.spread = np.array([self.unit_row(each) for each in self.freedoms]).reshape(-1, rows.shape[1]).T
        if ties:
            self.spread = _cleaned(self.spread - self._meeting(rows @ self.spread))

    def _is_plain_beam(self) -> bool:
        structure = self.structure
        lines = [line for support in structure.supports for line in support.directions(structure.dimensions)]
        return (
            structure.kind == "beam"
            and not self.rigidities.stretching
            and all(not structure.direction(m)[1] and not m.is_bar for m in structure.members)
            and not any(all(line) for line in lines)
        )

    def _axes_at(self, joint: str) -> dict[str, Vector]:
        """At an inclined support the axes are turned, so that y′ lies along its reaction."""
        count = self.structure.dimensions
        axes = {name: tuple(float(name == other) for other in "xyz"[:count]) for name in "xyz"[:count]}
        for support in self.structure.supports:
            for line in support.directions(count) if support.joint == joint else ():
                if line[0] and line[1]:
                    x, y = (part * math.copysign(1, line[1]) for part in line[:2])
                    turned = {"x′": (y, -x, 0.0)[:count], "y′": (x, y, 0.0)[:count]}
                    return turned | {name: axis for name, axis in axes.items() if name == "z"}
        return {"y": axes["y"]} if self.is_plain_beam else axes

    def _list_movements(self) -> Iterator[Freedom]:
        structure = self.structure
        joints = list(structure.joints)
        for joint in sorted(joints, key=structure.joints.__getitem__) if structure.kind == "beam" else joints:
            yield from (Freedom(joint, axis) for axis in self.axes[joint])
            if structure.kind == "truss":
                continue
            members = structure.members_at[joint]
            turns = [
                Freedom(joint, "rotation") for s in structure.supports if s.joint == joint and s.holds_moment
            ]
            turns += filter(None, (self.turn_of(member, joint) for member in members))
            yield from sorted(dict.fromkeys(turns), key=lambda turn: bool(turn.toward))
            for member in members:
                for way in ("shear",) if self.is_plain_beam else ("axial", "shear"):
                    if (member.name, joint, way) in structure.releases:
                        yield Freedom(joint, way, member.other(joint))

    def turn_of(self, member: Member, joint: str) -> Freedom | None:
        """The rotation of this end of a member. A bar's is no freedom."""
        structure = self.structure
        body = structure.body_at(member, joint)
        if body is None:
            return Freedom(joint, "rotation")
        if isinstance(body, Member):
            return None if member.is_bar else Freedom(joint, "rotation", member.other(joint))
        first = next(each for each in structure.members_at[joint] if each.name in body.members)
        return Freedom(joint, "rotation", first.other(joint))

    def _list_restraints(self) -> Iterator[Held]:
        for support in self.structure.supports:
            for direction, flexibility in support.restraints(self.structure.dimensions):
                axes = self.axes[support.joint].items()
                along = [name for name, axis in axes if direction and abs(np.dot(axis, direction)) > 0.5]
                freedom = Freedom(support.joint, along[0] if along else "x" if direction else "rotation")
                if freedom in self._place:
                    yield Held(freedom, direction, 1 / flexibility if flexibility else math.inf)

    def span_of(self, member: Member) -> Span:
        """The member's own x′ axis runs along this: left to right in a beam, and otherwise as it is named."""
        if self.structure.kind == "beam":
            return left_to_right(self.structure, member.span)
        return member.span

    def unit_row(self, movement: Freedom) -> Array:
        row = np.zeros(len(self.movements))
        row[self._place[movement]] = 1.0
        return row

    def along(self, joint: str, line: Vector) -> Array:
        """A joint's movement along a line, as a weight for each of `movements`."""
        row = np.zeros(len(self.movements))
        for name, axis in self.axes[joint].items():
            row[self._place[Freedom(joint, name)]] = np.dot(axis, line)
        return _cleaned(row)

    def end_rows(self, member: Member) -> Array:
        """The member's six end movements in its own axes, as weights for each of `movements`."""
        span, rows = self.span_of(member), np.zeros((6, len(self.movements)))
        line = self.structure.direction(span)
        for first, joint in zip((0, 3), span, strict=True):
            rows[first] = self.along(joint, line)
            if self.structure.kind == "truss":
                continue
            rows[first + 1] = self.along(joint, (-line[1], line[0]))
            if turn := self.turn_of(member, joint):
                rows[first + 2] = self.unit_row(turn)
            for offset, way in enumerate(("axial", "shear")):
                if (own := Freedom(joint, way, member.other(joint))) in self._place:
                    rows[first + offset] = self.unit_row(own)
        return rows

    def _ties_of(self, member: Member, loading: Loading) -> Iterator[tuple[Array, float]]:
        """Each is a sum of movements, and the value that the member forces it to have."""
        is_unstretched = math.isinf(self.rigidities.axial(member)) and not self.is_plain_beam
        is_unbent = math.isinf(self.rigidities.bending(member)) and not member.is_bar
        if is_unstretched or is_unbent:
            rows, length = self.end_rows(member), self.structure.length(member)
            if is_unstretched:
                yield rows[3] - rows[0], loading.elongations.get(member.name, 0.0)
            if is_unbent:
                yield from ((rows[4] - rows[1] - length * rows[turn], 0.0) for turn in (2, 5))

    def _dependent_movements(self) -> set[int]:
        """By elimination from the last joint back, so that a sway is named after its first joint."""
        levers = [self.structure.size if each.way == "rotation" else 1.0 for each in self.movements]
        rows, found = self._conditions / levers, set()
        for column in reversed(range(len(levers))):
            sizes = np.abs(rows[:, column])
            if sizes.max(initial=0) > 100 * _NO_WEIGHT:
                pivot = rows[sizes.argmax()]
                rows = rows - np.outer(rows[:, column] / pivot[column], pivot)
                found.add(column)
        return found

    def _meeting(self, targets: Array) -> Array:
        """The movements that give the supports and the ties these values while every free freedom is held."""
        moved = np.zeros((len(self.movements), *targets.shape[1:]))
        if self._dependent and targets.any():
            moved[self._dependent] = np.linalg.lstsq(
                self._conditions[:, self._dependent], targets, rcond=None
            )[0]
        return moved

    def ground_movement(self, freedom: Freedom, loading: Loading) -> float:
        movement = loading.movements.get(freedom.joint)
        if movement is None:
            return 0.0
        return (
            movement.turn
            if freedom.way == "rotation"
            else movement.along(self.axes[freedom.joint][freedom.way])
        )

    def locked_movements(self, loading: Loading) -> Array:
        """What the supports and the ties impose on `movements` while every free freedom is held."""
        held = (each.freedom for each in self.restraints if math.isinf(each.stiffness))
        targets = [self.ground_movement(freedom, loading) for freedom in held]
        targets += (value for member in self.structure.members for _, value in self._ties_of(member, loading))
        moved = self._meeting(np.array(targets))
        return np.where(np.abs(moved) > _NO_WEIGHT * np.abs(moved).max(initial=0), moved, 0.0)

    def index(self, freedom: Freedom) -> int:
        """One less than its number."""
        if freedom not in self.freedoms:
            raise StructureError(f"{name_of(freedom)} is not a freedom")
        return self.freedoms.index(freedom)

    def equal_to(self, movement: Freedom) -> Freedom | None:
        """The numbered freedom that a movement always equals, as each joint of a floor equals its sway."""
        if movement not in self._place:
            return None
        row = self.spread[self._place[movement]]
        return (
            self.freedoms[row.argmax()] if np.count_nonzero(row) == 1 and math.isclose(row.max(), 1) else None
        )

    def line_of(self, freedom: Freedom) -> Vector | None:
        """The positive direction of a translation. None for a rotation."""
        if freedom.way == "rotation":
            return None
        if not freedom.toward:
            return self.axes[freedom.joint][freedom.way]
        member = self.structure.member_between(freedom.joint, freedom.toward)
        assert member
        x, y = self.structure.direction(self.span_of(member))
        return (x, y) if freedom.way == "axial" else (-y, x)


def name_of(freedom: Freedom) -> str:
    """As a file writes it: “B y”, or “B rotation in BC” for one member's own end."""
    own = f" in {pair_name(freedom.joint, freedom.toward)}" if freedom.toward else ""
    return f"{freedom.joint} {freedom.way}{own}"


def _cleaned(weights: Array) -> Array:
    return np.where(np.abs(weights) > _NO_WEIGHT, weights, 0.0)
