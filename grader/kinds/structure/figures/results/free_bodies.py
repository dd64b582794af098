"""Free bodies, and the other sketches of a worked solution."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from grader.core.prose import plain
from grader.core.units import UnitSystem
from grader.drawing.canvas import FAINT, LABEL_SIZE, PLATE_SIZE, Figure, Layer, Pen
from grader.drawing.deflected import joint_movements_in_words
from grader.drawing.geometry import Box, Point, unit
from grader.drawing.profiles import Profile, profile
from grader.drawing.scene import Scene
from grader.drawing.sketches import (
    Couple,
    Curve,
    Distance,
    Force,
    Guide,
    Mark,
    MemberLabel,
    Sketch,
    Spot,
    Stub,
)
from grader.drawing.text import extent
from grader.drawing.view import ROOM
from grader.kinds.structure.figures import space
from grader.kinds.structure.figures.description import describe_loads
from grader.kinds.structure.figures.loads import draw_loads
from grader.kinds.structure.figures.measures import Measures
from grader.kinds.structure.figures.members import Stroke, draw_joints, draw_members, whole
from grader.kinds.structure.figures.supports import draw_support
from grader.mechanics.model import Member, Span, Structure, Vector
from grader.mechanics.spans import legs

from .mark_words import describe_mark
from .marks import COLOURS, TINTS, draw_distances, draw_marks, draw_stub_force

_STUB, _LABELLED = 34.0, 105.0
#: The greatest movement in a displaced shape, as a share of the structure's size.
_SWAY = 0.09

Part = tuple[Member, float, float]


def draw_sketch(sketch: Sketch, units: UnitSystem) -> Figure:
    structure = _displaced(sketch)
    parts = list(_parts(sketch))
    joints = _joints(sketch, parts)
    scene = _scene(sketch, structure, parts, joints)
    # A wall stays as it was built, however the member's chord turns.
    wall_sides: dict[str, Point] = {}
    if sketch.displaced:
        pen = Pen(FAINT, 1.2, "5 3")
        original = Scene(sketch.structure, shape=_shape(sketch, sketch.structure))
        for member in structure.members:
            ghost = [scene.view.point(place) for place in original.course(member)]
            scene.canvas.line(ghost, pen, Layer.BACK, blocks=False)
            scene.canvas.reserved.stroke(ghost[0], ghost[-1], 0.5)
            for joint, outward in zip(member.span, (ghost[0] - ghost[1], ghost[-1] - ghost[-2]), strict=True):
                if len(structure.members_at[joint]) == 1 and outward:
                    wall_sides[joint] = unit(outward)
    strokes = [(m, [scene.view.point(p) for p in scene.course(m, start, end)]) for m, start, end in parts]
    stubs = [_stub(scene, stub, is_alone=not parts) for stub in sketch.stubs]
    colours = COLOURS if structure.kind == "cable" else TINTS
    draw_members(scene, strokes + stubs, {name: colours[role] for name, role in sketch.highlights.items()})
    for support in structure.supports:
        if support.joint in sketch.supports:
            draw_support(scene, support, wall_sides.get(support.joint))
    for stub, (_, points) in zip(sketch.stubs, stubs, strict=True):
        draw_stub_force(scene, stub, points)
    draw_loads(scene, sketch.loads, units)
    draw_marks(scene, [_unrepeated(mark, joints) for mark in sketch.marks])
    is_plane = structure.dimensions == 2
    acted_on = [scene.coordinates(mark.at) for mark in sketch.marks if isinstance(mark, Force | Spot)]
    measures = (
        Measures(scene, units, joints, sketch.loads, acted_on) if sketch.dimensioned and is_plane else None
    )
    draw_joints(scene, joints, [member for member, _ in strokes + stubs])
    if measures:
        measures.finish()
    draw_distances(scene, [mark for mark in sketch.marks if isinstance(mark, Distance)])
    if not is_plane:
        space.draw_axes(scene)
    scene.canvas.footnotes([*sketch.notes, *scene.scale_notes])
    return scene.canvas.figure(plain(sketch.title), _describe(sketch, scene, units))


def _unrepeated(mark: Mark, joints: Sequence[str]) -> Mark:
    """A joint that is drawn has its name already."""
    if isinstance(mark, Spot) and mark.at in joints and mark.label == mark.at:
        return mark._replace(label="")
    return mark


def _displaced(sketch: Sketch) -> Structure:
    structure, moves = sketch.structure, sketch.displaced
    if not moves:
        return structure
    factor = _SWAY * structure.size / (max(math.hypot(*move) for move in moves.values()) or 1.0)
    joints = {
        name: tuple(at + factor * by for at, by in zip(place, moves.get(name, (0, 0, 0)), strict=False))
        for name, place in structure.joints.items()
    }
    return replace(structure, joints=joints)


def _shape(sketch: Sketch, structure: Structure) -> Profile:
    if sketch.shape is None:
        return profile(structure)
    height = sketch.shape.value
    return Profile({name: (x, height(x)) for name, (x, _) in structure.joints.items()}, height)


def _parts(sketch: Sketch) -> Iterator[Part]:
    """Each member drawn, with the distances along it between which it is. Infinity is its far end."""
    is_everything = sketch.members is None and not sketch.portions and not sketch.stubs
    named = set(sketch.members or ())
    for member in sketch.structure.members:
        if is_everything or member.name in named:
            yield member, 0.0, math.inf
    for portion in sketch.portions:
        for leg in legs(sketch.structure, portion.span):
            ends = (min(max(leg.on_member(at), 0.0), leg.length) for at in (portion.start, portion.end))
            start, end = sorted(ends)
            gap = 1e-9 * leg.length
            if end - start > gap:
                yield leg.member, start * (start > gap), end if end < leg.length - gap else math.inf


def _joints(sketch: Sketch, parts: Sequence[Part]) -> list[str]:
    shown = {stub.joint for stub in sketch.stubs}
    shown.update(member.start for member, start, _ in parts if start == 0)
    shown.update(member.end for member, _, end in parts if end == math.inf)
    return [name for name in sketch.structure.joints if name in shown]


def _scene(sketch: Sketch, structure: Structure, parts: Sequence[Part], joints: Sequence[str]) -> Scene:
    entire = Scene(structure, shape=_shape(sketch, structure))
    focus: list[Vector] = [entire.shape.joints[name] for name in joints]
    focus += (place for part in parts for place in entire.course(*part))
    if sketch.displaced:
        focus += (place for member in structure.members for place in entire.course(member))
    for mark in sketch.marks:
        if isinstance(mark, Guide):
            focus += (entire.coordinates(mark.start), entire.coordinates(mark.end))
        elif isinstance(mark, Spot):
            focus.append(entire.coordinates(mark.at))
        elif isinstance(mark, Curve):
            focus += mark.points
    return Scene(structure, shape=entire.shape, focus=focus, room=_room(sketch, entire), pitch=_pitch(sketch))


def _pitch(sketch: Sketch) -> float:
    """Between columns of joints: for a label on each member, or for those of a row of forces, staggered."""
    plates = [extent(m.label, PLATE_SIZE).real + 20 for m in sketch.marks if isinstance(m, MemberLabel)]
    forces = [extent(m.label, LABEL_SIZE).real / 2 + 8 for m in sketch.marks if isinstance(m, Force)]
    return max((width for row in (plates, forces) if len(row) > 3 for width in row), default=0.0)


def _room(sketch: Sketch, entire: Scene) -> complex:
    """More than usual, if that is what it takes to label each member, or the couple at each column."""
    labelled = [entire.member(mark.member) for mark in sketch.marks if isinstance(mark, MemberLabel)]
    if len(labelled) < 4:
        columns = {entire.coordinates(mark.at)[0] for mark in sketch.marks if isinstance(mark, Couple)}
        width = 170 * (len(columns) - 1)
        return ROOM if width < ROOM.real else complex(width, 2 * width)
    typical = median(abs(entire.at[member.end] - entire.at[member.start]) for member in labelled)
    box = Box.around(list(entire.at.values()))
    return complex(box.width, box.height) * min(_LABELLED / typical, 2.2) if typical < _LABELLED else ROOM


def _stub(scene: Scene, stub: Stub, *, is_alone: bool) -> Stroke:
    member = scene.member(stub.member)
    [(_, points)] = whole(scene, [member])
    start, onward = (points[0], points[1]) if member.start == stub.joint else (points[-1], points[-2])
    reach = abs(scene.at[member.other(stub.joint)] - start)
    length = _STUB if is_alone else min(_STUB, max(0.4 * reach, 16))
    if not scene.structure.is_curved and scene.structure.dimensions == 2 and is_alone:
        onward = start + scene.view.direction(
            scene.structure.direction(Span(stub.joint, member.other(stub.joint)))
        )
    return member, [start, start + length * unit(onward - start)]


def _describe(sketch: Sketch, scene: Scene, units: UnitSystem) -> str:
    shown = [
        f"{stub.label} along {stub.member}, away from {stub.joint}" for stub in sketch.stubs if stub.label
    ]
    shown += describe_loads(sketch.structure, sketch.loads, units)
    shown += filter(None, (describe_mark(scene, mark, units) for mark in sketch.marks))
    shown += joint_movements_in_words(sketch.displaced) if sketch.displaced else []
    lines = [sketch.title.rstrip(".") + ".", *[f"It shows {'; '.join(shown)}."] * bool(shown), *sketch.notes]
    return plain("\n".join(lines)).replace("\xa0", " ")
