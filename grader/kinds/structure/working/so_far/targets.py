"""What each part of a problem asks for, in the quantities of its free bodies."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.kinds.structure.working.bodies.body import Body, Force
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS, LoadCase
from grader.kinds.structure.working.bodies.meanings import (
    Meaning,
    forces_at,
    forces_at_cut,
    forces_in_member,
    meaning_of,
)
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL, Multiple, Quantities, cable_lift
from grader.mechanics import queries as q
from grader.mechanics.end_moments.layout import Node
from grader.mechanics.model import ROUND_OFF, Member
from grader.mechanics.spans import legs
from grader.statics.actions import Unknown
from grader.statics.pieces import joint_piece, locate_cut

from .interpretation import Interpretation
from .setting import Setting

#: A force, and the share of it that is asked for.
Share = tuple[Force, float]


class Target(NamedTuple):
    case: LoadCase
    #: Any one of these gives the answer. Two multiples in one are the components of a resultant.
    ways: tuple[tuple[Multiple, ...], ...]
    #: The answer is a size, whatever the sign of its quantity.
    is_size: bool = False


def part_target(setting: Setting, name: str, finder: BodyFinder) -> Target | None:
    """None for a part that free bodies do not give."""
    if (name, finder) not in setting.targets:
        setting.targets[name, finder] = _part_target(setting, name, finder)
    target: Target | None = setting.targets[name, finder]
    return target


def _part_target(setting: Setting, name: str, finder: BodyFinder) -> Target | None:
    found = [target for query in setting.asked.get(name, ()) if (target := target_of(query, finder))]
    if not found:
        return _displacement_target(setting, name)
    query = setting.variant.queries[name]
    is_size = found[0].is_size or (isinstance(query, q.Extreme) and query.sense == "peak")
    return Target(found[0].case, tuple(way for target in found for way in target.ways), is_size)


def _displacement_target(setting: Setting, name: str) -> Target | None:
    """A joint's rotation or a sway, where those are the unknowns of the problem's method."""
    query = setting.variant.queries.get(name)
    if setting.structure.method != "slope-deflection" or not isinstance(query, q.Displacement):
        return None
    if not (ends := setting.member_ends) or query.joint not in ends.layout.joints:
        return None
    if query.component == "rotation":
        form, sign = ends.turn(Node(query.joint)), -1.0
    else:
        form, sign = ends.shift(query.joint, (1.0, 0.0) if query.component == "x" else (0.0, 1.0)), 1.0
    is_on_an_overhang = any(query.joint == span.end for span in ends.layout.overhangs)
    if len(form.coefficients) != 1 or form.constant or is_on_an_overhang:
        return None
    return Target(
        GIVEN_LOADS, (tuple(Multiple(each, sign * share) for each, share in form.coefficients.items()),)
    )


def target_of(query: q.Query, finder: BodyFinder, case: LoadCase | None = None) -> Target | None:
    """An influence ordinate may be found under another `case` than a unit load at its own x."""
    if isinstance(query, q.InfluenceOrdinate):
        found = _target(query.effect, finder, case or LoadCase(query.x), query.side)
        return found if found and not found.is_size else None
    return _target(query, finder, GIVEN_LOADS)


def _target(query: q.Query, finder: BodyFinder, case: LoadCase, load_side: str = "at") -> Target | None:
    quantities, structure = finder.quantities(case), finder.structure
    if isinstance(query, q.SectionForce) and load_side != "at" and query.side == "at":
        is_rightward = structure.direction(query.span)[0] > 0
        query = q.SectionForce(
            query.quantity,
            query.span,
            query.distance,
            "after" if (load_side == "before") == is_rightward else "before",
        )
    if quantities.is_cable and (ways := tuple(_cable_ways(query, finder))):
        return Target(case, ways, not isinstance(query, q.Height) and structure.kind == "cable")
    if isinstance(query, q.Function):
        low = max(mark for mark in finder.breaks_along(query.span, case) if mark <= query.start + 1e-6)
        return Target(case, ((Multiple(finder.function(query.span, query.quantity, low), query.sign),),))
    shares = list(_shares(query, quantities, finder))
    multiples = tuple(force.multiple.times(share) for force, share in shares)
    is_size = (
        len(multiples) > 1
        or isinstance(query, q.Thrust)
        or (isinstance(query, q.PinForce) and not query.component)
    )
    return Target(case, (multiples,), is_size) if multiples else None


def _shares(query: q.Query, quantities: Quantities, finder: BodyFinder) -> Iterator[Share]:
    structure = finder.structure
    match query:
        case q.Reaction(joint, component):
            reactions = (
                each for each in forces_at(joint, quantities, finder) if each.unknown.kind == "reaction"
            )
            yield from _resolved(reactions, component)
        case q.BarForce(span):
            yield next(forces_in_member(finder.regions.members_on([span])[0], "", quantities, finder)), 1.0
        case q.SectionForce(quantity, span, distance, side):
            leg, cut = locate_cut(structure, span, distance, side)
            sign = -1.0 if leg.is_reversed and quantity == "moment" else 1.0
            yield from (
                (each, sign) for each in forces_at_cut(cut, quantities) if each.unknown.component == quantity
            )
        case q.PinForce(span, joint, component):
            held = [leg.member for leg in legs(structure, span) if joint in leg.member.span]
            yield from _resolved(_exerted_by_pin(joint, held, quantities, finder), component)
        case q.Thrust():
            ties = [member for member in structure.members if member.is_bar]
            if ties and structure.kind == "arch":
                yield next(forces_in_member(ties[0], "", quantities, finder)), structure.direction(ties[0])[0]
            else:
                pins = (
                    each
                    for joint in quantities.reactions
                    for each in _shares(q.Reaction(joint, "x"), quantities, finder)
                )
                yield from list(pins)[:1]


def _resolved(forces: Iterator[Force], component: str | None) -> Iterator[Share]:
    for force in forces:
        if component is None or component == "moment":
            share = float(bool(force.action.couple) == (component == "moment"))
        else:
            share = force.action.force["xy".index(component)]
        if abs(share) > ROUND_OFF:
            yield force, share


def _exerted_by_pin(
    joint: str, held: list[Member], quantities: Quantities, finder: BodyFinder
) -> Iterator[Force]:
    """On one member, or on a run of members that passes through the joint."""
    every = [each for each in forces_at(joint, quantities, finder) if each.unknown.kind != "reaction"]
    names = {member.name for member in held}
    own = [each for each in every if set(each.unknown.member.split("/")) == names]
    others = [each for each in every if each.unknown.member not in names]
    if own:
        yield from own
    elif (
        len(finder.regions.assembly.links_at[joint_piece(joint)]) == 1
        and joint not in quantities.loaded_joints
    ):
        yield from (each for each in forces_at(joint, quantities, finder))
    elif len({each.unknown.member for each in others}) == 1 and joint not in {
        *quantities.loaded_joints,
        *quantities.reactions,
    }:
        yield from (each._replace(action=-each.action) for each in others)


def _cable_ways(query: q.Query, finder: BodyFinder) -> Iterator[tuple[Multiple, ...]]:
    structure = finder.structure
    match query:
        case q.Height(joint) | q.Sag(joint):
            yield (Multiple(Unknown("end", joint, component="height")),)
        case q.Thrust():
            yield (Multiple(CABLE_PULL),)
        case q.BarForce(span) if structure.kind == "cable":
            yield from tension_ways(legs(structure, span)[0].member, finder)
        case q.CableTension(joint) if joint and len(structure.members_at[joint]) == 1:
            yield from tension_ways(structure.members_at[joint][0], finder)


def tension_ways(segment: Member, finder: BodyFinder) -> Iterator[tuple[Multiple, ...]]:
    if not finder.has_unknown_slope(segment.name):
        yield (Multiple(CABLE_PULL, 1 / finder.structure.direction(segment)[0]),)
    yield Multiple(CABLE_PULL), Multiple(cable_lift(segment.name))


def part_meaning(state: Interpretation, name: str, body: Body) -> Meaning | None:
    """The name of a part stands for what the part asks, where that is one force under the loads in hand."""
    query, finder = state.setting.variant.queries.get(name), state.finder
    if isinstance(query, q.InfluenceOrdinate) and (body.case.position == query.x or body.case.moves):
        query = query.effect
    elif query is None or not body.case.is_given:
        return None
    if isinstance(query, q.Function):
        shares = [
            (each, 1.0)
            for each in body.forces
            if body.segment and each.unknown.kind == "cut" and each.unknown.component == query.quantity
        ]
    elif isinstance(query, q.BarForce) and finder.has_unknown_slope(
        legs(finder.structure, query.span)[0].member.name
    ):
        return None
    else:
        shares = list(_shares(query, body.quantities, finder))
    if len(shares) != 1:
        return None
    return meaning_of(*shares[0], f"asked {name}", is_on_body=False)
