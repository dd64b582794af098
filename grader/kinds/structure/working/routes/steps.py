"""The equations that a student could write next. The score counts those still needed; a hint names one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from grader.core import printing
from grader.kinds.structure.working.bodies import balances
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.regions import NoBodyError, Region
from grader.marking.working.headings import WHOLE, Heading
from grader.mechanics import queries as q
from grader.mechanics.approximate import buildings
from grader.mechanics.model import Span
from grader.statics.actions import Unknown, bar_force
from grader.statics.pieces import joint_piece

_MOST_JOINTS = 120
_MOST_SECTIONS = 6
#: These are kept even where another sum leaves out more, since they make the plainest hints.
_AXES = (balances.HORIZONTAL, balances.VERTICAL)


class Step(NamedTuple):
    #: The heading that opens the body, as a student would type it.
    heading: str
    body: Body
    balance: balances.Balance
    coefficients: dict[Unknown, float]


def is_one_joint(body: Body) -> bool:
    return len(body.region.pieces) == 1


def is_taken_as_a_joint(body: Body) -> bool:
    return is_one_joint(body) and not body.is_called_a_section


def is_section(body: Body) -> bool:
    return not is_one_joint(body) and bool(body.region.assembly.isolate(body.region.pieces).cut_links)


def steps_on(bodies: Iterable[tuple[str, Body]], finder: BodyFinder) -> list[Step]:
    """Of each body's equations, those that leave out as many unknowns as they can."""
    found = []
    for heading, body in bodies:
        by_unknowns: dict[frozenset[Unknown], Step] = {}
        size, quantities = body.structure.size, body.quantities
        unknowns = [
            each
            for each in body.unknowns.items()
            if not (quantities.is_plainly_zero(each[0]) and each[0].kind != "reaction")
        ]
        is_particle = is_one_joint(body) and not any(force.action.couple for force in body.forces)
        for balance in (
            balances.force_sums(body)
            if is_particle
            else balances.likely(body, only_on_forces=not finder.unsettled)
        ):
            bx, by, turn, _ = balance
            least = 1e-6 * (size if turn else 1.0)
            shares = {
                each: share
                for each, (fx, fy, m) in unknowns
                if abs(share := bx * fx + by * fy + turn * m) > least
            }
            if shares and not _needs_a_height(body, balance, finder):
                by_unknowns.setdefault(frozenset(shares), Step(heading, body, balance, shares))
        found += [
            step
            for held, step in by_unknowns.items()
            if step.balance in _AXES or not any(other < held for other in by_unknowns)
        ]
    return found


def _needs_a_height(body: Body, balance: balances.Balance, finder: BodyFinder) -> bool:
    """On a cable, whether the equation rests on a height that is still unknown."""
    if not (finder.unsettled and balance.turn):
        return False
    is_at_known_joint = balance.about in body.structure.joints and balance.about not in finder.unsettled
    return not is_at_known_joint or any(force.joint in finder.unsettled for force in body.forces)


def general_bodies(finder: BodyFinder, case: LoadCase) -> Iterator[tuple[str, Body]]:
    """Those that serve any part: the whole, the joints, and what comes apart at the hinges."""
    structure, assembly = finder.structure, finder.regions.assembly
    yield from _opened(finder, WHOLE, "whole", case)
    is_cable = finder.quantities(case).is_cable
    for joint in islice(structure.joints, _MOST_JOINTS):
        links = assembly.links_at[joint_piece(joint)]
        if finder.regions.hinged or (links and not any(link.is_rigid for link in links)):
            yield from _opened(finder, Heading("joint", at=joint), f"joint {joint}", case)
    if is_cable:
        for member in structure.members:
            for side in member.span:
                yield from _opened(
                    finder,
                    Heading("section", (member.span,), side=side),
                    f"section {member.name}; side {side}",
                    case,
                )
    elif finder.regions.hinged:
        yield from _under_an_approximate_method(finder, case)
    elif structure.kind != "truss":
        parts = [
            part
            for part in dict.fromkeys(assembly.rigid_parts.values())
            if any(each.kind == "member" for each in part)
        ]
        reactions = (next(iter(each)) for each in assembly.reactions.values())
        sides = [body.pieces for reaction in reactions for body in assembly.bodies_showing(reaction)]
        for pieces in dict.fromkeys([*parts, *sides]):
            if names := sorted(piece.name for piece in pieces if piece.kind == "member"):
                heading = Heading("members", tuple(finder.members[name].span for name in names))
                if len(names) < len(structure.members):
                    yield from _opened(
                        finder, heading, f"member{'s' * (len(names) > 1)} {', '.join(names)}", case, most=2
                    )


def _under_an_approximate_method(finder: BodyFinder, case: LoadCase) -> Iterator[tuple[str, Body]]:
    structure = finder.structure
    if structure.method == "gravity":
        for name in finder.assumed_hinges:
            yield from _opened(
                finder, Heading("members", (finder.members[name].span,)), f"member {name}", case
            )
        return
    for storey in buildings.storeys(structure):
        spans, top = tuple(column.span for column in storey.columns), storey.columns[0].span.end
        text = f"section {', '.join(span.name for span in spans)}; side {top}"
        yield from _opened(finder, Heading("section", spans, side=top), text, case)


def bodies_for(query: q.Query, finder: BodyFinder, case: LoadCase) -> Iterator[tuple[str, Body]]:
    """Those that show the very force that a part asks for."""
    structure, effect = finder.structure, q.effect_of(query)
    if isinstance(effect, q.Function):
        yield from _cuts(finder, effect.span, (effect.start + effect.end) / 2, "at", case, "x")
    elif isinstance(effect, q.SectionForce):
        yield from _cuts(finder, effect.span, effect.distance, effect.side, case)
    elif isinstance(effect, q.PinForce):
        yield from _opened(
            finder, Heading("members", (effect.span,)), f"member {effect.span.name}", case, most=4
        )
    elif isinstance(effect, q.BarForce) and not finder.quantities(case).is_cable:
        member, assembly = finder.regions.members_on([effect.span])[0], finder.regions.assembly
        if member.name not in finder.bars:
            yield from _cuts(finder, member.span, structure.length(member) / 2, "at", case)
            return
        found = (each for each in assembly.bodies_showing(bar_force(member.name)) if len(each.pieces) > 1)
        for each in islice(found, _MOST_SECTIONS):
            cut = [link.member.name for link, _ in each.cut_links if link.member]
            kept = next(piece.name for _, piece in each.cut_links)
            if structure.kind == "truss":
                yield (
                    f"section {', '.join(cut)}; side {kept}",
                    finder.body_of(Region(assembly, each.pieces), case),
                )


def _cuts(
    finder: BodyFinder, span: Span, distance: float, beside: str, case: LoadCase, place: str = ""
) -> Iterator[tuple[str, Body]]:
    place = f"{beside} {place or printing.number(distance)}"
    for side in span:
        heading = Heading("cut", (span,), distance, side, "" if beside == "at" else beside)
        yield from _opened(finder, heading, f"cut {span.name} {place}; side {side}", case, most=2)


def _opened(
    finder: BodyFinder, heading: Heading, text: str, case: LoadCase, most: int = 1
) -> Iterator[tuple[str, Body]]:
    try:
        bodies = finder.bodies(heading, case)
    except NoBodyError:
        return
    if finder.unsettled:
        # The last has a segment of unknown slope as two components.
        yield text, list(bodies)[-1]
    else:
        yield from ((text, body) for body in islice(bodies, most))
