"""Values that can be read off a free body without writing an equation."""

from __future__ import annotations

from collections.abc import Iterator

from grader.kinds.structure.working.bodies import balances
from grader.kinds.structure.working.bodies.body import Body
from grader.marking.working.headings import WHOLE, Heading
from grader.statics.actions import Unknown

from .interpretation import Interpretation
from .knowledge import NO_LINES, Solved, Solver
from .names import value_so_far


def from_two_terms(
    state: Interpretation, body: Body, quantity: Unknown, *, may_be_zero: bool = True
) -> Iterator[Solved]:
    """From each of the body's equations that holds the quantity as it is, and at most one other term."""
    if quantity not in body.unknowns:
        return
    solver = state.solver(body.x, body.case)
    # A sum of moments holds a force as it is only where it gives zero.
    needs_moments = quantity.component == "moment" or (may_be_zero and len(body.region.pieces) > 1)
    for bx, by, turn, _ in balances.likely(body) if needs_moments else balances.force_sums(body):
        reach = body.structure.size if turn else 1.0
        shares = {each: bx * fx + by * fy + turn * m for each, (fx, fy, m) in body.unknowns.items()}
        own = shares.pop(quantity)
        if abs(own) < 1e-6 * reach:
            continue
        loads = (bx * fx + by * fy + turn * m for fx, fy, m in body.load_resultants)
        terms, sources = [Solved(each) for each in loads if abs(each) > 1e-7 * reach], NO_LINES
        for other, share in shares.items():
            if len(terms) < 2 and abs(share) > 1e-6 * reach:
                if (found := value_so_far(state, solver, other)) is None:
                    break
                terms += [found.times(share)] * bool(found.value)
                sources |= found.sources
        else:
            is_as_it_is = abs(abs(own) - 1) < 1e-6 and bool(turn) == (quantity.component == "moment")
            if not terms:
                yield Solved(0.0, 0.0, sources)
            elif len(terms) == 1 and is_as_it_is:
                yield Solved(-terms[0].value / own, terms[0].error, sources)


def by_inspection(state: Interpretation, solver: Solver, quantity: Unknown) -> Iterator[Solved]:
    """A force that is plainly zero, or that one of its joints or the whole gives in one step."""
    quantities = state.finder.quantities(state.case)
    if quantities.is_plainly_zero(quantity):
        yield Solved(0.0)
    member = quantities.members.get(quantity.member)
    joints = member.span if member else (quantity.joint,) if quantity.joint else ()
    for heading in (*(Heading("joint", at=joint) for joint in joints), WHOLE):
        yield from from_two_terms(state, next(iter(state.finder.bodies(heading, state.case))), quantity)
