"""Slips made on one free body, with everything else right."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from grader.marking.comparing import Expected, expected_from
from grader.marking.reading.symbols.formulas import sample_places
from grader.marking.results import Diagnosis
from grader.marking.so_far import file_units, remembered
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.loading import per_length
from grader.mechanics.model import DistributedLoad, Member, PointLoad
from grader.mechanics.spans import legs, point_on
from grader.problem.parts import Part
from grader.problem.variants import Variant
from grader.statics.actions import Unknown, actions_of, load_between
from grader.statics.assembly import Assembly
from grader.statics.equations import Balance, Resultant, balances_eliminating, dot
from grader.statics.free_body import FreeBody
from grader.statics.pieces import Piece

from .asked_forces import MAX_FORCES, AskedForces, asked_forces
from .load_slips import is_oblique, loads_to_try, mistaken_forms, swapped

MAX_BARS_AT_A_JOINT = 12

_COMPONENT = Diagnosis(
    "component", "This looks like one component of the force. Give the force along the bar itself."
)

#: A way to mistake a load, and the force and moment that this adds to the body.
Mistaken = tuple[Diagnosis, Resultant]


def resolving_slips(variant: Variant, part: Part) -> list[tuple[Diagnosis, float]]:
    """Sine for cosine in one bar, at either end of the bar that is asked."""
    structure, query = variant.analysis.structure, part.query
    if isinstance(query, q.SectionForce) and query.quantity == "axial":
        query = q.BarForce(query.span)
    if not isinstance(query, q.BarForce) or structure.dimensions != 2 or structure.is_curved:
        return []
    sought = structure.member_between(*query.span)
    if not sought or not sought.is_bar:
        return []
    key, scale, slips = part.key, file_units(variant, part), []
    for joint in (sought.start, sought.end):
        for bar, errors in _errors_at_joint(variant.analysis, sought, joint):
            diagnosis = _resolving(bar)
            slips += [(diagnosis, key + error / scale) for error in errors]
    return slips


def components_of_bar(variant: Variant, part: Part) -> list[tuple[Diagnosis, float]]:
    """An inclined bar's force, left as the component that a balance of forces gave."""
    structure, query = variant.analysis.structure, part.query
    if not isinstance(query, q.BarForce) or part.kind != "number" or structure.is_curved:
        return []
    return [(_COMPONENT, part.key * abs(share)) for share in structure.direction(query.span) if share]


@lru_cache(maxsize=256)
def _resolving(bar: str) -> Diagnosis:
    return Diagnosis("sin-cos", f"Sine and cosine seem to be swapped in resolving {bar}. Check its angle.")


def _errors_at_joint(analysis: Analysis, sought: Member, joint: str) -> Iterator[tuple[str, list[float]]]:
    structure = analysis.structure
    meeting = structure.members_at[joint]
    are_all_bars = structure.kind == "truss" or all(bar.is_bar for bar in meeting)
    bars = meeting if are_all_bars and len(meeting) <= MAX_BARS_AT_A_JOINT else [sought]
    true = {}
    for bar in bars:
        cosine, sine = structure.direction(bar)
        true[bar.name] = (cosine, sine) if bar.start == joint else (-cosine, -sine)
    for bar in bars:
        cosine, sine = line = true[bar.name]
        if cosine and sine and is_oblique(line) and (force := analysis.forces.bar_force(bar.span)):
            mistaken = swapped(line)
            stray_x, stray_y = force * (mistaken[0] - cosine), force * (mistaken[1] - sine)
            lines = true | {bar.name: mistaken}
            own_x, own_y = lines.pop(sought.name)
            # Resolving square to another bar is solving for the two together.
            errors = [
                -(stray_x * y - stray_y * x) / pivot
                for x, y in {(1.0, 0.0), (0.0, 1.0), *lines.values()}
                if abs(pivot := own_x * y - own_y * x) > 1e-6
            ]
            yield bar.name, errors


def loads_mistaken_on_a_body(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, Expected]]:
    """The reactions are right, but a load is mistaken on the joint or the cut that gives this part."""
    structure, query = variant.analysis.structure, part.query
    if structure.is_curved:
        return
    if isinstance(query, q.Function) and part.kind == "function" and structure.kind != "truss":
        yield from _along_a_function(variant, part, query)
    if part.kind != "number" or not isinstance(query, q.BarForce | q.SectionForce | q.PinForce):
        return
    asked = asked_forces(variant)
    assembly = asked.assembly
    points, spreads = remembered(variant, "placed loads", lambda: _placed_loads(assembly))
    for unknown, factor in asked.by_part[part.name][:1]:
        for body in assembly.bodies_showing(unknown):
            mistakes = [mistake for piece, mistake in points if piece in body.pieces]
            stretches = [stretch for load in spreads if (stretch := _on_body(assembly, load, body))]
            if (mistakes or stretches) and (balances := _balances(asked, body, unknown)):
                mistakes += [mistake for stretch in stretches for mistake in _mistakes(assembly, stretch)]
                yield from [
                    (diagnosis, part.key + factor * dot(balance, added))
                    for diagnosis, added in mistakes
                    for balance in balances
                ]


def _balances(asked: AskedForces, body: FreeBody, sought: Unknown) -> list[Balance]:
    """The equilibrium sums that give the sought force with no other cut force in them.

    On a single rigid part, the other forces may be taken as known.
    """
    others = [resultant for unknown, resultant in body.internal_forces.items() if unknown != sought]
    if len(others) > MAX_FORCES:
        return []
    return balances_eliminating(body.unknowns[sought], [] if asked.part_count(body) == 1 else others, others)


def _placed_loads(assembly: Assembly) -> tuple[list[tuple[Piece, Mistaken]], list[DistributedLoad]]:
    """Each way to mistake a point load, with the piece that it stands on; and the distributed loads."""
    structure, points, spreads = assembly.structure, [], []
    for index in loads_to_try(structure):
        load = structure.loads[index]
        if isinstance(load, PointLoad):
            piece = assembly.piece_under(load)
            points += [(piece, mistake) for mistake in _mistakes(assembly, load)]
        elif isinstance(load, DistributedLoad):
            spreads.append(load)
    return points, spreads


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
        rate *= query.sign
        low, high = sorted((low, high))
        centroids = [form.diagnosis for form in mistaken_forms(load) if form.diagnosis.mistake == "centroid"]
        for diagnosis, share in zip(centroids, (1 / 12, 1 / 6), strict=True):
            for end in (low, high):
                behind = (min(max(x, low), high) - end for x in sample_places(part))
                yield (
                    diagnosis,
                    [value + share * rate * run**3 for value, run in zip(key, behind, strict=True)],
                )


def _on_body(assembly: Assembly, load: DistributedLoad, body: FreeBody) -> DistributedLoad | None:
    """The load from where the body begins on its span to where the body ends."""
    ends = [x for piece, *limits in assembly.pieces_along(load.span) if piece in body.pieces for x in limits]
    return load_between(assembly.structure, load, min(ends), max(ends)) if ends else None


def _mistakes(assembly: Assembly, load: PointLoad | DistributedLoad) -> Iterator[Mistaken]:
    true = assembly.axes.total(actions_of(assembly.structure, load))
    for diagnosis, instead in mistaken_forms(load):
        used = assembly.axes.total(actions_of(assembly.structure, instead[0])) if instead else ()
        yield diagnosis, poly.add(used, true, -1.0)
