"""The marks that a sketch puts on its body."""

from __future__ import annotations

from collections.abc import Sequence

from grader.drawing import sketches
from grader.drawing.arrows import draw_couple, draw_force, draw_spread
from grader.drawing.canvas import BLUE, GREEN, GREY, INK, PURPLE, RED, SMALL_SIZE, Label, Layer, Pen, Spot
from grader.drawing.curves.ordinates import samples
from grader.drawing.dimensions import draw_chain, draw_extension
from grader.drawing.geometry import DOWN, RIGHT, UP, Point, arc, bearing, dot, openings, unit
from grader.drawing.scene import Scene
from grader.drawing.sketches import Mark, Place, Role
from grader.drawing.text import extent
from grader.kinds.structure.figures.member_labels import label_member, plate_member
from grader.kinds.structure.figures.members import BEAM_WIDTH, pin

COLOURS: dict[Role, str] = {"load": RED, "unknown": BLUE, "known": GREEN, "virtual": PURPLE}
TINTS: dict[Role, str] = {"load": "#f08a80", "unknown": "#5aa2f0", "known": "#6cc48f", "virtual": "#b592e6"}
#: In pixels.
_TALLEST_LOAD = 60.0


def _point(scene: Scene, place: Place) -> Point:
    return scene.view.point(scene.coordinates(place))


def draw_stub_force(scene: Scene, stub: sketches.Stub, points: Sequence[Point]) -> None:
    if not stub.label:
        return
    outward = unit(points[-1] - points[0])
    near, far = points[-1] + 3 * outward, points[-1] + 39 * outward
    scene.canvas.arrow([near, far], Pen(COLOURS[stub.role], 2.2))
    spots = [Spot(far, outward), *(Spot(far - 10 * outward, outward * turn) for turn in (-1j, 1j))]
    scene.canvas.label(Label(stub.label, spots, COLOURS[stub.role]))


def draw_marks(scene: Scene, marks: Sequence[Mark]) -> None:
    spreads = [mark for mark in marks if isinstance(mark, sketches.Spread)]
    largest = max((abs(value) for spread in spreads for value in spread.load.intensities), default=1.0)
    for spread in spreads:
        draw_spread(scene, spread.load, spread.labels, COLOURS["load"], largest)
    for mark in marks:
        if isinstance(mark, sketches.CurvedLoad):
            _draw_curved_load(scene, mark)
    is_dense = (
        not scene.structure.is_curved and sum(isinstance(mark, sketches.MemberLabel) for mark in marks) > 3
    )
    # A couple goes round whatever else is at its point.
    for mark in sorted(marks, key=lambda mark: isinstance(mark, sketches.Couple | sketches.Spot)):
        _draw_mark(scene, mark, is_dense=is_dense)


def _draw_mark(scene: Scene, mark: Mark, *, is_dense: bool) -> None:
    match mark:
        case sketches.Force(at, direction, text, role, end, shows_slope):
            pointing = scene.view.direction(direction)
            draw_force(
                scene, _point(scene, at), pointing, text, COLOURS[role], end=end, shows_slope=shows_slope
            )
        case sketches.Couple(at, text, is_anticlockwise, role):
            draw_couple(
                scene, _point(scene, at), is_anticlockwise=is_anticlockwise, text=text, colour=COLOURS[role]
            )
        case sketches.CutFace():
            _draw_face(scene, mark)
        case sketches.CutLine():
            _draw_cut_line(scene, mark)
        case sketches.Guide(start, end_place, text):
            first, last = _point(scene, start), _point(scene, end_place)
            scene.canvas.line([first, last], Pen(GREY, 0.9, "6 3"), Layer.BACK)
            along = unit(last - first)
            spots = [Spot(last, along), *(Spot((first + last) / 2, along * turn) for turn in (-1j, 1j))]
            scene.canvas.label(Label(text, spots, GREY, SMALL_SIZE))
        case sketches.Spot(at, text, is_hinge):
            point = _point(scene, at)
            if is_hinge:
                pin(scene, point, 5, BLUE)
            else:
                scene.canvas.circle(point, 2.2, Pen(), INK)
            ways = openings(scene.taken(point), UP)
            scene.canvas.label(
                Label(text, [Spot(point, side) for side in ways], BLUE if is_hinge else INK, gap=8)
            )
        case sketches.MemberLabel(member, text, role):
            (plate_member if is_dense else label_member)(scene, member, text, COLOURS[role])
        case sketches.Curve(points):
            scene.canvas.line([scene.view.point(place) for place in points], Pen(BLUE, 2.2), Layer.LOADS)


def _draw_curved_load(scene: Scene, load: sketches.CurvedLoad) -> None:
    """Each stretch of one sign is a shape of its own: above the beam if upward, and below it if downward."""
    curve, canvas, colour = load.intensity, scene.canvas, COLOURS["load"]
    scale = _TALLEST_LOAD / (curve.peak or 1.0)

    def point(x: float, side: Point, intensity: float = 0.0) -> Point:
        return scene.view.point((x, load.level)) + side * (BEAM_WIDTH / 2 + scale * abs(intensity))

    tips: list[tuple[float, Spot]] = []
    for sign, side in ((1, UP), (-1, DOWN)):
        for start, end in curve.parts_with_sign(sign, 1e-7 * curve.peak):
            ordinates = samples(curve.between(start, end))
            outline = [point(start, side), *(point(x, side, y) for x, y in ordinates), point(end, side)]
            canvas.tint(outline, colour)
            canvas.line(outline, Pen(colour, 1.4))
            tips += ((abs(y), Spot(point(x, side, y), side)) for x, y in ordinates)
            count = max(1, round(abs(outline[-1] - outline[0]) / 20))
            for x in (start + (end - start) * (step + 0.5) / count for step in range(count)):
                ends = [point(x, side), point(x, side, curve.value(x))]
                if (height := abs(ends[1] - ends[0])) > 5:
                    canvas.arrow(ends, Pen(colour, 1.1), head=min(7, 0.7 * height))
    if tips:
        canvas.label(Label(load.label, [max(tips, key=lambda tip: tip[0])[1]], colour, SMALL_SIZE))


def _draw_face(scene: Scene, face: sketches.CutFace) -> None:
    canvas, colour = scene.canvas, COLOURS["unknown"]
    point = scene.point(face.span, face.distance)
    outward = scene.tangent(face.span, face.distance) * (1 if face.keeps == "before" else -1)
    across, pen = outward * 1j, Pen(colour, 2)
    scene.taken(point).extend((outward, across, -across))
    if face.shear:
        tail, tip = point + 10 * outward - 20 * across, point + 10 * outward + 24 * across
        canvas.arrow([tail, tip], pen, head=10)
        canvas.label(Label(face.shear, [Spot(tip, across), Spot(tail, -across), Spot(tip, outward)], colour))
    if face.moment:
        turn = 55 if face.keeps == "before" else -55
        points = arc(point + 10 * outward, 22, bearing(outward) - turn, bearing(outward) + turn)
        canvas.arrow(points, pen, head=10)
        spots = [Spot(end, unit(end - point + 12 * outward)) for end in (points[-1], points[0])]
        canvas.label(Label(face.moment, spots, colour, gap=6))
    if face.axial:
        tail = point + outward * (38 if face.moment else 15)
        canvas.arrow([tail, tail + 32 * outward], pen, head=10)
        spots = [Spot(tail + 32 * outward, side) for side in (outward, across, -across)]
        canvas.label(Label(face.axial, spots, colour))


def _draw_cut_line(scene: Scene, cut: sketches.CutLine) -> None:
    members = [scene.member(name) for name in cut.members]
    points = [scene.point(member, scene.structure.length(member) / 2) for member in members]
    first, last = max(((a, b) for a in points for b in points), key=lambda pair: abs(pair[1] - pair[0]))
    along = unit(last - first) if abs(last - first) > 1 else scene.tangent(members[0], 0.0) * 1j
    points.sort(key=lambda point: dot(point, along))
    ends = points[0] - 26 * along, points[-1] + 26 * along
    scene.canvas.line([ends[0], *points, ends[1]], Pen(BLUE, 1.6, "8 4"), Layer.JOINTS)
    for end, outward in zip(ends, (-along, along), strict=True):
        scene.canvas.label(Label(cut.label, [Spot(end, outward)], BLUE))


def draw_distances(scene: Scene, distances: Sequence[sketches.Distance]) -> None:
    """Level ones go below the drawing and upright ones to its right, on as few lines as will hold them."""
    canvas = scene.canvas
    canvas.place_labels()
    bounds = canvas.bounds
    lines: dict[Point, list[list[tuple[float, float]]]] = {DOWN: [], RIGHT: []}
    pitch = max((extent(distance.label, SMALL_SIZE).real for distance in distances), default=0.0) + 14
    extensions: list[tuple[Point, Point]] = []
    for distance in sorted(distances, key=lambda d: abs(_point(scene, d.end) - _point(scene, d.start))):
        ends = [_point(scene, distance.start), _point(scene, distance.end)]
        run = ends[1] - ends[0]
        axis = distance.axis or ("x" if abs(run.imag) < 0.5 else "y" if abs(run.real) < 0.5 else None)
        if axis is None:
            side = unit(run) * (1j if run.real > 0 else -1j)
            ticks = [end + 28 * side for end in ends]
        else:
            side = DOWN if axis == "x" else RIGHT
            low, high = sorted(end.real if axis == "x" else end.imag for end in ends)
            line = _first_with_room(lines[side], low, high)
            edge = bounds.bottom + 28 + 28 * line if axis == "x" else bounds.right + 14 + pitch * line
            ticks = [end + side * (edge - dot(end, side)) for end in ends]
        draw_chain(canvas, ticks, [distance.label], UP if axis == "x" else side)
        extensions += zip(ends, ticks, strict=True)
    canvas.place_labels()
    for end, tick in extensions:
        draw_extension(canvas, end, tick)


def _first_with_room(lines: list[list[tuple[float, float]]], low: float, high: float) -> int:
    for index, line in enumerate(lines):
        if all(high <= start + 0.5 or low >= end - 0.5 for start, end in line):
            line.append((low, high))
            return index
    lines.append([(low, high)])
    return len(lines) - 1
