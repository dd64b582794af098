"""A free body as a solution writes it: its forces by name, and the equations worth writing for it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from grader.core.caching import cached_property
from grader.mechanics.model import Member, Vector
from grader.statics.equations import Equation
from grader.statics.pieces import Piece
from grader.writing.algebra import Value, total
from grader.writing.board import PlannedEquation

from .actions import WrittenAction, axis, sum_forces, sum_moments
from .independence import rank
from .named_forces import NamedForces

#: A force with a smaller coefficient than this is left out of an equation, and of its written form.
_ABSENT = 1e-9
#: An equation is a poor choice for finding a force whose coefficient is smaller than this.
_SLIGHT = 1e-6

#: The rank of a moment centre that is too far away to draw.
FAR_OFF = 9

Kind = Literal["whole", "joint", "part", "section"]


@dataclass(frozen=True, eq=False)
class EquationChoice:
    """Forces along `line`; or, with a `centre`, moments about `line` through it."""

    name: str
    line: Vector
    centre: Vector | None = None
    #: Lower is more natural to write.
    rank: int = 0
    #: For an axis or a centre that is not on the figure, the forces that set it.
    set_by: tuple[WrittenAction, ...] = ()

    def written(self, actions: Sequence[WrittenAction]) -> PlannedEquation:
        if self.centre is None:
            return sum_forces(actions, self.line, self.name)
        if len(self.centre) == 2:
            return sum_moments(actions, self.centre, self.name)
        return PlannedEquation(
            f"ΣM_{{{self.name}}} = 0", total(each.moment(self.centre, self.line) for each in actions)
        )


class WrittenBody:
    def __init__(self, forces: NamedForces, pieces: frozenset[Piece], kind: Kind) -> None:
        self.forces, self.pieces, self.kind = forces, pieces, kind
        self.structure, self._body = forces.structure, forces.assembly.isolate(pieces)
        self.joints = {piece.name for piece in pieces if piece.kind == "joint"}
        self.members = {piece.name for piece in pieces if piece.kind == "member"}
        self.cut_links = self._body.cut_links
        supports = dict.fromkeys(unknown.joint for unknown in self._body.reactions)
        self.reactions = present([action for joint in supports for action in forces.reactions[joint]])
        #: Everything but the loads.
        self.held_by = self.reactions + present(
            [action for end in self.cut_links for action in forces.on(*end)]
        )
        self.values = tuple(dict.fromkeys(action.value for action in self.held_by))
        self._shares: dict[EquationChoice, dict[Value, float]] = {}

    @property
    def equation_count(self) -> int:
        dimensions = self.structure.dimensions
        return dimensions if self.is_particle else 3 * (dimensions - 1)

    @property
    def is_particle(self) -> bool:
        return len(self.pieces) == 1 == len(self.joints) and all(action.direction for action in self.held_by)

    @cached_property
    def load_count(self) -> int:
        return len(self.forces.applied.points_on(self._body)) + len(self._body.stretches)

    def loads(self) -> list[WrittenAction]:
        """The loads on this body. A resultant that is new is worked out in the current step."""
        return self.forces.applied.on(self._body)

    @cached_property
    def cut_bars(self) -> list[Member]:
        return [
            link.bar
            for link, _ in self.cut_links
            if link.bar and self.forces.bars[link.bar.name] in self.values
        ]

    @cached_property
    def whole_members(self) -> set[str]:
        """The names of its members, and of the bars that have both ends on it."""
        inside = (
            link.bar
            for piece in self.pieces
            for link in self.forces.assembly.links_at[piece]
            if link.other(piece) in self.pieces
        )
        return self.members | {bar.name for bar in inside if bar}

    def equation(self, choice: EquationChoice) -> Equation:
        """The chosen equation in numbers, with moments divided by the structure's size."""
        axes, line, centre = self._body.axes, choice.line, choice.centre
        balance = axes.forces_along(line) if centre is None else axes.moments_about(centre, line)
        return self._body.equation(balance, negligible=0.0)

    def shares(self, choice: EquationChoice) -> dict[Value, float]:
        """The coefficient of each force, other than a load, that appears in the equation."""
        if choice not in self._shares:
            coefficients, size = self.equation(choice).coefficients, self.structure.size
            shares = dict.fromkeys(self.values, 0.0)
            for unknown, coefficient in coefficients.items():
                if (value := self.forces.values[unknown]) in shares:
                    # A couple is counted as a force at the structure's own size, so that all shares compare.
                    shares[value] = coefficient * (size if unknown.component == "moment" else 1.0)
            self._shares[choice] = {value: share for value, share in shares.items() if abs(share) > _ABSENT}
        return self._shares[choice]

    def isolating(self, unknowns: Collection[Value]) -> Iterator[tuple[Value, EquationChoice]]:
        """Each equation that contains exactly one of the unknowns."""
        for choice in self.choices:
            held = [(value, share) for value, share in self.shares(choice).items() if value in unknowns]
            if len(held) == 1 and abs(held[0][1]) > _SLIGHT:
                yield held[0][0], choice

    def independent(self, unknowns: Sequence[Value]) -> list[EquationChoice]:
        """As many equations in the unknowns as the body has."""
        chosen: list[EquationChoice] = []
        rows: list[list[float]] = []
        for choice in self.basic_choices:
            row = [self.shares(choice).get(value, 0.0) for value in unknowns]
            if any(row) and rank([*rows, row], _SLIGHT) > len(rows):
                chosen.append(choice)
                rows.append(row)
        return chosen

    @cached_property
    def basic_choices(self) -> list[EquationChoice]:
        """The sums along each axis, and the moments about the first centre."""
        dimensions = self.structure.dimensions
        forces = [EquationChoice(name, axis(name, dimensions).vector) for name in "xyz"[:dimensions]]
        return forces + ([] if self.is_particle else self._moments_about(*next(iter(self._centres.items()))))

    @cached_property
    def choices(self) -> list[EquationChoice]:
        choices = list(self.basic_choices)
        for name, centre in () if self.is_particle else list(self._centres.items())[1:]:
            choices += self._moments_about(name, centre)
        if self.structure.dimensions == 3:
            return [*choices, *self._space_choices()]
        # Where a reaction is in line with a cut bar, it is the bar that a centre is chosen for.
        forces = sorted((each for each in self.held_by if each.direction), key=lambda each: not each.pulls)
        return [*choices, *self._plane_choices(forces[:8])]

    @cached_property
    def _centres(self) -> dict[str, Vector]:
        """The joints worth taking moments about: those where its unknowns act, or that a cut bar reaches."""
        places = {action.at for action in self.held_by}
        supports = self.forces.reactions
        names = sorted(
            (joint for joint in supports if joint in self.joints), key=lambda joint: -len(supports[joint])
        )
        names += (joint for joint, place in self.structure.joints.items() if place in places)
        names += (joint for link, _ in self.cut_links if link.bar for joint in link.bar.span)
        names = list(dict.fromkeys(names))[:16] or [next(iter(self.structure.joints))]
        return {name: self.structure.joints[name] for name in names}

    def _moments_about(self, name: str, centre: Vector) -> list[EquationChoice]:
        if len(centre) == 2:
            return [EquationChoice(name, (0.0, 0.0, 1.0), centre, rank=1)]
        return [EquationChoice(f"{line} at {name}", axis(line, 3).vector, centre, rank=1) for line in "xyz"]

    def _plane_choices(self, forces: Sequence[WrittenAction]) -> Iterator[EquationChoice]:
        """Sums perpendicular to an inclined force, and moments about points where two forces meet."""
        for action in forces:
            if action.direction and action.direction.is_inclined:
                across, up = action.direction.vector
                yield EquationChoice(
                    "n", (-up, across) if across > 0 else (up, -across), rank=2, set_by=(action,)
                )
        gap = _ABSENT * self.structure.size
        for first, second in () if self.is_particle else combinations(forces, 2):
            if (point := _meeting(first, second)) is None:
                continue
            joint = next(
                (name for name, at in self.structure.joints.items() if math.dist(at, point) < gap), None
            )
            if joint is None:
                spare = next((name for name in ("O", "Q", "Z") if name not in self.structure.joints), "O*")
                oddness = 3 if math.dist(point, first.at) < 1.5 * self.structure.size else FAR_OFF
                yield EquationChoice(spare, (0.0, 0.0, 1.0), point, oddness, (first, second))
            elif joint not in self._centres:
                yield from self._moments_about(joint, self.structure.joints[joint])

    def _space_choices(self) -> Iterator[EquationChoice]:
        """Moments about the line through two supports."""
        for (first, start), (second, end) in (
            () if self.is_particle else combinations(self._centres.items(), 2)
        ):
            line = tuple((to - at) / math.dist(start, end) for at, to in zip(start, end, strict=True))
            yield EquationChoice(f"{first}→{second}", line, start, rank=2)


def present(actions: list[WrittenAction]) -> list[WrittenAction]:
    """The actions, without the redundants that are zero in this load case."""
    return [action for action in actions if not action.value.is_given or action.value.number]


def _meeting(first: WrittenAction, second: WrittenAction) -> Vector | None:
    if first.direction is None or second.direction is None:
        return None
    (a, b), (c, d) = first.direction.vector, second.direction.vector
    if abs(sine := a * d - b * c) < 1e-4:
        return None
    distance = ((second.at[0] - first.at[0]) * d - (second.at[1] - first.at[1]) * c) / sine
    return first.at[0] + distance * a, first.at[1] + distance * b
