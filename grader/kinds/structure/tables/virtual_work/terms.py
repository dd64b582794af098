"""The rows of the table: which lengths of which members do internal work. Nothing here is solved."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.answers import bending_spans
from grader.mechanics.matrix.loading import Loading, sort_loads
from grader.mechanics.model import ROUND_OFF, Member, Quantity, Span, Structure
from grader.mechanics.piecewise import Piecewise


class Term(NamedTuple):
    """One kind of force in a length of one member, over which it has one formula. x runs from `origin`."""

    name: str
    quantity: Quantity
    member: Member
    #: The member, walked in the direction that gives its moments their sign.
    signed: Span
    origin: str
    low: float
    high: float
    #: EA, EI or GA. It is infinite if the forces do not strain the member in this way.
    rigidity: float
    #: With no force: the change of length from heat and misfit, or the curvature from a gradient.
    free: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def is_elastic(self) -> bool:
        return math.isfinite(self.rigidity)

    @property
    def query(self) -> q.BarForce | q.Function:
        if self.member.is_bar:
            return q.BarForce(self.member.span)
        span = Span(self.origin, self.member.other(self.origin))
        return q.Function(self.quantity, span, self.low, self.high, span != self.signed)

    def elastic_work(self, real: poly.Polynomial, virtual: poly.Polynomial) -> float:
        """nNL, or the integral of mM. It is not yet divided by the rigidity."""
        return self._integral(poly.multiply(real, virtual))

    def free_work(self, free: float, virtual: poly.Polynomial) -> float:
        """n times the change of length, or the integral of m times the curvature."""
        return free * self._integral(virtual) / (self.length if self.quantity == "axial" else 1.0)

    def _integral(self, polynomial: poly.Polynomial) -> float:
        area = poly.integral(polynomial)
        return poly.evaluate(area, self.high) - poly.evaluate(area, self.low)


def terms_of(analysis: Analysis) -> list[Term]:
    """Bending first, then stretching, then shear."""
    structure = analysis.structure
    loading = sort_loads(structure, structure.loads)
    quantities: tuple[Quantity, ...] = ("moment", "axial", "shear")
    terms = [
        term
        for quantity in quantities
        for member in structure.members
        for term in _terms_in(analysis, loading, quantity, member)
    ]
    if len({term.quantity for term in terms}) == 1:
        return terms
    return [
        term._replace(name=f"{term.name} {term.quantity}")
        if term.quantity != "moment" and not term.member.is_bar
        else term
        for term in terms
    ]


def _terms_in(analysis: Analysis, loading: Loading, quantity: Quantity, member: Member) -> Iterator[Term]:
    structure, rigidities = analysis.structure, analysis.rigidities
    rigidity = {"moment": rigidities.bending, "axial": rigidities.axial, "shear": rigidities.shear}[quantity](
        member
    )
    if not (loading.forces or loading.couples or loading.free or analysis.stability.degree):
        # Heat and misfit alone put no force in a determinate structure.
        rigidity = math.inf
    free = {"moment": loading.curvatures, "axial": loading.elongations}.get(quantity, {}).get(
        member.name, 0.0
    )
    if math.isinf(rigidity) and not free:
        return
    length = structure.length(member)
    if member.is_bar:
        yield Term(member.name, quantity, member, member.span, member.start, 0.0, length, rigidity, free)
        return
    signed = next(span for span in bending_spans(structure) if set(span) == set(member.span))
    own = loading.free[member.name].curves[quantity] if member.name in loading.free else None
    limits = list(pairwise(_breaks(own, length, is_reversed=signed != member.span)))
    behind_start, behind_end = (_clutter(structure, loading, member, joint) for joint in signed)
    for index, (low, high) in enumerate(limits):
        name = signed.name + f" ({index + 1})" * (len(limits) > 1)
        share = (high - low) / length if quantity == "axial" else 1.0 if signed == member.span else -1.0
        # x runs from the end that has fewer forces behind the cut, counting the loads that it passes.
        is_from_end = behind_end + len(limits) - 1 - index < behind_start + index
        place = (signed.end, length - high, length - low) if is_from_end else (signed.start, low, high)
        yield Term(name, quantity, member, signed, *place, rigidity, share * free)


def _breaks(own: Piecewise | None, length: float, *, is_reversed: bool) -> list[float]:
    """Where the member's own loads change the formula."""
    inner = own.simplified(ROUND_OFF * own.peak).breaks[1:-1] if own else ()
    return [0.0, *sorted(length - x if is_reversed else x for x in inner), length]


def _clutter(structure: Structure, loading: Loading, member: Member, joint: str) -> int:
    """How much stands on the free body beyond this end. A force that has to be found counts double."""
    joints, members, waiting = {joint}, set(), [joint]
    while waiting:
        near = waiting.pop()
        for other in structure.members_at[near]:
            if other != member and not other.is_bar and other.name not in members:
                members.add(other.name)
                joints.add(other.other(near))
                waiting.append(other.other(near))
    # A force along a beam does not bend it.
    reactions = sum(
        restraint.direction is None or structure.kind != "beam" or bool(restraint.direction[1])
        for support in structure.supports
        if support.joint in joints
        for restraint in support.restraints(2)
    )
    loads = sum(at in joints for at, _ in loading.forces) + len(members & loading.free.keys())
    return 2 * reactions + loads
