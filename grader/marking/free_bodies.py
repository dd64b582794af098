"""The free bodies that a student might draw to find one force, and the equations that they give."""

from __future__ import annotations

import random
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import combinations, islice, product, takewhile
from typing import NamedTuple

from grader.mechanics.caching import cached_property

from .linkage import Linkage, Node, Unknown, Wrench

#: These bound the search on a large structure. The simplest cuts come first.
MAX_CUTS = 24
MAX_FORCES = 14

_NOISE = 1e-9
_FORCE_BALANCES: tuple[Wrench, ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
_THIRD_AXIS: Wrench = (0.0, 0.0, 1.0)


class Body(NamedTuple):
    nodes: frozenset[Node]
    #: What one unit of each unknown does to it: those in the links that were cut, and its reactions.
    inner: dict[Unknown, Wrench]
    reactions: dict[Unknown, Wrench]
    solved: dict[tuple[Unknown, ...], list[Equation]]

    def known_of(self, answered: Collection[Unknown]) -> Collection[Unknown]:
        """At a single joint, a student may well have found the other forces without being asked."""
        return self.inner if len(self.nodes) == 1 else answered


class Equation(NamedTuple):
    """A stray wrench w on the body changes the unknown that is sought by `weights` · w."""

    weights: Wrench
    #: The change in it for a unit change in each other unknown that appears.
    ratios: dict[Unknown, float]


def dot(first: Wrench, second: Wrench) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def _cross(a: Wrench, b: Wrench) -> Wrench:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def equations(body: Body, sought: Unknown, known: Collection[Unknown]) -> list[Equation]:
    """Each balance of forces or moments that gives `sought` without the cut forces that are not known."""
    question = sought, *[unknown for unknown in body.inner if unknown != sought and unknown not in known]
    if question not in body.solved:
        body.solved[question] = _equations(body, sought, [body.inner[unknown] for unknown in question[1:]])
    return body.solved[question]


def _equations(body: Body, sought: Unknown, unwanted: list[Wrench]) -> list[Equation]:
    others = body.inner | body.reactions
    own = others.pop(sought)
    if len(others) > MAX_FORCES:
        return []
    found: dict[tuple[float, ...], Equation] = {}
    for balance in _balances(unwanted, [*others.values(), _THIRD_AXIS]):
        pivot = dot(balance, own)
        if abs(pivot) > _NOISE:
            weights = (-balance[0] / pivot, -balance[1] / pivot, -balance[2] / pivot)
            mark = (round(weights[0] * 1e7), round(weights[1] * 1e7), round(weights[2] * 1e7))
            if mark not in found and all(abs(dot(weights, wrench)) < 1e-7 for wrench in unwanted):
                ratios = {
                    unknown: ratio for unknown, w in others.items() if abs(ratio := dot(weights, w)) > 1e-7
                }
                found[mark] = Equation(weights, ratios)
    return list(found.values())


def _balances(unwanted: list[Wrench], optional: list[Wrench]) -> list[Wrench]:
    """A balance is blind to two wrenches: first those that must go, then any others."""
    if not unwanted:
        return [*_FORCE_BALANCES, *(_cross(*pair) for pair in combinations(optional, 2))]
    for second in unwanted[1:]:
        balance = _cross(unwanted[0], second)
        if dot(balance, balance) > _NOISE**2:
            return [balance]
    return [_cross(unwanted[0], second) for second in optional]


@cache
def _random_labels(count: int) -> list[int]:
    generator = random.Random(0)
    return [generator.getrandbits(62) for _ in range(count)]


class FreeBodies:
    def __init__(self, linkage: Linkage, asked: Iterable[Unknown]) -> None:
        self.linkage, self.links = linkage, linkage.links
        self.asked = list(dict.fromkeys(linkage.link_of[u] for u in asked if u in linkage.link_of))
        self.meeting: dict[Node, list[tuple[int, Node]]] = {
            node: [] for node, _ in linkage.reactions.values()
        }
        for index, (near, far, _) in enumerate(self.links):
            self.meeting.setdefault(near, []).append((index, far))
            self.meeting.setdefault(far, []).append((index, near))
        self._bodies: dict[frozenset[Node], Body] = {}
        self._beside: dict[int, list[Body]] = {}

    @cached_property
    def whole(self) -> Body:
        return self._body(frozenset(self.meeting), ())

    def showing(self, unknown: Unknown, also: Iterable[Unknown] = ()) -> Iterator[Body]:
        """Bodies on which the unknown acts. For a reaction, they may be cut at the `also` unknowns."""
        link_of = self.linkage.link_of
        if unknown in link_of:
            yield from self.beside(link_of[unknown])
        elif unknown in self.linkage.reactions:
            node = self.linkage.reactions[unknown][0]
            yield self.whole
            bodies = [self._joint(node), *self._parts]
            bodies += [body for other in also if other in link_of for body in self.beside(link_of[other])]
            yield from {body.nodes: body for body in bodies if node in body.nodes}.values()

    def beside(self, link: int) -> list[Body]:
        """The joint or piece at each end of a link, and each side of the sections through it."""
        if link not in self._beside:
            ends = self.links[link][:2]
            bodies = [self._joint(end) for end in ends]
            for cut in islice(self._cuts_through(link), MAX_CUTS):
                bodies += [self._side(end, cut) for end in ends]
            bodies = [body for body in bodies if not self._is_all_but_a_joint(body)]
            shown = next(iter(self.links[link].unknowns))
            self._beside[link] = list({body.nodes: body for body in bodies if shown in body.inner}.values())
        return self._beside[link]

    def _is_all_but_a_joint(self, body: Body) -> bool:
        """Nobody draws the rest of a truss in order to study the one joint left out of it."""
        holds_every_support = len(body.reactions) == len(self.linkage.reactions)
        return (
            holds_every_support
            and 2 < len(body.nodes) == len(self.meeting) - 1
            and self.linkage.structure.kind == "truss"
        )

    @cached_property
    def _parts(self) -> list[Body]:
        """What one or two links hold to the rest, such as each side of a hinge."""
        cuts: list[tuple[int, ...]] = [(link,) for link in self._by_label.get(0, ())]
        cuts += [
            (a, b) for label, links in self._by_label.items() if label for a, b in combinations(links[:4], 2)
        ]
        return [self._side(end, cut) for cut in cuts[:MAX_CUTS] for end in self.links[cut[0]][:2]]

    @cached_property
    def _labels(self) -> list[int]:
        """Each loop has a random label and each link the XOR of its loops', so a cut's XOR to zero."""
        labels = list(_random_labels(len(self.links)))
        parents: dict[Node, tuple[int, Node] | None] = {}
        for root in self.meeting:
            queue = [] if root in parents else [root]
            parents.setdefault(root, None)
            for node in queue:
                for link, other in self.meeting[node]:
                    if other not in parents:
                        parents[other] = link, node
                        queue.append(other)
        for node, parent in reversed(parents.items()):
            if parent:
                labels[parent[0]] = 0
                for link, _ in self.meeting[node]:
                    labels[parent[0]] ^= labels[link] if link != parent[0] else 0
        return labels

    @cached_property
    def _by_label(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for link, label in enumerate(self._labels):
            found.setdefault(label, []).append(link)
        return found

    @cached_property
    def _in_line(self) -> list[tuple[int, int]]:
        """Pairs of bars on one line at a joint, through which a K-truss is cut."""
        pairs = []
        for meeting in self.meeting.values():
            lines = {link: list(self.links[link].unknowns.values()) for link, _ in meeting[:8]}
            for first, second in combinations((link for link in lines if len(lines[link]) == 1), 2):
                across = _cross(lines[first][0], lines[second][0])
                if dot(across, across) < _NOISE**2:
                    pairs.append((first, second))
        return pairs

    def _cuts_through(self, link: int) -> Iterator[tuple[int, ...]]:
        seen: set[frozenset[int]] = set()
        for cut in self._closing(link):
            if len(members := frozenset(cut)) == len(cut) and members not in seen:
                seen.add(members)
                yield cut

    def _closing(self, link: int) -> Iterator[tuple[int, ...]]:
        labels, by_label = self._labels, self._by_label
        own = labels[link]
        if not own:
            yield (link,)
        yield from ((link, other) for other in sorted(by_label[own], key=lambda other: abs(other - link)))
        if not own:
            return
        # A fourth link may be cut if it was asked before this one, so that its force is known.
        known = [other for other in takewhile(lambda other: other != link, self.asked) if labels[other]]
        for extra, label in [((), own), *(((other,), own ^ labels[other]) for other in known[-MAX_FORCES:])]:
            for other in [other for other in by_label if other < label ^ other and label ^ other in by_label]:
                pairs = product(by_label[other], by_label[label ^ other]) if other else ()
                yield from ((link, *extra, *pair) for pair in pairs)
        for first, second in self._in_line:
            rest = own ^ labels[first] ^ labels[second]
            yield from ((link, first, second, last) for last in by_label.get(rest, ()))

    def _joint(self, node: Node) -> Body:
        return self._body(frozenset([node]), [link for link, _ in self.meeting[node]])

    def _side(self, start: Node, cut: Collection[int]) -> Body:
        nodes, queue = {start}, [start]
        for node in queue:
            for link, other in self.meeting[node]:
                if other not in nodes and link not in cut:
                    nodes.add(other)
                    queue.append(other)
        return self._body(frozenset(nodes), cut)

    def _body(self, nodes: frozenset[Node], cut: Iterable[int]) -> Body:
        if nodes not in self._bodies:
            inner: dict[Unknown, Wrench] = {}
            for near, far, unknowns in (self.links[link] for link in cut):
                if near in nodes and far not in nodes:
                    inner |= unknowns
                elif far in nodes and near not in nodes:
                    inner |= {unknown: (-a, -b, -c) for unknown, (a, b, c) in unknowns.items()}
            reactions = {u: wrench for u, (node, wrench) in self.linkage.reactions.items() if node in nodes}
            self._bodies[nodes] = Body(nodes, inner, reactions, {})
        return self._bodies[nodes]
