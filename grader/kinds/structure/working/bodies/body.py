"""One free body of a working, with every force that acts on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.model import Structure, Vector
from grader.statics.actions import Action, Unknown, point_at

from .load_cases import BodyLoad, LoadCase
from .quantities import Multiple, Quantities
from .regions import Region

#: A force's x and y components, and its anticlockwise moment about the origin.
Resultant = tuple[float, float, float]
#: A function of x is compared at these shares of the way along its segment.
SAMPLES = (0.87, 0.31, 0.58)


def resultant_of(actions: Iterable[Action]) -> Resultant:
    fx = fy = moment = 0.0
    for (x, y), (px, py), couple in actions:
        fx, fy, moment = fx + px, fy + py, moment + couple + x * py - y * px
    return fx, fy, moment


class Force(NamedTuple):
    """An unknown force or couple on a free body."""

    unknown: Unknown
    #: What it exerts on this body when it equals 1.
    action: Action
    #: The unknown, as a multiple of a quantity that every free body shares.
    multiple: Multiple
    #: The joint that it acts at. Empty at a cut.
    joint: str


@dataclass(eq=False)
class Body:
    region: Region
    case: LoadCase
    quantities: Quantities
    forces: Sequence[Force]
    loads: Sequence[BodyLoad]
    #: Where the cut or the unit load is at a variable x: this body's x, and the segment that it stands for.
    x: float | None = None
    segment: tuple[float, float] | None = None
    #: Gives the same body at another x of the segment.
    moved_to: Callable[[float], Body] | None = field(default=None, repr=False)
    #: Whether its heading calls it a section. One round a single joint is then the method of sections.
    is_called_a_section: bool = False
    #: For the body that a wrong drawing shows: the lines that hold the drawing's mistakes.
    mistakes: frozenset[int] = frozenset()

    @cached_property
    def named(self) -> dict[tuple[str, ...], Any]:
        """A cache of what each name may mean on this body."""
        return {}

    @property
    def structure(self) -> Structure:
        return self.region.assembly.structure

    @cached_property
    def unknowns(self) -> dict[Unknown, Resultant]:
        """What each quantity exerts on the body when it equals 1."""
        found: dict[Unknown, Resultant] = {}
        for force in self.forces:
            (quantity, factor), (fx, fy, moment) = force.multiple, resultant_of([force.action])
            x, y, m = found.get(quantity, (0.0, 0.0, 0.0))
            found[quantity] = x + factor * fx, y + factor * fy, m + factor * moment
        return found

    @cached_property
    def load_resultants(self) -> list[Resultant]:
        return [resultant_of(load.actions) for load in self.loads]

    @cached_property
    def samples(self) -> list[Body]:
        """This body, and for a variable x the same at other places in its segment."""
        if not (self.segment and self.moved_to):
            return [self]
        low, high = self.segment
        return [self, *(self.moved_to(low + share * (high - low)) for share in SAMPLES[1:])]

    @cached_property
    def cut_points(self) -> list[Vector]:
        """Where it is cut, starting with the heading's own cut."""
        points = [force.action.at for force in self.forces if force.unknown.kind == "cut"]
        if cut := self.region.cut:
            member = self.quantities.members[cut.member]
            start, end = (self.structure.joints[joint] for joint in member.span)
            share = cut.distance / self.structure.length(member)
            on_chord = tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))
            is_straight = self.quantities.is_cable or member.is_bar
            points.insert(0, on_chord if is_straight else point_at(self.structure, member.span, cut.distance))
        return list(dict.fromkeys(points))
