"""Slips that amount to solving another structure correctly."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from grader.core.angles import unit_vector
from grader.core.units import UnitSystem
from grader.kinds.structure.methods.table import METHODS
from grader.marking.results import Diagnosis
from grader.mechanics.analysis import Analysis
from grader.mechanics.approximate.buildings import storeys
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.matrix.loading import Loading, intensity_along, per_length
from grader.mechanics.model import DistributedLoad, Load, Moving, PointLoad, Structure
from grader.mechanics.moving_loads.influence import girder, loads_at, runway_joints
from grader.mechanics.polynomials import evaluate
from grader.mechanics.reloaded import Reloaded
from grader.mechanics.spans import point_on

from .load_slips import all_mistaken_alike, is_oblique, loads_to_try, misplaced_resultants, mistaken_forms
from .mixed_units import with_mixed_units

#: A slip that needs a new factorisation is tried only while the members in all of them stay under this.
MAX_MEMBERS_RESOLVED = 240

_EQUAL_SHEARS = Diagnosis(
    "equal shears",
    "This answer shares a storey's shear equally between its columns. Check what the method assumes.",
)
_COUPLE_REVERSED = Diagnosis(
    "couple", "An applied couple seems to have been taken the wrong way round. Check its sense in the figure."
)
_ONE_WAY = Diagnosis(
    "one way",
    "This is the worst value with the loads crossing in one direction only. "
    "They may cross in either direction.",
)
_NO_PATTERN = Diagnosis(
    "pattern",
    "This has the uniform live load on the whole length. Place it only where it makes this effect worse: "
    "the signs of the influence line show where.",
)
_OVERHANG = Diagnosis(
    "overhang",
    "This is the value for a simple span, as wL²/8 is, but this beam has a loaded overhang. "
    "Work from this beam's own free body.",
)


class OtherStructure(NamedTuple):
    diagnosis: Diagnosis
    analysis: Analysis


def with_other_loads(analysis: Analysis) -> list[OtherStructure]:
    structure, found = analysis.structure, []
    for index in loads_to_try(structure):
        load = structure.loads[index]
        share = per_length(structure, load) if isinstance(load, DistributedLoad) else 1.0
        for diagnosis, instead in (*mistaken_forms(load), *misplaced_resultants(load, share)):
            loads = (*structure.loads[:index], *instead, *structure.loads[index + 1 :])
            if loads or structure.moving:
                found.append(OtherStructure(diagnosis, Reloaded(analysis, loads, structure.moving)))
    for diagnosis, loads in all_mistaken_alike(structure.loads):
        found.append(OtherStructure(diagnosis, Reloaded(analysis, loads, structure.moving)))
    return found


def with_couples_reversed(analysis: Analysis) -> list[OtherStructure]:
    structure, found = analysis.structure, []
    for index in loads_to_try(structure):
        if isinstance(load := structure.loads[index], PointLoad) and load.couple:
            loads = list(structure.loads)
            loads[index] = replace(load, couple=-load.couple)
            found.append(OtherStructure(_COUPLE_REVERSED, Reloaded(analysis, tuple(loads), structure.moving)))
    return found


def with_other_trains(analysis: Analysis) -> list[OtherStructure]:
    moving, loads = analysis.structure.moving, analysis.structure.loads
    if moving is None:
        return []
    trains: list[tuple[Diagnosis, Moving]] = []
    if moving.both_ways and len(moving.axles) > 1:
        onward = replace(moving, both_ways=False)
        trains += [
            (_ONE_WAY, onward),
            (_ONE_WAY, replace(onward, axles=moving.axles[::-1], spacing=moving.spacing[::-1])),
        ]
    if moving.axles and moving.uniform:
        missed = Diagnosis("missed load", "One of the moving loads seems to have been left out.")
        trains += [(missed, replace(moving, uniform=0.0)), (missed, replace(moving, axles=(), spacing=()))]
    found = [OtherStructure(diagnosis, Reloaded(analysis, loads, train)) for diagnosis, train in trains]
    if moving.uniform:
        everywhere = (*loads, *_over_the_whole_length(analysis.structure, moving.uniform))
        found.append(
            OtherStructure(_NO_PATTERN, Reloaded(analysis, everywhere, replace(moving, uniform=0.0)))
        )
    return found


def _over_the_whole_length(structure: Structure, intensity: float) -> list[Load]:
    if not structure.deck:
        span = girder(structure)
        return [DistributedLoad(span, 0.0, structure.length(span), (intensity, intensity), (0.0, -1.0))]
    xs = [structure.joints[joint][0] for joint in runway_joints(structure)]
    return [load for a, b in pairwise(xs) for load in loads_at(structure, (a + b) / 2, intensity * (b - a))]


def without_overhangs(analysis: Analysis) -> list[OtherStructure]:
    """A beam on two supports taken for a simple span: between its supports, or over its whole length."""
    structure = analysis.structure
    if (
        structure.kind != "beam"
        or len(structure.supports) != 2
        or any(s.holds_moment for s in structure.supports)
    ):
        return []
    first, *_, last = sorted(structure.joints, key=structure.joints.__getitem__)
    supports = sorted(structure.supports, key=lambda support: structure.joints[support.joint])
    left, right = (structure.joints[support.joint][0] for support in supports)
    between = tuple(part for load in structure.loads for part in _between(structure, load, left, right))
    if between == structure.loads:
        return []
    at_the_ends = supports[0]._replace(joint=first), supports[1]._replace(joint=last)
    return [
        OtherStructure(_OVERHANG, Reloaded(analysis, between, structure.moving)),
        OtherStructure(_OVERHANG, Analysis(replace(structure, supports=at_the_ends))),
    ]


def _between(structure: Structure, load: Load, left: float, right: float) -> Iterator[Load]:
    """As much of the load as stands between two x."""
    if isinstance(load, PointLoad):
        place = (
            point_on(structure, load.span, load.distance) if load.span else structure.joints[str(load.joint)]
        )
        if left <= place[0] <= right:
            yield load
    elif isinstance(load, DistributedLoad) and (run := structure.direction(load.span)[0]):
        low, high = sorted((x - structure.joints[load.span.start][0]) / run for x in (left, right))
        start, end, line = max(load.start, low), min(load.end, high), intensity_along(load)
        if (start, end) == (load.start, load.end):
            yield load
        elif start < end:
            yield replace(
                load, start=start, end=end, intensities=(evaluate(line, start), evaluate(line, end))
            )
    else:
        yield load


def with_other_assumptions(structure: Structure, units: UnitSystem) -> list[OtherStructure]:
    found = [*_other_methods(structure), *_without_hinges(structure), *_other_supports(structure)]
    found += [*_without_springs(structure), *_without_steps(structure), *with_mixed_units(structure, units)]
    affordable = found[: MAX_MEMBERS_RESOLVED // len(structure.members)]
    others = [OtherStructure(diagnosis, Analysis(other)) for diagnosis, other in affordable]
    if affordable and structure.method in ("portal", "cantilever"):
        others += [OtherStructure(_EQUAL_SHEARS, _EqualShears(structure, last)) for last in (-1, 0)]
    return others


def _other_methods(structure: Structure) -> Iterator[tuple[Diagnosis, Structure]]:
    if structure.method and (other := METHODS[structure.method].mistaken_for):
        hint = (
            f"This is what the {other} method gives, but the problem asks for the {structure.method} method."
        )
        yield Diagnosis("method", hint), replace(structure, method=other)


def _without_hinges(structure: Structure) -> Iterator[tuple[Diagnosis, Structure]]:
    if structure.kind not in ("beam", "frame"):
        return
    released = sorted(structure.hinges | {release.joint for release in structure.releases})
    for joints in [[joint] for joint in released] + [released] * (len(released) > 1):
        noun = "hinge" if structure.hinges.issuperset(joints) else "release"
        where = f"the {noun} at {joints[0]}" if len(joints) == 1 else f"the {noun}s"
        hint = f"This answer seems to ignore {where}. Each {noun} gives one more equation."
        releases = tuple(release for release in structure.releases if release.joint not in joints)
        yield (
            Diagnosis("hinge", hint),
            replace(structure, hinges=structure.hinges - set(joints), releases=releases),
        )


def _other_supports(structure: Structure) -> Iterator[tuple[Diagnosis, Structure]]:
    for index, support in enumerate(structure.supports):
        if (
            not support.type.holds_every_direction
            and not support.holds_moment
            and structure.dimensions == 2
            and is_oblique(unit_vector(support.angle))
        ):
            quarter = 90 * (support.angle // 90)
            turned = support._replace(angle=2 * quarter + 90 - support.angle)
            hint = f"Sine and cosine seem to be swapped in resolving the reaction at {support.joint}."
            supports = (*structure.supports[:index], turned, *structure.supports[index + 1 :])
            yield Diagnosis("sin-cos", hint), replace(structure, supports=supports)


def _without_springs(structure: Structure) -> Iterator[tuple[Diagnosis, Structure]]:
    if any(support.stiffness for support in structure.supports):
        hint = "This is the answer for a support that does not give. A spring moves by its force over k."
        supports = tuple(support._replace(stiffness=None) for support in structure.supports)
        yield Diagnosis("spring", hint), replace(structure, supports=supports)


def _without_steps(structure: Structure) -> Iterator[tuple[Diagnosis, Structure]]:
    if len({structure.section(member).relative or 1 for member in structure.members}) > 1:
        hint = "This takes all the members as equally stiff. Use each one's own stiffness from the figure."
        sections = {name: section._replace(relative=None) for name, section in structure.sections.items()}
        yield Diagnosis("equal stiffness", hint), replace(structure, sections=sections)


class _EqualShears(Analysis):
    """The portal method with the same shear in every column of a storey.

    That cannot be in equilibrium. A student works across each floor, and never checks the last joint.
    """

    def __init__(self, structure: Structure, last: int) -> None:
        super().__init__(replace(structure, method="equal shears"))
        self.last = last

    def solve(self, loading: Loading) -> MemberForces:
        equations, assumed = self.equations, self.approximation
        side = np.append(
            equations.right_side(loading), equations.condition_values(assumed.conditions, loading)
        )
        ends = (
            storey.columns[self.last].span.end
            for storey in storeys(self.structure)
            if len(storey.columns) > 2
        )
        unchecked = [equations.turn_row[joint, None] for joint in ends if (joint, None) in equations.turn_row]
        solution = np.linalg.lstsq(
            np.delete(assumed.matrix, unchecked, axis=0), np.delete(side, unchecked), rcond=None
        )[0]
        return MemberForces(equations, loading, solution, float(np.abs(side).max()))
