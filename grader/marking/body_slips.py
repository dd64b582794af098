"""Slips made on one free body, with everything else right."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.loading import intensity_along, locate, per_length
from grader.mechanics.model import DistributedLoad, Load, Member, PointLoad, Span, Vector
from grader.mechanics.spans import legs, point_on
from grader.problem.parts import Part

from .comparing import Expected, expected_from
from .free_bodies import Body, dot, equations
from .linkage import Linkage, Wrench
from .load_slips import is_oblique, loads_to_try, mistaken_forms, swapped
from .reading.formulas import sample_places
from .results import Diagnosis
from .working import file_units, statics_of

if TYPE_CHECKING:
    from grader.problem import Variant

MAX_BARS_AT_A_JOINT = 12


def resolving_slips(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, float]]:
    """Sine for cosine in one bar, at either end of the bar that is asked."""
    structure, query = variant.analysis.structure, part.query
    if isinstance(query, q.SectionForce) and query.quantity == "axial":
        query = q.BarForce(query.span)
    if not isinstance(query, q.BarForce) or structure.dimensions != 2 or structure.is_curved:
        return
    sought = structure.member_between(*query.span)
    if sought and sought.is_bar:
        for joint in sought.span:
            for bar, error in _errors_at_joint(variant.analysis, sought, joint):
                hint = f"Sine and cosine seem to be swapped in resolving {bar.name}. Check its angle."
                yield Diagnosis("sin-cos", hint), part.key + error / file_units(variant, part)


def _errors_at_joint(analysis: Analysis, sought: Member, joint: str) -> Iterator[tuple[Member, float]]:
    structure = analysis.structure
    meeting = structure.members_at[joint]
    bars = meeting if all(bar.is_bar for bar in meeting) and len(meeting) <= MAX_BARS_AT_A_JOINT else [sought]
    true = {bar: structure.direction(Span(joint, bar.other(joint))) for bar in bars}
    for bar, (cosine, sine) in true.items():
        if is_oblique((cosine, sine)) and (force := analysis.forces.bar_force(bar.span)):
            lines = true | {bar: swapped((cosine, sine))}
            stray_x, stray_y = force * (lines[bar][0] - cosine), force * (lines[bar][1] - sine)
            own_x, own_y = lines.pop(sought)
            # Resolving square to another bar is solving for the two together.
            for x, y in {(1.0, 0.0), (0.0, 1.0), *lines.values()}:
                if abs(pivot := own_x * y - own_y * x) > 1e-6:
                    yield bar, -(stray_x * y - stray_y * x) / pivot


def loads_mistaken_on_a_body(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, Expected]]:
    """The reactions are right, but a load is mistaken on the joint or the cut that gives this part."""
    structure, query = variant.analysis.structure, part.query
    if structure.is_curved:
        return
    if isinstance(query, q.Function) and part.kind == "function" and structure.kind != "truss":
        yield from _along_a_function(variant, part, query)
    if part.kind != "number" or not isinstance(query, q.BarForce | q.SectionForce | q.PinForce):
        return
    statics = statics_of(variant)
    loads = [structure.loads[index] for index in loads_to_try(structure)]
    for unknown, factor in statics.measures[part.name][:1]:
        for body in statics.bodies.showing(unknown):
            carried = [piece for load in loads for piece in _on_body(statics.linkage, load, body)]
            found = (
                equations(body._replace(reactions={}, solved={}), unknown, body.known_of(()))
                if carried
                else []
            )
            for load in carried if found else ():
                for diagnosis, stray in _strays(statics.linkage, load):
                    for equation in found:
                        yield diagnosis, part.key + factor * dot(equation.weights, stray)


def _along_a_function(
    variant: Variant, part: Part, query: q.Function
) -> Iterator[tuple[Diagnosis, Expected]]:
    """The part of a varying load that lies behind the section, with its resultant misplaced."""
    structure, key = variant.analysis.structure, expected_from(part, part.key)
    origin, (cosine, sine) = structure.joints[query.span.start], structure.direction(query.span)
    members = {leg.member for leg in legs(structure, query.span)}
    for load in structure.loads if query.quantity == "moment" else ():
        if not isinstance(load, DistributedLoad) or load.intensities[0] == load.intensities[1]:
            continue
        ends = [point_on(structure, load.span, distance) for distance in (load.start, load.end)]
        low, high = ((x - origin[0]) * cosine + (y - origin[1]) * sine for x, y in ends)
        if members.isdisjoint(leg.member for leg in legs(structure, load.span)):
            continue
        across = per_length(structure, load) * (load.direction[1] * cosine - load.direction[0] * sine)
        rate = across * (load.intensities[1] - load.intensities[0]) / (high - low) / file_units(variant, part)
        low, high = sorted((low, high))
        centroids = [form.diagnosis for form in mistaken_forms(load) if form.diagnosis.mistake == "centroid"]
        for diagnosis, share in zip(centroids, (1 / 12, 1 / 6), strict=True):
            for end in (low, high):
                behind = (min(max(x, low), high) - end for x in sample_places(part))
                yield (
                    diagnosis,
                    [value + share * rate * run**3 for value, run in zip(key, behind, strict=True)],
                )


def _on_body(linkage: Linkage, load: Load, body: Body) -> list[PointLoad | DistributedLoad]:
    """As much of the load as stands on the body."""
    structure = linkage.structure
    if isinstance(load, PointLoad):
        place = locate(structure, load)
        return (
            [load]
            if (linkage.node(place) if isinstance(place, str) else linkage.node_at(*place)) in body.nodes
            else []
        )
    if not isinstance(load, DistributedLoad):
        return []
    covered = sorted(
        sorted(leg.offset + (leg.length - x if leg.is_reversed else x) for x in (low, high))
        for leg in legs(structure, load.span)
        for low, high, node in linkage.stretches(leg.member)
        if node in body.nodes
    )
    start, end = (max(load.start, covered[0][0]), min(load.end, covered[-1][1])) if covered else (0.0, 0.0)
    if end - start < 1e-9 * structure.size:
        return []
    line = intensity_along(load)
    return [
        replace(
            load, start=start, end=end, intensities=(poly.evaluate(line, start), poly.evaluate(line, end))
        )
    ]


def _strays(linkage: Linkage, load: PointLoad | DistributedLoad) -> Iterator[tuple[Diagnosis, Wrench]]:
    """For each way to mistake the load, what that adds to the body."""
    true = _wrench(linkage, load)
    for diagnosis, instead in mistaken_forms(load):
        a, b, c = poly.add(_wrench(linkage, instead[0]) if instead else (), true, -1.0)
        yield diagnosis, (a, b, c)


def _wrench(linkage: Linkage, load: Load) -> Vector:
    structure = linkage.structure
    if isinstance(load, PointLoad):
        point = (
            point_on(structure, load.span, load.distance) if load.span else structure.joints[str(load.joint)]
        )
        return linkage.wrench(point, load.force, load.couple)
    total: Vector = ()
    if isinstance(load, DistributedLoad):
        length = load.end - load.start
        for intensity, share in zip(load.intensities, (1 / 3, 2 / 3), strict=True):
            force = poly.scale(load.direction, per_length(structure, load) * intensity * length / 2)
            total = poly.add(
                total, linkage.wrench(point_on(structure, load.span, load.start + share * length), force)
            )
    return total
