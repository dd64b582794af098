"""A support, and the restraints that are all a solver sees of it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from grader.core.angles import unit_vector


class Restraint(NamedTuple):
    """One movement that a support prevents, and so one reaction."""

    #: The line of the reaction force. None for a restraint against turning.
    direction: tuple[float, ...] | None
    #: How far it gives under a unit reaction: 1/k for a spring.
    flexibility: float = 0.0


_AGAINST_TURNING = Restraint(None)
_BOTH_WAYS = Restraint((1.0, 0.0)), Restraint((0.0, 1.0))


@dataclass(frozen=True, kw_only=True, eq=False)
class Holding:
    """How one type of support holds its joint. `SupportType` adds its words and its symbol."""

    name: str
    #: Otherwise it gives one force, along the support's `angle`.
    holds_every_direction: bool
    holds_moment: bool
    #: A cable cannot push. The solver lets it, and vetting warns of the variants where it would.
    only_pulls: bool = False
    #: Whether it is a spring, which needs a stiffness.
    is_elastic: bool = False

    def __str__(self) -> str:
        return self.name

    def restraints(self, support: Support, dimensions: int) -> tuple[Restraint, ...]:
        forces: tuple[Restraint, ...]
        if dimensions == 3 and (support.holds or self.holds_every_direction):
            axes = support.holds or "xyz"
            forces = tuple(Restraint(tuple(float(axis == held) for axis in "xyz")) for held in axes)
        elif self.holds_every_direction:
            forces = _BOTH_WAYS
        else:
            forces = (Restraint(unit_vector(support.angle) + (0.0,) * (dimensions - 2)),)
        if support.stiffness:
            forces = tuple(Restraint(each.direction, 1 / support.stiffness) for each in forces)
        if support.turning:
            return *forces, Restraint(None, 1 / support.turning)
        return (*forces, _AGAINST_TURNING) if self.holds_moment else forces


class Support(NamedTuple):
    joint: str
    type: Holding
    #: Of the force of a support that gives only one, in degrees anticlockwise from +x.
    angle: float = 90.0
    #: In space: the axes that are held, such as "yz".
    holds: str = ""
    #: Of a spring: the force for each unit of movement.
    stiffness: float | None = None
    #: Of a rotational spring: the moment for each radian.
    turning: float | None = None

    def restraints(self, dimensions: int) -> tuple[Restraint, ...]:
        return self.type.restraints(self, dimensions)

    def directions(self, dimensions: int) -> tuple[tuple[float, ...], ...]:
        """The line of each reaction force."""
        return tuple(each.direction for each in self.restraints(dimensions) if each.direction)

    @property
    def holds_moment(self) -> bool:
        return self.type.holds_moment or self.turning is not None
