"""The axes on which a diagram is drawn. They come from the figure alone, and never from the key."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from typing import Any

from grader.mechanics.curved.arches import x_at
from grader.mechanics.model import DistributedLoad, PointLoad, Span, Structure
from grader.mechanics.piecewise import distinct
from grader.mechanics.queries import (
    DeflectedShape,
    Diagram,
    InfluenceDiagram,
    InStepCase,
    PointDisplacement,
    SectionForce,
    diagram_in,
)
from grader.mechanics.spans import legs, point_on
from grader.problem.parts import Part
from grader.problem.variants import Variant

_DRAWN = Diagram | InfluenceDiagram | DeflectedShape


@dataclass(frozen=True, slots=True)
class Station:
    x: float
    label: str


@dataclass(frozen=True, slots=True)
class Axes:
    start: float
    end: float
    x_label: str
    x_unit: str
    y_label: str
    y_unit: str
    #: The value axis first runs from -reach to +reach. The key may well lie beyond it.
    reach: float
    x_step: float
    y_step: float
    stations: tuple[Station, ...]
    #: The joints, and the other places that the figure dimensions.
    snaps: tuple[float, ...]
    shape_only: bool
    #: For a deflected shape: the places of the supports, of those that are fixed, and of the hinges.
    bending: dict[str, tuple[float, ...]] | None = None

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"stations": list(map(asdict, self.stations)), "snaps": list(self.snaps)}


def axes(variant: Variant, name: str) -> Axes:
    part, structure = variant.parts[name], variant.structure
    query = diagram_in(part.query) or part.query
    if structure is None or part.domain is None or not isinstance(query, _DRAWN):
        raise ValueError(f"{name} is not a drawn part")
    start, end = part.domain
    bending = None
    if isinstance(part.query, DeflectedShape):
        bending = {name: getattr(part.query, name) for name in ("supports", "level", "hinges")}
    if isinstance(query, Diagram | DeflectedShape):
        span = query.span
        stations = [Station(0.0, span.start)]
        stations += [Station(leg.offset + leg.length, leg.far) for leg in legs(structure, span)]
        if isinstance(part.query, InStepCase) and part.query.case.is_unit:
            structure = replace(structure, loads=part.query.case.unit_loads)
        places = _load_places(structure, span)
        x_label = f"Distance from {span.start}"
        y_label = query.quantity.capitalize() if isinstance(query, Diagram) else "Deflection"
    else:
        stations = _deck_stations(structure)
        places = _section_places(structure, query)
        x_label, y_label = "Position of the unit load", "Ordinate"
    gap = 1e-9 * (end - start)
    units = variant.problem.units
    reach = 2.0 if bending else _round_up(_scale(structure, part, end - start) / units.factor(part.unit))
    snaps = (x for x in (start, end, *places, *(s.x for s in stations)) if start - gap <= x <= end + gap)
    return Axes(
        start=start,
        end=end,
        x_label=x_label,
        x_unit=units.length.name,
        y_label=y_label,
        y_unit=part.unit.name,
        reach=reach,
        x_step=_round_up((end - start) / 100),
        y_step=_round_up(reach / 100),
        stations=tuple(station for station in stations if start - gap <= station.x <= end + gap),
        snaps=tuple(distinct(snaps, gap)),
        shape_only=part.shape_only,
        bending=bending,
    )


def _deck_stations(structure: Structure) -> list[Station]:
    by_place = {
        structure.joints[joint][0]: joint for joint in reversed(structure.deck or tuple(structure.joints))
    }
    return [Station(x, joint) for x, joint in sorted(by_place.items())]


def _section_places(structure: Structure, query: InfluenceDiagram) -> list[float]:
    if not isinstance(query.effect, SectionForce | PointDisplacement):
        return []
    return [_point(structure, query.effect.span, query.effect.distance)[0]]


def _load_places(structure: Structure, span: Span) -> list[float]:
    members = {leg.member for leg in legs(structure, span)}
    origin = structure.joints[span.start]
    places = []
    for load in structure.loads:
        if isinstance(load, PointLoad | DistributedLoad) and load.span:
            if members.isdisjoint(leg.member for leg in legs(structure, load.span)):
                continue
            for distance in (load.distance,) if isinstance(load, PointLoad) else (load.start, load.end):
                point = _point(structure, load.span, distance)
                direction = _point(structure, span, 1.0)
                places.append(
                    sum((p - o) * (d - o) for p, o, d in zip(point, origin, direction, strict=False))
                )
    return places


def _point(structure: Structure, span: Span, distance: float) -> tuple[float, ...]:
    """On a cable or an arch, where distances are horizontal, the x alone."""
    if not structure.is_curved:
        return point_on(structure, span, distance)
    return (x_at(structure, span, distance),)


def _scale(structure: Structure, part: Part, length: float) -> float:
    """A typical size for the diagram, in the file's units, estimated from the loads and this length."""
    has_lever = part.unit.dimension.length > 0
    if isinstance(part.query, InStepCase) and part.query.case.is_unit:
        return length**part.unit.dimension.length * (1.0 if has_lever else 1.5)
    if isinstance(part.query, InfluenceDiagram):
        return length / 4 if has_lever else 1.5
    force = 0.0
    for load in structure.loads:
        if isinstance(load, PointLoad):
            force += math.hypot(*load.force) + 2 * abs(load.couple) / length
        elif isinstance(load, DistributedLoad):
            force += sum(map(abs, load.intensities)) / 2 * (load.end - load.start)
    return (force * length / 4 if has_lever else force) or 1.0


def _round_up(value: float) -> float:
    power = math.floor(math.log10(value))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{power}")) >= value * (1 - 1e-9))
