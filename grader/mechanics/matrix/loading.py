"""One load case, sorted onto joints and members."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, assert_never

from grader.mechanics import polynomials as poly
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    Gradient,
    LengthChange,
    Load,
    Member,
    PointLoad,
    Quantity,
    Section,
    Structure,
    StructureError,
    SupportMovement,
    Vector,
)
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.polynomials import Polynomial
from grader.mechanics.spans import legs


class MemberPoint(NamedTuple):
    at: float
    force: Vector
    couple: float


class MemberSpread(NamedTuple):
    start: float
    end: float
    direction: Vector
    #: Per length of member, as a polynomial in the distance from the member's start.
    intensity: Polynomial


class FreeMember(NamedTuple):
    """N, V and M from a member's own loads alone, as if its start were free."""

    curves: Mapping[Quantity, Piecewise]
    #: At the far end, past any load that stands on it.
    totals: Mapping[Quantity, float]


@dataclass
class Loading:
    forces: list[tuple[str, Vector]] = field(default_factory=list)
    couples: list[tuple[str, float]] = field(default_factory=list)
    free: dict[str, FreeMember] = field(default_factory=dict)
    elongations: dict[str, float] = field(default_factory=dict)
    #: From temperature gradients. The sign is that of the moment which would bend the member the same way.
    curvatures: dict[str, float] = field(default_factory=dict)
    movements: dict[str, SupportMovement] = field(default_factory=dict)
    #: On an arch: the forces where they really stand. `free` has them moved to the chords.
    on_rib: tuple[Load, ...] = ()

    @property
    def imposes(self) -> bool:
        """Whether some of its loads are deformations."""
        return bool(self.elongations or self.curvatures or self.movements)


def sort_loads(structure: Structure, loads: Iterable[Load]) -> Loading:
    loading = Loading()
    on_members: dict[Member, list[MemberPoint | MemberSpread]] = {}
    for load in loads:
        if isinstance(load, LengthChange):
            growth = _elongation(structure, load)
            loading.elongations[load.member] = loading.elongations.get(load.member, 0.0) + growth
        elif isinstance(load, Gradient):
            loading.curvatures[load.member] = loading.curvatures.get(load.member, 0.0) + curvature(
                structure, load
            )
        elif isinstance(load, SupportMovement):
            earlier = loading.movements.get(load.joint, SupportMovement(load.joint, ()))
            loading.movements[load.joint] = SupportMovement(
                load.joint, poly.add(earlier.shift, load.shift), earlier.turn + load.turn
            )
        elif isinstance(load, DistributedLoad):
            for member, spread in _spreads(structure, load):
                on_members.setdefault(member, []).append(spread)
        elif not isinstance(load, PointLoad):
            assert_never(load)
        elif isinstance(place := locate(structure, load), str):
            loading.forces.append((place, load.force))
            if load.couple:
                loading.couples.append((place, load.couple))
        else:
            on_members.setdefault(place[0], []).append(MemberPoint(place[1], load.force, load.couple))
    for member, carried in on_members.items():
        if structure.kind == "truss":
            raise StructureError(
                f"a truss is loaded at its joints, but a load stands on {member.name}; "
                "share it between the joints, or use kind: frame with bars",
                "loads",
            )
        loading.free[member.name] = free_member(structure, member, carried)
    return loading


def locate(structure: Structure, load: PointLoad) -> str | tuple[Member, float]:
    """The joint that a load stands on, or else its member and the distance along that."""
    if load.span is None:
        return str(load.joint)
    run = legs(structure, load.span)
    gap = ROUND_OFF * structure.size
    leg = next((leg for leg in run if load.distance <= leg.offset + leg.length + gap), run[-1])
    along = leg.on_member(load.distance)
    for joint, at in ((leg.member.start, 0.0), (leg.member.end, leg.length)):
        if abs(along - at) <= gap:
            # A pin cannot take a couple, so one given at the end of a span is on that member's end.
            stays = load.couple and joint in load.span and structure.is_pinned(leg.member, joint)
            return (leg.member, at) if stays else joint
    return leg.member, along


def _elongation(structure: Structure, change: LengthChange) -> float:
    member = next(member for member in structure.members if member.name == change.member)
    alpha = structure.section(member).alpha
    if change.heat and alpha is None:
        raise StructureError(f"heating {member.name} needs its alpha in sections", "loads")
    chord = math.dist(structure.joints[member.start], structure.joints[member.end])
    return change.too_long + (alpha or 0.0) * change.heat * chord


def curvature(structure: Structure, gradient: Gradient) -> float:
    """The warmer face lengthens, so a warmer top makes a beam hog."""
    section = structure.sections.get(gradient.member, Section())
    if section.alpha is None or section.depth is None:
        missing = " and ".join(name for name in ("alpha", "depth") if getattr(section, name) is None)
        raise StructureError(f"a gradient in {gradient.member} needs its {missing} in sections", "loads")
    return -section.alpha * gradient.difference / section.depth


def per_length(structure: Structure, load: DistributedLoad) -> float:
    """The factor that converts a load's intensity to force per unit length of member."""
    if not load.projected or structure.is_curved:
        return 1.0
    cosine, sine = structure.direction(load.span)
    return abs(cosine * load.direction[1] - sine * load.direction[0])


def intensity_along(load: DistributedLoad) -> Polynomial:
    """As a polynomial in the distance along the load's span."""
    return poly.through((load.start, load.end), load.intensities)


def _spreads(structure: Structure, load: DistributedLoad) -> Iterable[tuple[Member, MemberSpread]]:
    intensity = poly.scale(intensity_along(load), per_length(structure, load))
    for leg in legs(structure, load.span):
        start, end = max(load.start, leg.offset), min(load.end, leg.offset + leg.length)
        if end - start > ROUND_OFF * leg.length:
            places = leg.on_member(start), leg.on_member(end)
            line = poly.through(places, [poly.evaluate(intensity, x) for x in (start, end)])
            yield leg.member, MemberSpread(min(places), max(places), load.direction, line)


def free_member(structure: Structure, member: Member, loads: list[MemberPoint | MemberSpread]) -> FreeMember:
    length = math.dist(structure.joints[member.start], structure.joints[member.end])
    cosine, sine = structure.direction(member)
    gap = ROUND_OFF * length
    points = [load for load in loads if isinstance(load, MemberPoint)]
    spreads = [load for load in loads if isinstance(load, MemberSpread)]
    marks = [point.at for point in points] + [x for spread in spreads for x in spread[:2]]
    breaks = (0.0, *distinct((x for x in marks if gap < x < length - gap), gap), length)
    waiting = sorted(points, reverse=True)

    def step(x: float, axial: float, shear: float, moment: float) -> tuple[float, float, float]:
        while waiting and waiting[-1].at <= x + gap:
            _, (fx, fy), couple = waiting.pop()
            axial, shear = axial - fx * cosine - fy * sine, shear + fy * cosine - fx * sine
            moment -= couple
        return axial, shear, moment

    axial, shear, moment = step(0.0, 0.0, 0.0, 0.0)
    rows = []
    for low, high in pairwise(breaks):
        along: Polynomial = ()
        across: Polynomial = ()
        for spread in spreads:
            if spread.start < (low + high) / 2 < spread.end:
                (dx, dy), local = spread.direction, poly.shift(spread.intensity, low)
                along = poly.add(along, local, -dx * cosine - dy * sine)
                across = poly.add(across, local, dy * cosine - dx * sine)
        shears = poly.integral(across, shear)
        row = poly.integral(along, axial), shears, poly.integral(shears, moment)
        rows.append(row)
        axial, shear, moment = step(high, *[poly.evaluate(piece, high - low) for piece in row])
    axials, shear_pieces, moments = zip(*rows, strict=True)
    return FreeMember(
        {
            "axial": Piecewise(breaks, axials),
            "shear": Piecewise(breaks, shear_pieces),
            "moment": Piecewise(breaks, moments),
        },
        {"axial": axial, "shear": shear, "moment": moment},
    )
