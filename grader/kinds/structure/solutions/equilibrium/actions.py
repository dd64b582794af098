"""The forces and couples on a free body as a solution writes them, and the written sums of equilibrium."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.core.angles import unit_vector
from grader.drawing import sketches
from grader.mechanics.model import Vector
from grader.statics.equations import cross, dot
from grader.writing.algebra import (
    ANTICLOCKWISE,
    ZERO,
    Call,
    Expression,
    Sense,
    Value,
    call,
    expression,
    fraction,
    product,
    total,
    written,
)
from grader.writing.board import PlannedEquation
from grader.writing.naming import labelled

_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Direction:
    """A unit vector, and each of its components as it is written: 1, 3/5 or cos 30°."""

    vector: Vector
    shares: tuple[Expression, ...]

    def __neg__(self) -> Direction:
        return Direction(tuple(-part + 0.0 for part in self.vector), tuple(-share for share in self.shares))

    @property
    def sense(self) -> Sense | None:
        return (arrow(self.vector), arrow((-self).vector)) if len(self.vector) == 2 else None

    @property
    def is_inclined(self) -> bool:
        return sum(1 for part in self.vector if part) > 1


def along(run: Sequence[float]) -> Direction:
    """The direction of a run and a rise. Each component is written as a fraction of the length."""
    length = math.hypot(*run)
    run = [part if abs(part) > 1e-12 * length else 0.0 for part in run]
    vector = tuple(part / length for part in run)
    if sum(1 for part in run if part) == 1:
        return Direction(vector, tuple(expression(round(part)) for part in vector))
    if len(run) == 2 and (degrees := whole_angle(run)) is not None:
        return Direction(vector, at_angle(degrees).shares)
    if abs(length - 1) < _NEGLIGIBLE:
        return Direction(vector, tuple(map(expression, vector)))
    return Direction(vector, tuple(product([_sign(part), fraction(abs(part), length)]) for part in run))


def whole_angle(run: Sequence[float]) -> int | None:
    """The angle of a line in the plane, if it is a whole number of degrees."""
    degrees = math.degrees(math.atan2(run[1], run[0]))
    return round(degrees) if abs(degrees - round(degrees)) < 1e-11 else None


def between(start: Vector, end: Vector) -> Direction:
    return along([to - at for at, to in zip(start, end, strict=True)])


def at_angle(degrees: float) -> Direction:
    """The direction at an angle anticlockwise from +x, written with its acute angle to the horizontal."""
    across, up = unit_vector(degrees)
    if not across or not up:
        return along((across, up))
    acute = min(degrees % 180, -degrees % 180)
    return Direction((across, up), (_sign(across) * call("cos", acute), _sign(up) * call("sin", acute)))


def axis(name: str, dimensions: int = 2) -> Direction:
    return along([float(name == other) for other in "xyz"[:dimensions]])


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)


@dataclass(frozen=True)
class WrittenAction:
    """A force of size `value` along `direction`; or, with no direction, a couple."""

    value: Value
    at: Vector
    direction: Direction | None = None
    #: The positive sense of a couple.
    is_anticlockwise: bool = True
    #: Draw the arrow leaving the point, as for a bar in tension.
    pulls: bool = False

    def __neg__(self) -> WrittenAction:
        """The same quantity, as it acts on the body across the cut or the pin."""
        if self.direction is None:
            return dataclasses.replace(self, is_anticlockwise=not self.is_anticlockwise)
        return dataclasses.replace(self, direction=-self.direction)

    @property
    def sense(self) -> Sense | None:
        """What a positive and a negative value mean, as it is drawn."""
        if self.direction is None:
            return ANTICLOCKWISE if self.is_anticlockwise else (ANTICLOCKWISE[1], ANTICLOCKWISE[0])
        return self.direction.sense

    def component(self, line: Vector) -> Expression:
        """Along the unit vector `line`. Off the axes, it is written with the angle between the two."""
        if self.direction is None:
            return ZERO
        if sum(1 for part in line if part) == 1:
            index = next(index for index, part in enumerate(line) if part)
            return _resolved(self.value, self.direction.shares[index] * _sign(line[index]))
        cosine = dot(self.direction.vector, line)
        if abs(cosine) < _NEGLIGIBLE or abs(cosine) > 1 - 1e-14:
            return round(cosine) * self.value
        return _sign(cosine) * self.value * call("cos", math.degrees(math.acos(abs(cosine))))

    def moment(self, centre: Vector, about: Vector = (0.0, 0.0, 1.0)) -> Expression:
        """Each component times its lever arm: anticlockwise, or right-handed about a unit vector in space."""
        if self.direction is None:
            return self.value if self.is_anticlockwise else -self.value
        reach = [at - origin for at, origin in zip(self.at, centre, strict=True)]
        arms = cross(about, (*reach, 0.0))[: len(reach)]
        noise = _NEGLIGIBLE * max(math.hypot(*reach), 1e-3 * math.hypot(*centre))
        if abs(dot(arms, self.direction.vector)) <= noise:
            return ZERO
        return total(
            _resolved(self.value * written(arm), share)
            for share, arm in zip(self.direction.shares, arms, strict=True)
            if abs(arm) > noise
        )

    def mark(self, role: sketches.Role | None = None) -> sketches.Force | sketches.Couple:
        """Its arrow for a sketch, drawn in its positive sense, with its number if that is known by now."""
        role = role or ("load" if self.value.is_given else "known" if self.value.is_known else "unknown")
        if self.direction is None:
            return sketches.Couple(self.at, labelled(self.value), self.is_anticlockwise, role)
        label = labelled(self.value)
        return sketches.Force(self.at, self.direction.vector, label, role, "tail" if self.pulls else None)


def _resolved(value: Expression, share: Expression) -> Expression:
    """A force times its share along an axis. A ratio is written before the force, and a cosine after it."""
    is_ratio = not any(isinstance(node, Call) for node in (share, *share.children))
    return share * value if is_ratio else value * share


def sum_forces(actions: Iterable[WrittenAction], line: str | Vector, name: str = "") -> PlannedEquation:
    """The sum of forces along "x", "y" or "z", or along a unit vector that the heading calls `name`."""
    actions = list(actions)
    dimensions = len(actions[0].at)
    vector = axis(line, dimensions).vector if isinstance(line, str) else line
    sign = f"{arrow(vector)}+ " if dimensions == 2 else ""
    heading = f"{sign}ΣF_{{{name or line}}} = 0"
    return PlannedEquation(heading, total(action.component(vector) for action in actions))


def sum_moments(actions: Iterable[WrittenAction], centre: Vector, name: str) -> PlannedEquation:
    return PlannedEquation(f"↺+ ΣM_{{{name}}} = 0", total(action.moment(centre) for action in actions))


def arrow(vector: Vector) -> str:
    """The arrow that points most nearly along a vector in the plane."""
    across, up = (_sign(part) if abs(part) > _NEGLIGIBLE else 0 for part in vector)
    return ("↙←↖", "↓ ↑", "↘→↗")[across + 1][up + 1]
