"""Which pieces of a structure a heading isolates. One that leaves something open gives several regions."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations, islice, pairwise, product
from typing import NamedTuple

from grader.core import printing
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import Heading, Path
from grader.mechanics.model import ROUND_OFF, Member, Side, Span, StructureError, Vector
from grader.mechanics.spans import distance_to, legs, span_length
from grader.statics.assembly import Assembly
from grader.statics.pieces import Cut, Link, Piece, crossing_piece, joint_piece, locate_cut

Pieces = frozenset[Piece]
_MOST_PIN_CHOICES = 16
_MOST_ANCHORS = 3
_HANDS = {"left": (0, -1), "right": (0, 1), "lower": (1, -1), "upper": (1, 1)}


class NoBodyError(Exception):
    """The heading names real parts of the structure, but isolates nothing. The message is for the student."""


class Region(NamedTuple):
    assembly: Assembly
    pieces: Pieces
    #: Only under a `cut` heading: the cut, and the span that the student walks along to reach it.
    cut: Cut | None = None
    span: Span | None = None


class Regions:
    """The likeliest reading of a heading comes first."""

    def __init__(
        self, assembly: Assembly, hinged: Assembly | None, joints_that_bear: Collection[str]
    ) -> None:
        self.assembly, self.structure = assembly, assembly.structure
        #: The same, cut at the hinges that an approximate method assumes.
        self.hinged = hinged
        #: Those with a load or a support. It matters which member such a pin stays with.
        self._bearing = joints_that_bear

    def whole(self) -> Iterator[Region]:
        """Also with a support that only holds one bar replaced by that bar's force, as books draw it."""
        links_at = self.assembly.links_at
        yield Region(self.assembly, frozenset(links_at))
        pins = (joint_piece(support.joint) for support in self.structure.supports)
        anchors = [pin for pin in pins if len(links_at[pin]) == 1 and links_at[pin][0].bar]
        for count in range(min(len(anchors), _MOST_ANCHORS), 0, -1):
            for left_out in combinations(anchors[:_MOST_ANCHORS], count):
                if kept := frozenset(links_at).difference(left_out):
                    yield Region(self.assembly, kept)

    def joint(self, joint: str) -> Iterator[Region]:
        piece = joint_piece(joint)
        if self.hinged:
            yield Region(self.hinged, self.hinged.side_of(piece, (), lambda link: bool(link.joint)))
        yield Region(self.assembly, frozenset({piece}))
        if ends := self._cuts_at(self.assembly.links_at[piece]):
            assembly = replace(self.assembly, cuts=ends)
            yield Region(assembly, assembly.side_of(piece, (), lambda link: link.joint == joint))

    def members(self, paths: Iterable[Path]) -> Iterator[Region]:
        own = {member.name for member in self.members_on(paths)}
        assembly = self.assembly
        if not own.isdisjoint(assembly.bars):
            assembly = replace(assembly, bars={*assembly.bars} - own)
        if self.hinged and self.structure.method == "gravity":
            between = frozenset(Piece("member", name, 1) for name in own)
            if all(piece._replace(number=2) in self.hinged.links_at for piece in between):
                yield Region(self.hinged, between)
        choices = list(self._with_pins(assembly, frozenset(Piece("member", name) for name in own)))
        yield from (Region(assembly, pieces) for pieces in choices)
        yield from self._cut_at_rigid_ends(assembly, choices[0], own)
        if self.hinged and len(own) == 1:
            for piece in self.hinged.links_at:
                if piece.kind == "member" and piece.name in own:
                    yield Region(self.hinged, next(self._with_pins(self.hinged, frozenset({piece}))))

    def _cut_at_rigid_ends(self, assembly: Assembly, pieces: Pieces, own: set[str]) -> Iterator[Region]:
        """The same members with N, V and M at their rigid ends, in place of x and y components."""
        rigid = [link for link, _ in assembly.isolate(pieces).cut_links if link.is_rigid]
        if ends := self._cuts_at(rigid):
            opened = replace(assembly, cuts=ends)
            kept = {piece for piece in pieces if piece.kind != "member"}
            for piece, links in opened.links_at.items():
                joints = [link.other(piece) for link in links if link.joint]
                is_stub = bool(joints) and all((piece.name, joint.name) in _ends(rigid) for joint in joints)
                if piece.kind == "member" and (joints[0] in pieces if is_stub else piece.name in own):
                    kept.add(piece)
            yield Region(opened, frozenset(kept))

    def _cuts_at(self, links: Iterable[Link]) -> Mapping[Cut, Collection[str]]:
        return {
            Cut(
                link.member.name,
                round(self.structure.length(link.member), 9) * (link.joint == link.member.end),
            ): ()
            for link in links
            if link.member and link.joint
        }

    def members_on(self, paths: Iterable[Path]) -> list[Member]:
        found: list[Member] = []
        for path in paths:
            for start, end in pairwise(path):
                direct = self.structure.member_between(start, end)
                found += (
                    [direct]
                    if direct
                    else [leg.member for leg in legs(self.structure, self.span(start, end))]
                )
        return list(dict.fromkeys(found))

    def span(self, start: str, end: str) -> Span:
        span = Span(start, end)
        try:
            legs(self.structure, span)
        except StructureError:
            raise UnreadableError(f"There is no member {span.name} in this structure.") from None
        return span

    def _with_pins(self, assembly: Assembly, pieces: Pieces) -> Iterator[Pieces]:
        """With the joints that belong to these pieces. A pin shared with others may go either way."""
        kept = set(pieces)
        for crossing in self.structure.crossings:
            middle = crossing_piece(crossing)
            if sum(link.other(middle) in pieces for link in assembly.links_at[middle]) > 1:
                kept.add(middle)
        touching = {link.other(piece) for piece in kept for link in assembly.links_at[piece] if link.joint}
        choices: list[tuple[set[Piece], ...]] = []
        for pin in sorted(piece for piece in touching - kept if piece.kind == "joint"):
            links = assembly.links_at[pin]
            others = [link for link in links if link.other(pin) not in kept]
            if not others or len(links) - len(others) > 1:
                kept.add(pin)
            elif all(link.bar for link in others):
                choices.append(({pin}, set()))
            elif len(others) > 1 or pin.name in self._bearing:
                choices.append((set(), {pin}))
        for chosen in islice(product(*choices), _MOST_PIN_CHOICES):
            yield frozenset(kept.union(*chosen))

    def section(self, heading: Heading) -> list[Region]:
        assembly = self.hinged or self.assembly
        links: list[Link] = []
        for path in heading.members:
            members = self.members_on([path])
            found = [link for link in assembly.links if link.member in members and not link.joint]
            if not found:
                name = members[0].name
                raise UnreadableError(
                    f"Say where {name} is cut, as in “cut {name} at 2; side {members[0].start}”."
                )
            if len(members) > 1 and found[0].bar:
                raise UnreadableError(f"There is no member {''.join(path)} in this structure.")
            links += found
        parts = list(dict.fromkeys(assembly.side_of(piece, links) for link in links for piece in link.pieces))
        names = ", ".join(dict.fromkeys(link.member.name for link in links if link.member))
        if len(parts) == 1:
            raise NoBodyError(
                f"Cutting {names} leaves the structure in one piece. "
                "A section must cut every member that crosses it."
            )
        for link in links:
            if link.member and any(set(link.pieces) <= part for part in parts):
                raise NoBodyError(
                    f"This section does not pass through {link.member.name}: both its ends are on one side."
                )
        parts.sort(key=len)
        return [Region(assembly, part) for part in self._on_side(parts, heading.side)]

    def _on_side(self, parts: list[Pieces], side: str) -> list[Pieces]:
        if side in self.structure.joints:
            found = [part for part in parts if joint_piece(side) in part]
            if not found:
                raise NoBodyError(f"{side} is on neither side of this section.")
            return found
        if side:
            axis, sign = _HANDS[side]
            return [max(parts, key=lambda part: sign * self._centre(part)[axis])]
        return parts

    def _centre(self, pieces: Pieces) -> Vector:
        points = [self.structure.joints[piece.name] for piece in pieces if piece.kind == "joint"]
        return tuple(sum(point[axis] for point in points) / max(len(points), 1) for axis in (0, 1))

    def cut(self, span: Span, distance: float, beside: Side, side: str) -> Iterator[Region]:
        """What stays on one side of a cut: all of it, or as far as the next hinges or the next joint."""
        leg, cut = locate_cut(self.structure, span, distance, beside)
        if leg.member.name in self.assembly.bars and (
            self.structure.kind in ("truss", "cable") or self.structure.shape == "funicular"
        ):
            heading = Heading("section", (leg.member.span,), side=side)
            yield from (region._replace(cut=cut, span=span) for region in self.section(heading))
            return
        base = self.hinged or self.assembly
        assembly = replace(base, cuts={cut: (), **base.cuts}, bars={*base.bars} - {cut.member})
        link = assembly.link_of[cut.unknown("axial")]
        near, far = link.pieces[:: -1 if leg.is_reversed else 1]
        kept = self._kept(assembly, link, (near, far), span, distance + ROUND_OFF * _NUDGE[beside], side)
        for piece in kept:
            if link.other(piece) not in (pieces := assembly.side_of(piece, [link])):
                yield Region(assembly, pieces, cut, span)
        for piece in kept:
            rigid = assembly.side_of(piece, [link], lambda each: each.is_rigid)
            for pieces in (rigid, frozenset({piece})) if self.structure.kind == "frame" else (rigid,):
                if link.other(piece) not in pieces:
                    yield from (
                        Region(assembly, each, cut, span) for each in self._with_pins(assembly, pieces)
                    )

    def _kept(
        self,
        assembly: Assembly,
        link: Link,
        ends: tuple[Piece, Piece],
        span: Span,
        distance: float,
        side: str,
    ) -> tuple[Piece, ...]:
        """Of the two pieces that meet at the cut, the one on the side named, or else both."""
        structure = self.structure
        if side not in structure.joints:
            axis, sign = _HANDS.get(side, (0, 0))
            onward = sign * structure.direction(span)[axis]
            return ends if abs(onward) < 1e-6 else (ends[onward > 0],)
        if side == span.start or any(leg.far == side for leg in legs(structure, span)):
            return (ends[distance_to(structure, span, side) > distance],)
        return tuple(piece for piece in ends if joint_piece(side) in assembly.side_of(piece, [link]))

    def at_joint(self, span: Span, joint: str, side: str) -> Iterator[Region]:
        """The structure taken apart at a joint of the span, where the forces are named by x and y."""
        distance = distance_to(self.structure, span, joint)
        for leg in legs(self.structure, span):
            if link := self.assembly.ends.get((leg.member.name, joint)):
                is_before = leg.far == joint
                ends = link.pieces[::-1] if is_before else link.pieces
                nudged = distance + ROUND_OFF * (-1 if is_before else 1)
                for piece in self._kept(self.assembly, link, (ends[0], ends[1]), span, nudged, side):
                    through = self.assembly.side_of(piece, [link])
                    if link.other(piece) in through:
                        # A tie joins the two sides, and is cut as well.
                        through = self.assembly.side_of(piece, [link], lambda each: not each.bar)
                    if link.other(piece) not in through:
                        yield Region(self.assembly, through, None, span)

    def span_of_cut(self, heading: Heading) -> Span:
        """From the joint that the heading's distance is measured from."""
        structure = self.structure
        if heading.members:
            start, end = heading.members[0][0], heading.members[0][-1]
            if heading.limits and not heading.origin and structure.kind == "beam":
                start = self._origin_of_range(start, end, heading.limits)
        elif structure.kind in ("beam", "arch", "cable"):
            start, *_, end = sorted(structure.joints, key=structure.joints.__getitem__)
            if heading.origin not in ("", start, end):
                start = heading.origin
        elif isinstance(heading.at, str) and len(structure.members_at.get(heading.at, ())) == 2:
            start, end = structure.members_at[heading.at][0].other(heading.at), heading.at
        else:
            raise UnreadableError(f"Say which member is cut, as in “cut {structure.members[0].name} at 2”.")
        if heading.origin not in ("", start, end):
            raise UnreadableError(f"Measure the distance from {start} or from {end}.")
        return self.span(end, start) if heading.origin == end else self.span(start, end)

    def _origin_of_range(self, start: str, end: str, limits: tuple[float, float]) -> str:
        """In `cut BC at x; 4 < x < 10`, the range may show that x runs from the left end of the beam."""
        joints = self.structure.joints
        leftmost = min(joints, key=joints.__getitem__)
        low, high = (joints[joint][0] - joints[leftmost][0] for joint in (start, end))
        slack = 0.005 * self.structure.size
        is_past_the_end = limits[1] > high - low + slack
        return leftmost if is_past_the_end and low - slack < limits[0] < limits[1] < high + slack else start

    def distance_of_cut(self, span: Span, at: str | float) -> float:
        length = span_length(self.structure, span)
        if at == "middle":
            return length / 2
        if isinstance(at, str):
            try:
                return distance_to(self.structure, span, at)
            except StructureError:
                raise NoBodyError(f"{at} is not on {span.name}.") from None
        if not -ROUND_OFF <= at <= length * 1.005:
            raise NoBodyError(f"{span.name} is {printing.number(length)} long, so this cut misses it.")
        return min(at, length)


_NUDGE = {"before": -1, "at": 0, "after": 1}


def _ends(links: Iterable[Link]) -> set[tuple[str, str]]:
    return {(link.member.name, link.joint) for link in links if link.member}
