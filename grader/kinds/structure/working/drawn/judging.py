"""Judging a drawing against the free bodies that its heading may mean."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from grader.core.units import UnitSystem
from grader.kinds.structure.working.bodies.body import Body
from grader.marking.reading.text import UnreadableError

from .arrows import Arrow
from .contacts import Contact, contacts_of
from .faults import Fault, FaultFinder
from .given_loads import is_at, match_sizes, separate_loads
from .matching import ContactNeed, LoadNeed, Need, assign
from .placing import Placed, Placer

MOST_ARROWS = 60
MOST_BODIES = 48
#: No further body is tried once this many arrows have been judged, so that a long drawing stays quick.
_MOST_WORK = 300


@dataclass(eq=False)
class Judged:
    body: Body
    #: In the order given. An arrow that cannot be put on the body is the reason why.
    arrows: Sequence[Placed | UnreadableError]
    #: The arrows that stand for each contact's unknowns, or for a load that is given by a letter.
    held: Mapping[Need, Sequence[Placed]]
    #: The arrows that stand for nothing as they are.
    spare: Sequence[Placed]
    faults: list[Fault]
    #: How many arrows a plain drawing of the body has.
    size: int

    @property
    def cost(self) -> int:
        unplaced = sum(isinstance(arrow, UnreadableError) for arrow in self.arrows)
        return unplaced + sum(fault.weight for fault in self.faults)

    @property
    def credit(self) -> float:
        """Each fault takes away one arrow's share."""
        return max(1 - self.cost / max(self.size, 1), 0.0)

    def unknowns(self) -> Iterator[tuple[Contact, Placed]]:
        for need, arrows in self.held.items():
            if isinstance(need, ContactNeed):
                yield from ((need.contact, arrow) for arrow in arrows)

    def partner_of(self, arrow: Placed) -> Placed | None:
        """The other component of the same force."""
        beside = next(arrows for arrows in self.held.values() if arrow in arrows)
        return next((each for each in beside if each is not arrow and not each.is_couple), None)


@dataclass(frozen=True)
class Judge:
    #: None for a problem that is set in symbols, whose messages must name no sizes.
    units: UnitSystem | None
    #: The letters that the figure gives its lengths by, with their values.
    symbols: Mapping[str, float]
    #: Whether an unknown that is plainly zero may be left off, as it often is in a working.
    may_omit_zeros: bool = False

    def best(self, bodies: Iterable[Body], arrows: Sequence[Arrow]) -> Judged:
        """Against the body that the drawing fits best. Of equals, the first is taken."""
        judged = []
        for body in islice(bodies, MOST_BODIES):
            judged.append(self.against(body, arrows))
            if not judged[-1].cost or len(judged) * len(arrows) > _MOST_WORK:
                break
        return min(judged, key=lambda each: each.cost)

    def against(self, body: Body, arrows: Sequence[Arrow]) -> Judged:
        contacts, loads = contacts_of(body), separate_loads(body.loads)
        placer, results = Placer(body, contacts, self.symbols), list[Placed | UnreadableError]()
        for arrow in arrows:
            try:
                results.append(placer.place(arrow))
            except UnreadableError as error:
                results.append(error)
        placed = [each for each in results if isinstance(each, Placed)]
        by_size = match_sizes(body, placed, loads)
        drawn = {index for indices in by_size.values() for index in indices}
        needs: list[Need] = [ContactNeed(body, each, may_omit_zeros=self.may_omit_zeros) for each in contacts]
        size = len(loads) + sum(need.lacking([]) or 0 for need in needs)
        needs += [LoadNeed(body, load) for index, load in enumerate(loads) if index not in drawn]
        left = [arrow for arrow in placed if arrow not in by_size]
        # An unknown may be drawn with its value, but a number at an undrawn load is meant for the load.
        undrawn = [need.load for need in needs if isinstance(need, LoadNeed)]
        bare = [load for load in undrawn if not load.is_distributed]
        for_loads = [
            a for a in left if a.size is not None and any(is_at(body.structure, a, load) for load in bare)
        ]
        held = assign([arrow for arrow in left if arrow not in for_loads], needs)
        spare = [arrow for arrow in left if not any(arrow in each for each in held.values())]
        faults = list(FaultFinder(body, held, spare, self.units).faults())
        return Judged(body, results, held, spare, faults, size)
