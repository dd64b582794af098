"""Words written on a member or beside it."""

from __future__ import annotations

from grader.drawing.canvas import PLATE_SIZE, SMALL_SIZE, Label, Spot
from grader.drawing.geometry import Box, Point, dot, unit
from grader.drawing.scene import Scene
from grader.drawing.text import extent


def plate_member(scene: Scene, name: str, text: str, colour: str) -> None:
    """Write a label on the member itself, away from crossings, so that it is clear which one is meant."""
    member = scene.member(name)
    start, end = scene.at[member.start], scene.at[member.end]
    half = extent(text, PLATE_SIZE) / 2 + 1
    for share in (0.5, 0.38, 0.62, 0.28, 0.72):
        centre = start + share * (end - start)
        box = Box.around([centre - half, centre + half])
        is_clear = all(abs(box.nearest(joint) - joint) > 8 for joint in (start, end))
        if (
            is_clear
            and all({*stroke} == {start, end} for stroke in scene.strokes_near(centre, 14))
            and scene.canvas.plate(text, box, colour)
        ):
            return
    label_member(scene, name, text, colour)


def label_member(scene: Scene, name: str, text: str, colour: str, side: Point = 0j) -> None:
    """On the outside of the structure, or only on `side` if that is given."""
    member = scene.member(name)
    length = scene.structure.length(member)
    middle, across = scene.point(member, length / 2), scene.tangent(member, length / 2) * 1j
    if abs(middle + across - scene.centre - 0.01j) < abs(middle - across - scene.centre - 0.01j):
        across = -across
    if dot(across, side) < 0:
        across = -across
    points = [scene.point(member, share * length) for share in (0.5, 0.36, 0.64, 0.25, 0.75)]
    spots = [Spot(point, unit(across * sign)) for point in points for sign in ((1,) if side else (1, -1))]
    scene.canvas.label(
        Label(
            text,
            spots,
            colour,
            SMALL_SIZE,
            gap=scene.half_depth(member) + 2 + 3 * bool(side),
            rank=0,
            is_exact=True,
        )
    )
