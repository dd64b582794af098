"""The shortest route to a part: the student's own lines as far as they go, then the steps still to take."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import combinations
from typing import NamedTuple

from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL, VARIES, cable_lift, height_of
from grader.kinds.structure.working.bodies.sections import place_in_function
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Lines
from grader.kinds.structure.working.so_far.reasons import assumptions
from grader.kinds.structure.working.so_far.targets import Target, part_target
from grader.mechanics import queries as q
from grader.statics.actions import Unknown
from grader.statics.pieces import locate_cut

from .steps import Step, bodies_for, general_bodies, is_one_joint, is_section, steps_on


class Route(NamedTuple):
    #: The student's lines that it uses.
    lines: Lines = NO_LINES
    #: The quantities that are still to be found, one step each.
    missing: frozenset[Unknown] = frozenset()

    def joined(self, others: Iterable[Route]) -> Route:
        lines, missing = self
        for other in others:
            lines, missing = lines | other.lines, missing | other.missing
        return Route(lines, missing)


class Link(NamedTuple):
    """Any one of `gives` follows from all the others that it `holds`."""

    holds: Mapping[Unknown, float]
    gives: Collection[Unknown]
    #: The student's lines, if it is theirs.
    lines: Lines = NO_LINES
    #: Otherwise the equation to write. A link with neither is a step that needs no free body.
    step: Step | None = None


class Own(NamedTuple):
    """A value or an equation of the student's, and the bare values that it takes on trust."""

    quantities: Mapping[Unknown, float]
    lines: Lines
    trusted: Collection[Unknown] = ()


class Planner:
    """For one part. `method` is "joints" or "sections" to allow only that method's free bodies."""

    def __init__(self, state: Interpretation, name: str, method: str = "") -> None:
        self.state, self.finder = state, state.setting.finder()
        self.query = state.setting.asked[name][0]
        target = part_target(state.setting, name, self.finder)
        assert target is not None
        self.target: Target = target
        self.case = target.case
        self.quantities = self.finder.quantities(self.case)
        self._section = self._section_of_function()
        self._assumed = self._assumed_multiples()
        memo = state.setting.steps
        if (self.case, "") not in memo:
            memo[self.case, ""] = steps_on(general_bodies(self.finder, self.case), self.finder)
        if (self.case, name) not in memo:
            memo[self.case, name] = steps_on(bodies_for(self.query, self.finder, self.case), self.finder)
        steps = [*memo[self.case, ""], *memo[self.case, name]]
        if state.heading and state.findings:
            # Of routes that are equally short the first is taken, so the body in hand comes first.
            in_hand = state.current_body.region.pieces
            steps.sort(key=lambda step: step.body.region.pieces != in_hand)
        barred = {"joints": is_section, "sections": is_one_joint}.get(method)
        self._links = [
            self._link(step.coefficients, step=step) for step in steps if not (barred and barred(step.body))
        ]
        self._links += self._heights()
        #: The routes that were last worked out.
        self.found: dict[Unknown, Route] = {}
        #: The link by which each quantity was last reached.
        self.reached_by: dict[Unknown, Link] = {}
        #: Whether equilibrium one or two unknowns at a time was not enough.
        self.has_stalled = False

    def _section_of_function(self) -> Unknown | None:
        """The section that is asked about. For a function, it is the middle of its segment."""
        query = self.query
        if isinstance(query, q.SectionForce):
            return locate_cut(self.finder.structure, query.span, query.distance, query.side)[1].unknown(
                query.quantity
            )
        if not isinstance(query, q.Function):
            return None
        return locate_cut(self.finder.structure, query.span, (query.start + query.end) / 2)[1].unknown(
            query.quantity
        )

    def _assumed_multiples(self) -> dict[Unknown, tuple[Unknown, float]]:
        state = self.state.changed(case=self.case, finder=self.finder)
        found = {}
        for row in assumptions(state, state.solver(None)):
            (first, a), *others = row.coefficients.items()
            other, b = others[0] if others else (first, 0.0)
            found[self._root(first)[0]] = self._root(other)[0], -b / a
        return found

    def _root(self, quantity: Unknown) -> tuple[Unknown, float]:
        if (
            quantity.side == VARIES
            and self._section
            and place_in_function(quantity, self._section, self.finder, LoadCase())
        ):
            quantity = self.quantities.of(self._section).quantity
        return self.quantities.root_of(quantity) or (quantity, 1.0)

    def stand_in(self, quantity: Unknown) -> tuple[Unknown, float]:
        """One quantity stands for all that follow from it at a glance, or by the method's assumptions."""
        root, factor = self._root(quantity)
        other, share = self._assumed.get(root, (root, 1.0))
        return other, factor * share

    def _link(
        self, coefficients: Mapping[Unknown, float], lines: Lines = NO_LINES, step: Step | None = None
    ) -> Link:
        if self.finder.structure.kind == "truss" and not self._assumed:
            # No force in a truss stands in for another, so there is nothing to work out.
            is_alone, is_zero = len(coefficients) == 1, self.quantities.is_zero
            kept = {each: share for each, share in coefficients.items() if is_alone or not is_zero(each)}
            return Link(kept, kept.keys(), lines, step)
        holds: dict[Unknown, float] = {}
        for quantity, coefficient in coefficients.items():
            if len(coefficients) == 1 or not self.quantities.is_zero(quantity):
                other, factor = self.stand_in(quantity)
                holds[other] = holds.get(other, 0.0) + coefficient * factor
        holds = {quantity: each for quantity, each in holds.items() if abs(each) > 1e-6}
        return Link(holds, holds.keys(), lines, step)

    def _heights(self) -> Iterator[Link]:
        """A cable's height follows from that of the next joint, and the slope between them."""
        for joint in sorted(self.finder.unsettled):
            for segment in self.finder.structure.members_at[joint]:
                known = [height_of(each) for each in segment.span if each in self.finder.unsettled]
                held = [self.stand_in(each)[0] for each in (*known, CABLE_PULL, cable_lift(segment.name))]
                yield Link(dict.fromkeys(held, 1.0), [height_of(joint)])

    def sought(self) -> list[list[Unknown]]:
        """Each list holds the quantities that would answer the part."""
        return [[self.stand_in(each.quantity)[0] for each in way] for way in self.target.ways]

    def routes(self, own: Sequence[Own], wanted: Collection[Unknown]) -> dict[Unknown, Route]:
        """To every quantity that is `wanted`, and to whatever else is met on the way."""
        links = []
        for quantities, lines, trusted in own:
            link = self._link(quantities, lines)
            on_trust = {self.stand_in(each)[0]: 1.0 for each in trusted}
            # A line that rests on a bare value cannot also be what gives that value.
            gives = [each for each in link.gives if each not in on_trust]
            links.append(link._replace(holds={**on_trust, **link.holds}, gives=gives))
        links += self._links
        found: dict[Unknown, Route] = {}
        self.found, self.reached_by = found, {}
        self._spread(links, found)
        while lacking := [each for each in wanted if each not in found]:
            if not self._solve_a_pair(links, found):
                # A redundant, or one of three or more unknowns that must be found together.
                self.has_stalled = True
                reactions = (
                    each
                    for link in links
                    for each in link.holds
                    if each not in found and each.kind == "reaction"
                )
                chosen = lacking[0] if lacking[0].kind == "reaction" else next(reactions, lacking[0])
                found[chosen] = Route(NO_LINES, frozenset({chosen}))
            self._spread(links, found)
        return found

    def _spread(self, links: Sequence[Link], found: dict[Unknown, Route]) -> None:
        """Finds the routes that single links give, the shortest first, so that each is worked out once."""
        holding: dict[Unknown, list[int]] = {}
        lacking = [[each for each in link.holds if each not in found] for link in links]
        for index, quantities in enumerate(lacking):
            for quantity in quantities:
                holding.setdefault(quantity, []).append(index)
        waiting: list[tuple[tuple[int, int], int, Route]] = []

        def offer(index: int) -> None:
            link, quantity = links[index], lacking[index][0]
            if quantity in link.gives:
                route = _start(link, quantity).joined(found[each] for each in link.holds if each != quantity)
                heappush(waiting, (_length(route), index, route))

        for index, quantities in enumerate(lacking):
            if len(quantities) == 1:
                offer(index)
        while waiting:
            _, index, route = heappop(waiting)
            if lacking[index]:
                quantity = lacking[index][0]
                found[quantity], self.reached_by[quantity] = route, links[index]
                for other in holding[quantity]:
                    lacking[other].remove(quantity)
                    if len(lacking[other]) == 1:
                        offer(other)

    def _solve_a_pair(self, links: Sequence[Link], found: dict[Unknown, Route]) -> bool:
        by_pair: dict[frozenset[Unknown], list[Link]] = {}
        for link in links:
            if len(lacking := frozenset(link.holds.keys() - found.keys())) == 2 and lacking <= set(
                link.gives
            ):
                by_pair.setdefault(lacking, []).append(link)
        best: tuple[Route, dict[Unknown, Link]] | None = None
        for pair, holding in by_pair.items():
            a, b = sorted(pair)
            for first, second in combinations(holding[:6], 2):
                products = first.holds[a] * second.holds[b], first.holds[b] * second.holds[a]
                if (
                    abs(abs(products[0]) - abs(products[1])) > 0.02 * max(map(abs, products))
                    or products[0] * products[1] < 0
                ):
                    before = (
                        found[each] for link in (first, second) for each in link.holds if each not in pair
                    )
                    route = _start(first, a).joined([_start(second, b), *before])
                    if best is None or _length(route) < _length(best[0]):
                        best = route, {a: first, b: second}
        if best:
            found.update(dict.fromkeys(best[1], best[0]))
            self.reached_by |= best[1]
        return best is not None


def _start(link: Link, quantity: Unknown) -> Route:
    return Route(link.lines) if link.lines else Route(NO_LINES, frozenset({quantity}))


def _length(route: Route) -> tuple[int, int]:
    """Of two routes with as much to do, one that continues the student's own is preferred."""
    return len(route.missing), not route.lines
