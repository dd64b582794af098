"""A structure as pieces and the links between them. Any set of the pieces can be isolated as a free body."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from math import hypot
from operator import attrgetter, itemgetter, neg
from typing import Literal

from grader.core.caching import cached_property
from grader.mechanics.curved.arches import rib
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    Load,
    Member,
    PointLoad,
    Side,
    Span,
    Structure,
    StructureError,
    Vector,
)
from grader.mechanics.spans import legs, point_on

from .actions import Action, Stretch, Unknown, actions_of, has_rib, load_between, point_at, reactions_of
from .cut_search import CutSearch, CutSide, Group, Layout, neighbours, search_of
from .equations import Axes, Resultant, cross
from .free_body import FreeBody
from .links import bar_link, cut_link, joint_links
from .pieces import Cut, Link, Piece, joint_piece, locate_cut

LinkTest = Callable[[Link], bool]


@lru_cache(maxsize=4096)
def _alone(piece: Piece) -> Group:
    """Variants that use the very same sets find their shared search without comparing them."""
    return frozenset((piece,))


@dataclass(eq=False)
class Assembly:
    structure: Structure
    loads: Sequence[Load] = ()
    #: Two-force members, by name. Each is only a link between its joints, and is not a piece.
    bars: Collection[str] = ()
    #: Each with the quantities that it cannot carry, such as the moment at an assumed hinge.
    cuts: Mapping[Cut, Collection[str]] = field(default_factory=dict)
    #: The (member, joint) ends that are to be separated even though they are rigid.
    opened: Collection[tuple[str, str]] = ()
    #: The unknowns that are asked for, in order. A section may cut a fourth link if it was asked earlier.
    asked: Sequence[Unknown] = ()

    def __post_init__(self) -> None:
        structure = self.structure
        self.axes = Axes(next(iter(structure.joints.values())), structure.size)
        self.reactions = reactions_of(structure)
        #: Distances closer than this are the same place. A cut's distance is rounded to nine decimals.
        self._gap = max(ROUND_OFF * structure.size, 1e-9)
        self._cuts_in: dict[str, list[Cut]] = {}
        for cut in sorted(self.cuts):
            self._cuts_in.setdefault(cut.member, []).append(cut)
        self.links = list(self._links())
        self.link_of = {unknown: link for link in self.links for unknown in link.actions}
        #: Every piece, with the links that hold it.
        self.links_at: dict[Piece, list[Link]] = {joint_piece(joint): [] for joint in structure.joints}
        for link in self.links:
            for piece in link.pieces:
                self.links_at.setdefault(piece, []).append(link)
        self._bodies: dict[frozenset[Piece], FreeBody] = {}
        self._cut_copies: dict[Cut, Assembly] = {}
        self._found: dict[Unknown | str, list[FreeBody]] = {}
        self._resultants: dict[Link, tuple[dict[Unknown, Resultant], ...]] = {}
        self._supports = [
            (joint_piece(joint), actions, self.axes.resultants(actions))
            for joint, actions in self.reactions.items()
        ]

    def _links(self) -> Iterator[Link]:
        structure = self.structure
        ends: dict[str, list[tuple[Member, Piece]]] = defaultdict(list)
        for member in structure.members:
            if member.name in self.bars:
                yield bar_link(structure, member)
                continue
            cuts = self._cuts_in.get(member.name, ())
            for number, cut in enumerate(cuts):
                point, tangent = self._point_and_tangent(member, cut.distance)
                yield cut_link(member, cut, number, point, tangent, self.cuts[cut])
            ends[member.start].append((member, Piece("member", member.name)))
            ends[member.end].append((member, Piece("member", member.name, len(cuts))))
        for joint in filter(ends.__contains__, structure.joints):
            yield from joint_links(structure, joint, ends[joint], self.opened)

    def _point_and_tangent(self, member: Member, distance: float) -> tuple[Vector, Vector]:
        structure = self.structure
        if not structure.is_curved or member.is_bar:
            return point_on(structure, member.span, distance), structure.direction(member)
        is_at_end = distance >= structure.length(member) - self._gap
        point = point_at(structure, member.span, structure.length(member) if is_at_end else distance)
        return point, rib(structure).tangent(point[0]) if has_rib(structure) else (1.0, 0.0)

    @property
    def unknowns(self) -> list[Unknown]:
        """The reactions, and then the forces in the links."""
        return [*(unknown for actions in self.reactions.values() for unknown in actions), *self.link_of]

    @cached_property
    def ends(self) -> dict[tuple[str, str], Link]:
        """The link at each (member, joint) end. The member is its second piece."""
        return {(link.member.name, link.joint): link for link in self.links if link.member and link.joint}

    def cut_at(self, span: Span, distance: float, side: Side = "at") -> tuple[Assembly, Cut]:
        """A copy with one more cut, and that cut. A bar that is cut becomes a member like any other."""
        _, cut = locate_cut(self.structure, span, distance, side)
        if cut not in self._cut_copies:
            cuts, bars = {cut: (), **self.cuts}, {*self.bars} - {cut.member}
            self._cut_copies[cut] = replace(self, cuts=cuts, bars=bars)
        return self._cut_copies[cut], cut

    def part_of_span(
        self, span: Span, distance: float, side: Side = "at", keeps: Literal["before", "after"] = "before"
    ) -> FreeBody:
        """Cut a span, and isolate its members and joints that come before the cut, or those after it."""
        assembly, cut = self.cut_at(span, distance, side)
        walk = [joint_piece(span.start)]
        for member, is_reversed, *_ in legs(self.structure, span):
            count = 0 if member.name in assembly.bars else len(assembly._cuts_in.get(member.name, ())) + 1
            pieces = [Piece("member", member.name, number) for number in range(count)]
            walk += reversed(pieces) if is_reversed else pieces
            walk.append(joint_piece(member.start if is_reversed else member.end))
        beyond = max(map(walk.index, assembly.link_of[cut.unknown("axial")].pieces))
        return assembly.isolate(frozenset(walk[:beyond] if keeps == "before" else walk[beyond:]))

    def piece_under(self, load: PointLoad) -> Piece:
        place = locate(self.structure, load)
        if isinstance(place, str):
            return joint_piece(place)
        member, distance = place
        cuts_passed = sum(
            cut.side < 0 if abs(cut.distance - distance) <= self._gap else cut.distance < distance
            for cut in self._cuts_in.get(member.name, ())
        )
        return Piece("member", member.name, cuts_passed)

    def pieces_along(self, span: Span) -> Iterator[tuple[Piece, float, float]]:
        """Each with the two distances along the span between which it lies."""
        for member, is_reversed, offset, length in legs(self.structure, span):
            marks = 0.0, *(cut.distance for cut in self._cuts_in.get(member.name, ())), length
            for number, ends in enumerate(pairwise(marks)):
                start, end = sorted(offset + (length - x if is_reversed else x) for x in ends)
                yield Piece("member", member.name, number), start, end

    @cached_property
    def _placed_loads(self) -> list[tuple[Piece, PointLoad | Stretch]]:
        found: list[tuple[Piece, PointLoad | Stretch]] = []
        for load in self.loads:
            if isinstance(load, PointLoad):
                found.append((self.piece_under(load), load))
            elif isinstance(load, DistributedLoad) and any(load.intensities):
                for piece, start, end in sorted(self.pieces_along(load.span), key=itemgetter(1)):
                    stretch = Stretch(load, max(start, load.start), min(end, load.end))
                    if stretch.end - stretch.start > self._gap:
                        found.append((piece, stretch))
        return found

    @cached_property
    def _loads_on(self) -> dict[Piece, list[Action]]:
        found = defaultdict[Piece, list[Action]](list)
        for piece, placed in self._placed_loads:
            if piece.kind == "member" and piece.name in self.bars:
                raise StructureError(f"{piece.name} is a two-force member, so it cannot carry a load")
            if load := placed if isinstance(placed, PointLoad) else load_between(self.structure, *placed):
                found[piece] += actions_of(self.structure, load)
        return found

    def isolate(self, pieces: frozenset[Piece], cut: Iterable[Link] | None = None) -> FreeBody:
        """Pass the links that are `cut` if they are known already, to save looking for them."""
        if pieces in self._bodies:
            return self._bodies[pieces]
        if cut is None:
            cut = (
                link
                for piece in sorted(pieces)
                for link in self.links_at[piece]
                if link.other(piece) not in pieces
            )
        cut_links = []
        internal: dict[Unknown, Resultant] = {}
        reactions: dict[Unknown, Action] = {}
        for link in cut:
            side = link.pieces[1] in pieces
            cut_links.append((link, link.pieces[side]))
            internal |= (self._resultants.get(link) or self._add_resultants(link))[side]
        unknowns = internal.copy()
        for piece, actions, resultants in self._supports:
            if piece in pieces:
                reactions |= actions
                unknowns |= resultants
        loads = [action for piece, actions in self._loads_on.items() if piece in pieces for action in actions]
        self._bodies[pieces] = FreeBody(
            pieces, cut_links, reactions, loads, self.axes, internal, unknowns, self._placed_loads
        )
        return self._bodies[pieces]

    def _add_resultants(self, link: Link) -> tuple[dict[Unknown, Resultant], ...]:
        """On each of its two pieces. Many free bodies share them."""
        first = self.axes.resultants(link.actions)
        self._resultants[link] = first, {unknown: tuple(map(neg, each)) for unknown, each in first.items()}
        return self._resultants[link]

    def side_of(self, start: Piece, cut: Collection[Link], through: LinkTest = lambda link: True) -> Group:
        """What stays with `start` when these links are cut, and so is every link that fails the test."""
        found, waiting = {start}, [start]
        for piece in waiting:
            for link in self.links_at[piece]:
                if through(link) and (other := link.other(piece)) not in found and link not in cut:
                    found.add(other)
                    waiting.append(other)
        return frozenset(found)

    def groups(self, through: LinkTest) -> dict[Piece, Group]:
        """Each piece, with all that is joined to it by links that pass the test."""
        found = dict(zip(self.links_at, map(_alone, self.links_at), strict=True))
        for link in filter(through, self.links):
            if link.pieces[1] not in found[link.pieces[0]]:
                group = self.side_of(link.pieces[0], (), through)
                found.update(dict.fromkeys(group, group))
        return found

    @cached_property
    def rigid_parts(self) -> dict[Piece, Group]:
        """Each piece, with all that is rigidly joined to it. In a truss, each joint stands alone."""
        return self.groups(attrgetter("is_rigid"))

    def sides_of_cuts(self, stays_whole: LinkTest, links: Iterable[Link]) -> Iterator[frozenset[Piece]]:
        """Both sides of each cut through up to four of `links`. Other links are absent, or stay whole."""
        group = self.groups(stays_whole)
        ends = ((group[link.pieces[0]], group[link.pieces[1]]) for link in links)
        search = CutSearch(Layout(tuple((near, far) for near, far in ends if near != far)))
        return (side.pieces for side in search.every_side())

    def is_all_but_one_joint(self, pieces: frozenset[Piece]) -> bool:
        """Whether these pieces are a whole truss less one free joint. The joint is the simpler free body."""
        return (
            len(pieces) == len(self.links_at) - 1
            and self.structure.kind == "truss"
            and all(support in pieces for support, _, _ in self._supports)
        )

    def bodies_showing(self, unknown: Unknown, cut_at: Iterable[Unknown] = ()) -> Sequence[FreeBody]:
        """The free bodies that one might draw to find it. Those for a reaction may be cut at `cut_at`."""
        if unknown not in self.reactions.get(unknown.joint, ()):
            return self._bodies_beside(unknown)
        bodies = [*self._whole_and_parts(unknown.joint)]
        bodies += [
            body for other in cut_at for body in self._bodies_beside(other) if unknown in body.reactions
        ]
        return list(dict.fromkeys(bodies))

    def _whole_and_parts(self, support: str) -> list[FreeBody]:
        if support not in self._found:
            search, piece = self._search[0], joint_piece(support)
            sides = (
                CutSide(frozenset(self.links_at), ()),
                search.alone(self.rigid_parts[piece]),
                *search.hinged_sides,
            )
            self._found[support] = self._bodies_of(side for side in sides if piece in side.pieces)
        return self._found[support]

    def _bodies_beside(self, unknown: Unknown) -> list[FreeBody]:
        if unknown not in self._found:
            search, _, index = self._search
            sides = search.beside(index[unknown]) if unknown in index else []
            self._found[unknown] = self._bodies_of(
                side for side in sides if len(side.pieces) < 3 or not self.is_all_but_one_joint(side.pieces)
            )
        return self._found[unknown]

    def _bodies_of(self, sides: Iterable[CutSide]) -> list[FreeBody]:
        return [self.isolate(side.pieces, map(self._search[1].__getitem__, side.links)) for side in sides]

    @cached_property
    def _search(self) -> tuple[CutSearch, list[Link], dict[Unknown, int]]:
        """With the links between rigid parts, and the index of each unknown's link."""
        part = self.rigid_parts
        links = [link for link in self.links if part[link.pieces[0]] is not part[link.pieces[1]]]
        if self.structure.kind != "truss":
            # Member by member: its bar or its cuts, then its start, then its end. Crossings come last.
            places = [(member, joint) for member in self.structure.members for joint in ("", *member.span)]
            order: dict[tuple[Member | None, str], int] = {place: i for i, place in enumerate(places)}
            links.sort(key=lambda link: order.get((link.member, link.joint), len(order)))
        index = {unknown: i for i, link in enumerate(links) for unknown in link.actions}
        ends = tuple([(part[link.pieces[0]], part[link.pieces[1]]) for link in links])
        supported = tuple([part[support] for support, _, _ in self._supports])
        asked = tuple(dict.fromkeys([index[unknown] for unknown in self.asked if unknown in index]))
        in_line = tuple(self._in_line(links, neighbours(Layout(ends, supported))))
        return search_of(Layout(ends, supported, asked, in_line)), links, index

    def _in_line(self, links: list[Link], pairs: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
        """The pairs of links that each carry one force, along the same line."""
        lines = {
            i: each
            for i, link in enumerate(links)
            if len(link.actions) == 1
            for each in link.actions.values()
        }
        # In a plane truss the links meet at a point, so those that are parallel are in line.
        is_plane_truss = self.structure.kind == "truss" and self.structure.dimensions == 2
        for first, second in pairs:
            if first in lines and second in lines:
                a, b, resultant = lines[first], lines[second], self.axes.resultant
                is_parallel = abs(a.force[0] * b.force[1] - a.force[1] * b.force[0]) < ROUND_OFF
                if is_parallel and (is_plane_truss or hypot(*cross(resultant(a), resultant(b))) < ROUND_OFF):
                    yield first, second
