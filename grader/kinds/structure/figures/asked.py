"""The sections and positions that the parts ask about. Only the questions are read, never the keys."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.core.units import LENGTH, UnitSystem
from grader.drawing.canvas import BLUE, SMALL_SIZE, Label, Layer, Pen, Spot
from grader.drawing.geometry import DOWN, UP, Point
from grader.drawing.givens import amount
from grader.drawing.scene import Scene
from grader.mechanics import queries
from grader.mechanics.model import Span, Structure, Vector

_LETTERS = "abcdefghijkmnpqrstuvw"


class Cut(NamedTuple):
    letter: str
    span: Span
    distance: float


def find_cuts(scene: Scene, asked: Iterable[queries.Query]) -> list[Cut]:
    """Each section that is asked about and has no joint to name it, lettered from left to right."""
    found: dict[Vector, tuple[Span, float]] = {}
    for span, distance in (place for query in asked for place in _places_in(query)):
        place = scene.place(span, distance)
        named = (*scene.shape.joints.values(), *found)
        if all(math.dist(place, other) > 1e-7 * scene.structure.size for other in named):
            found[place] = span, distance
    letters = (letter for letter in _LETTERS if letter not in scene.at)
    sections = (found[place] for place in sorted(found))
    return [Cut(letter, *cut) for letter, cut in zip(letters, sections, strict=False)]


def _places_in(query: queries.Query) -> Iterator[tuple[Span, float]]:
    """The section that it asks about, and the one where its unit load stands."""
    if isinstance(effect := queries.effect_of(query), queries.SectionForce | queries.PointDisplacement):
        yield effect.span, effect.distance
    if isinstance(query, queries.InStepCase):
        yield from ((load.span, load.distance) for load in query.case.unit_loads if load.span)


def draw_cut(scene: Scene, point: Point, along: Point, text: str) -> None:
    across = along * 1j
    if scene.depth_at(point, across) or (across.imag < 0 and not scene.depth_at(point, -across)):
        across = -across
    ends = [point + across * 14, point - across * 11]
    scene.canvas.line(ends, Pen(BLUE, 1.7), Layer.JOINTS)
    spots = [Spot(ends[0], across), Spot(ends[1], -across), Spot(ends[0], along), Spot(ends[0], -along)]
    scene.canvas.label(Label(text, spots, BLUE, gap=2, rank=1))


def draw_load_positions(scene: Scene, asked: Iterable[queries.Query], units: UnitSystem) -> None:
    """A pointer wherever an influence ordinate is asked for."""
    structure = scene.structure
    track = sorted(structure.joints[joint] for joint in structure.deck or structure.joints)
    if not structure.deck and structure.kind != "beam":
        return
    for x in sorted({query.x for query in asked if isinstance(query, queries.InfluenceOrdinate)}):
        point = scene.view.point((x, min(track, key=lambda place: abs(place[0] - x))[1]))
        if structure.kind == "beam":
            tip = point + UP * (scene.depth_at(point, UP) + 6)
            scene.canvas.line([tip, tip - 4 - 8j, tip + 4 - 8j], Pen(BLUE, 1), fill=BLUE)
            spot = Spot(tip - 8j, UP)
        else:
            tip = point + DOWN * 8
            scene.canvas.line([tip, tip - 4 + 8j, tip + 4 + 8j], Pen(BLUE, 1), fill=BLUE)
            spot = Spot(tip + 8j, DOWN)
            scene.taken(point).append(DOWN)
        scene.canvas.label(Label(f"x = {amount(x, LENGTH, units)}", [spot], BLUE, SMALL_SIZE))


def cut_notes(structure: Structure, cuts: Sequence[Cut], units: UnitSystem) -> list[str]:
    how = " horizontally" if structure.is_curved else ""
    return [
        f"Section {letter} is in {span.name}, {amount(distance, LENGTH, units)}{how} from {span.start}."
        for letter, span, distance in cuts
    ]
