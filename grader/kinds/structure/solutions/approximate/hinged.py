"""A frame with its assumed hinges put in, to be solved piece by piece."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from itertools import count, islice
from typing import NamedTuple

from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.narration import Narrator
from grader.kinds.structure.solutions.equilibrium.resultants import resultants_of
from grader.kinds.structure.solutions.equilibrium.routes import shortest_route
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.solutions.equilibrium.written_bodies import WrittenBody
from grader.mechanics.approximate.assumptions import AssumedHinge, assumed_hinges
from grader.mechanics.model import ROUND_OFF, Member, PointLoad, Release, Span, Structure, pair_name
from grader.mechanics.spans import legs, point_on
from grader.writing.algebra import Value
from grader.writing.board import Board

#: Names for the hinges. Letters that the equations use, or that look like digits, are left out.
_LETTERS = "abcefghijkmpqrsuv"


class Hinge(NamedTuple):
    joint: str
    #: The piece that is freed there. The forces of the hinge are positive as they act on it.
    member: Member


def _names(structure: Structure) -> Iterator[str]:
    names = (letter + (str(lap) if lap > 1 else "") for lap in count(1) for letter in _LETTERS)
    return (name for name in names if name not in structure.joints)


def with_hinges(original: Structure, sections: int) -> tuple[Structure, dict[AssumedHinge, Hinge]]:
    """The hinges are lettered from the top down, past the letters that the figure gives its `sections`."""
    structure, names, gap = original, islice(_names(original), sections, None), ROUND_OFF * original.size
    places = {hinge: point_on(original, *hinge) for hinge in assumed_hinges(original)}
    joints: dict[AssumedHinge, str] = {}
    for hinge, place in sorted(places.items(), key=lambda each: (-round(each[1][1] / gap / 1e3), each[1][0])):
        leg = next(
            leg for leg in legs(structure, hinge.span) if hinge.distance <= leg.offset + leg.length + gap
        )
        if hinge.distance < leg.offset + leg.length - gap:
            structure = _split(structure, leg.member, name := next(names), place)
        joints[hinge] = leg.far if math.dist(structure.joints[leg.far], place) <= gap else name
    hinges = {
        hinge: Hinge(joint, _freed(structure, original, hinge, joint)) for hinge, joint in joints.items()
    }
    releases = (Release(member.name, joint, "moment") for joint, member in hinges.values())
    return replace(structure, releases=(*structure.releases, *releases), method=None), hinges


def _split(structure: Structure, member: Member, joint: str, place: tuple[float, ...]) -> Structure:
    halves = {
        member.start: Member(pair_name(member.start, joint), member.start, joint),
        member.end: Member(pair_name(joint, member.end), joint, member.end),
    }

    def renamed(name: str, at: str) -> str:
        return halves[at].name if name == member.name else name

    return replace(
        structure,
        joints={**structure.joints, joint: place},
        members=tuple(half for m in structure.members for half in (halves.values() if m == member else [m])),
        releases=tuple(r._replace(member=renamed(r.member, r.joint)) for r in structure.releases),
        crossings=tuple(
            c._replace(members=frozenset(renamed(name, c.joint) for name in c.members))
            for c in structure.crossings
        ),
    )


def _freed(structure: Structure, original: Structure, hinge: AssumedHinge, joint: str) -> Member:
    """The member whose end is released at a hinge: the one below or to the left, or a girder's middle."""
    run = legs(structure, hinge.span)
    before, after = (
        next(leg for leg in run if leg.far == joint),
        next((leg for leg in run if leg.near == joint), None),
    )
    if after is None or joint in original.joints:
        return before.member
    places = (
        point_on(original, p.span, p.distance) for p in original.loads if isinstance(p, PointLoad) and p.span
    )
    if any(math.dist(place, structure.joints[joint]) <= ROUND_OFF * original.size for place in places):
        # The assumptions hold just past a load that stands on the hinge itself.
        return before.member if before.is_reversed else after.member
    is_first_of_two = original.method == "gravity" and 2 * hinge.distance < original.length(hinge.span)
    return after.member if is_first_of_two else before.member


class HingedNarrator(Narrator):
    """Names each piece for the joint or the column that it holds."""

    def title(self, body: WrittenBody) -> str:
        if body.kind != "part":
            return super().title(body)
        original = self.board.variant.analysis.structure
        joints = [joint for joint in original.joints if joint in body.joints]
        corners = [joint for joint in joints if len(original.members_at[joint]) > 1]
        places = sorted((original.joints[joint], joint) for joint in joints)
        is_upright = len({place[0] for place, _ in places}) == 1
        if len(joints) > 1 and is_upright and (original.method == "gravity" or len(corners) != 1):
            return f"Column {Span(places[0][1], places[-1][1]).name}"
        if len(corners) == 1:
            return f"Joint {corners[0]}"
        return f"The foot of the column at {joints[0]}" if len(joints) == 1 else super().title(body)


class HingedStatics(Statics):
    """Statics that never looks for redundants, because the method's assumptions stand in for them."""

    def __init__(self, board: Board, structure: Structure) -> None:
        super().__init__(resultants_of(board, structure), Case())
        #: Writes the method's first steps. It runs only when a force is first needed, so that a part's answer
        #: can follow straight after its equation.
        self.opening: Callable[[], None] | None = None
        if structure.kind != "truss":
            self.narrator = HingedNarrator(board, is_brief=False)

    def find(self, values: Iterable[Value], method: str | None = None) -> None:
        opening, self.opening = self.opening, None
        if opening:
            opening()
        super().find(values, method)

    def from_the_top(self, wanted: Collection[Value]) -> None:
        """Solve each free body in turn, from the top floor down and from the left, until these are known."""
        joints = self.board.variant.analysis.structure.joints

        def corner(body: WrittenBody) -> tuple[float, float]:
            places = (joints[joint] for joint in body.joints if joint in joints)
            return min(((-y, x) for x, y in places), default=(math.inf, 0.0))

        for body in sorted(self.parts_with_pins, key=corner):
            unknowns = [value for value in body.values if not value.is_known]
            if unknowns and any(not value.is_known for value in wanted):
                self.narrator.follow(shortest_route({body: 1.0}, unknowns) or [])

    def preferred_bodies(self) -> list[WrittenBody]:
        return self.parts_with_pins if self.structure.kind == "frame" else []
