"""Members, the joints between them, and the joints' names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from grader.drawing.canvas import INK, PAPER, STEEL, Label, Layer, Pen, Spot, path_data
from grader.drawing.geometry import Point, heading, openings, unit
from grader.drawing.scene import Scene
from grader.drawing.text import safe
from grader.mechanics.model import Member, Release

from .properties import depth_factors

BEAM_WIDTH, _BAR_WIDTH, _CABLE_WIDTH = 8.0, 5.4, 2.4
_OUTLINE = 1.2
PIN_RADIUS = 4.2
_HIT = 'class="kp-hit" stroke="#000" stroke-opacity="0" stroke-width="24" pointer-events="stroke"'

Stroke = tuple[Member, Sequence[Point]]


def whole(scene: Scene, members: Iterable[Member]) -> list[Stroke]:
    return [(member, [scene.view.point(place) for place in scene.course(member)]) for member in members]


def _farthest_first(scene: Scene, strokes: Sequence[Stroke]) -> list[Stroke]:
    def nearness(stroke: Stroke) -> float:
        return sum(scene.view.nearness(scene.shape.joints[joint]) for joint in stroke[0].span)

    return sorted(strokes, key=nearness)


def is_bar(scene: Scene, member: Member) -> bool:
    return member.is_bar or scene.structure.kind == "truss"


def draw_members(scene: Scene, strokes: Sequence[Stroke], fills: Mapping[str, str] | None = None) -> None:
    structure, fills = scene.structure, fills or {}
    for _, points in strokes:
        scene.add_stroke(points)
    if structure.kind == "cable":
        for member, points in strokes:
            _body(scene, member, points, Pen(fills.get(member.name, INK), _CABLE_WIDTH))
            scene.canvas.trace(points, _CABLE_WIDTH / 2)
        return
    scene.depths = {name: BEAM_WIDTH * factor for name, factor in depth_factors(structure).items()}
    # Each rigid piece is outlined as one, so that it passes over the others where they cross.
    pieces: dict[int, list[Stroke]] = {}
    piece_of = {name: index + 1 for index, c in enumerate(structure.crossings) for name in c.members}
    for index, stroke in enumerate(_farthest_first(scene, strokes) if structure.dimensions == 3 else strokes):
        piece = index - len(strokes) if is_bar(scene, stroke[0]) else piece_of.get(stroke[0].name, 0)
        pieces.setdefault(piece, []).append(stroke)
    for piece in sorted(pieces):
        _draw_piece(scene, pieces[piece], _BAR_WIDTH if piece < 0 else BEAM_WIDTH, fills)


def _draw_piece(scene: Scene, strokes: Sequence[Stroke], width: float, fills: Mapping[str, str]) -> None:
    canvas, corners = scene.canvas, _corners(strokes)
    strokes = [(member, _to_far_face(scene, member, points)) for member, points in strokes]
    outlines: dict[float, str] = {width: ""}
    for member, points in strokes:
        depth = scene.depths.get(member.name, width)
        outlines[depth] = outlines.get(depth, "") + path_data(_lengthened(points))
    outlines[width] += corners
    for depth, data in outlines.items():
        if data:
            canvas.add(f'<path d="{data}" {Pen(INK, depth).attributes}/>', Layer.MEMBERS)
    if corners:
        canvas.add(f'<path d="{corners}" {Pen(STEEL, width - 2 * _OUTLINE).attributes}/>', Layer.MEMBERS)
    for member, points in strokes:
        depth = scene.depths.get(member.name, width)
        _body(scene, member, points, Pen(fills.get(member.name, STEEL), depth - 2 * _OUTLINE))
        canvas.trace(points, depth / 2)


def _to_far_face(scene: Scene, member: Member, points: Sequence[Point]) -> Sequence[Point]:
    """A deep member runs on across a corner, which would otherwise have a notch."""
    if member.name not in scene.depths or len(points) != 2:
        return points
    ends, way = list(points), unit(points[1] - points[0])
    for index, joint in enumerate(member.span):
        others = [each for each in scene.structure.members_at[joint] if each != member and not each.is_bar]
        turns = [each for each in others if abs((scene.tangent(each, 0.0) / way).imag) > 0.3]
        if turns == others and others and abs(ends[index] - scene.at[joint]) < 1 and not is_pin(scene, joint):
            ends[index] += way * (2 * index - 1) * (max(map(scene.half_depth, turns)) - _OUTLINE)
    return ends


def _lengthened(points: Sequence[Point]) -> list[Point]:
    first, last = unit(points[0] - points[1]), unit(points[-1] - points[-2])
    return [points[0] + _OUTLINE * first, *points[1:-1], points[-1] + _OUTLINE * last]


def _corners(strokes: Sequence[Stroke]) -> str:
    """A short mitred elbow wherever two members meet."""
    leaving: dict[tuple[int, int], list[tuple[Point, Point]]] = {}
    for _, points in strokes if len(strokes) > 1 else ():
        for end, onward in ((points[0], points[1]), (points[-1], points[-2])):
            leaving.setdefault((round(end.real), round(end.imag)), []).append((end, unit(onward - end)))
    return "".join(
        path_data([end + 5 * first, end, end + 5 * second])
        for ways in leaving.values()
        for (end, first), (_, second) in combinations(ways, 2)
    )


def _body(scene: Scene, member: Member, points: Sequence[Point], pen: Pen) -> None:
    data = path_data(points)
    body = f'<path class="kp-body" d="{data}" {pen.attributes}/><path d="{data}" {_HIT}/>'
    scene.canvas.add(f'<g data-member="{safe(member.name)}">{body}</g>', Layer.MEMBERS)


def is_pin(scene: Scene, joint: str) -> bool:
    """Whether every member is free to turn at this joint."""
    structure = scene.structure
    if structure.kind in ("truss", "cable") or joint in structure.hinges:
        return True
    return all(member.is_bar for member in structure.members_at[joint])


def pin(scene: Scene, point: Point, radius: float = PIN_RADIUS, colour: str = INK) -> None:
    scene.canvas.circle(point, radius, Pen(colour, 1.4), PAPER)


def draw_joints(scene: Scene, joints: Iterable[str], members: Iterable[Member]) -> None:
    """Pins, hinges and releases, and a name and a target for the pointer at each joint."""
    structure, canvas, shown = scene.structure, scene.canvas, set(members)
    crossed = {crossing.joint for crossing in structure.crossings}
    for joint in joints:
        point = scene.at[joint]
        meeting = [member for member in structure.members_at[joint] if member in shown]
        canvas.add(f'<g data-joint="{safe(joint)}">', Layer.JOINTS)
        if joint in crossed:
            pin(scene, point, 3.4)
            canvas.circle(point, 0.8, Pen(), INK)
        elif is_pin(scene, joint):
            pin(
                scene,
                point,
                PIN_RADIUS + any(not is_bar(scene, m) for m in meeting) * (structure.kind != "cable"),
            )
        else:
            _draw_connections(scene, joint, meeting)
        target = f'cx="{point.real:.1f}" cy="{point.imag:.1f}" r="15" pointer-events="all"'
        canvas.add(f'<circle class="kp-hit" {target}/></g>', Layer.JOINTS)
        ways = openings(scene.taken(point), unit(scene.outward(point) + 0.75 * heading(110)))
        spots = [Spot(point, way * heading(turn)) for way in ways for turn in (0, 15, -15)]
        canvas.label(Label(joint, spots, size=16, gap=8, rank=1, is_name=True))


def _draw_connections(scene: Scene, joint: str, meeting: Sequence[Member]) -> None:
    point = scene.at[joint]
    ways = []
    for member in meeting:
        length = scene.structure.length(member)
        way = scene.tangent(member, 0.0) if member.start == joint else -scene.tangent(member, length)
        releases = [r for r in scene.structure.releases if (r.member, r.joint) == (member.name, joint)]
        for index, release in enumerate(sorted(releases, key=lambda release: release.free != "moment")):
            _draw_release(
                scene, release, point + way * (9 + 16 * index + 4 * (release.free != "moment")), way
            )
        if member.is_bar:
            pin(scene, point + way * 8, 3.4)
        elif not releases:
            ways.append(way)
    if len(ways) == 2 and abs(ways[0] + ways[1]) < 0.1:
        scene.canvas.circle(point, 1.2, Pen(), INK)


def _draw_release(scene: Scene, release: Release, centre: Point, way: Point) -> None:
    if release.free == "moment":
        pin(scene, centre, PIN_RADIUS + 0.6)
        return

    def local(*points: Point) -> list[Point]:
        return [centre + way * point for point in points]

    canvas, pen = scene.canvas, Pen(INK, 1.8)
    canvas.line(local(-2.5 - 5j, 2.5 - 5j, 2.5 + 5j, -2.5 + 5j), Pen(PAPER, 0.1), Layer.JOINTS, fill=PAPER)
    if release.free == "shear":
        for side in (-3, 3):
            canvas.line(local(side - 12j, side + 12j), pen, Layer.JOINTS)
    else:
        canvas.line(local(13 - 7j, -3 - 7j, -3 + 7j, 13 + 7j), pen, Layer.JOINTS)
        canvas.line(local(2.5 - 4j, 2.5 + 4j), Pen(), Layer.JOINTS)
