"""The numbered freedoms of the stiffness method, on a line drawing of the structure."""

from __future__ import annotations

from dataclasses import replace

from grader.drawing.canvas import BLUE, FAINT, GREY, INK, PAPER, Canvas, Figure, Label, Layer, Pen, Spot
from grader.drawing.geometry import Box, Point, arc, bearing, heading, openings, unit
from grader.drawing.scene import Scene
from grader.kinds.structure.stiffness_terms import FreedomDrawing, freedom_in_words, numbering_notes
from grader.mechanics.queries import Freedom
from grader.mechanics.stiffness.numbering import Numbering

#: In pixels: an arrow's length, the radius of a rotation, and a released end's distance from its joint.
_ARROW, _RADIUS, _OWN_END = 34.0, 15.0, 34.0
#: Between columns of joints, so that each joint has room for its arrows.
_PITCH = 84.0


def draw_freedoms(drawing: FreedomDrawing) -> Figure:
    canvas = Canvas()
    draw_numbering(canvas, drawing.numbering)
    return canvas.figure("The numbered freedoms", describe_numbering(drawing.numbering))


def describe_numbering(numbering: Numbering) -> str:
    names = (f"{number}, {freedom_in_words(each)}" for number, each in enumerate(numbering.freedoms, 1))
    return f"The freedoms are: {'; '.join(names) or 'none'}. Right, up and anticlockwise are positive."


def add_numbering_below(scene: Scene) -> tuple[list[str], str]:
    """A second drawing under a problem's figure. Returns its notes, and its description."""
    numbering, canvas = Numbering(scene.structure), scene.canvas
    canvas.end_thumbnail()
    above = canvas.bounds
    title = canvas.write("The numbered freedoms:", complex(above.left, above.bottom + 18))
    draw_numbering(canvas, numbering, complex(scene.centre.real, title.bottom + _ARROW + 30))
    return list(numbering_notes(numbering)), describe_numbering(numbering)


def draw_numbering(canvas: Canvas, numbering: Numbering, top: Point = 0j) -> None:
    """`top` is where the middle of the structure's upper edge goes."""
    structure = numbering.structure
    scene = Scene(structure, pitch=_PITCH)
    box = Box.around([scene.view.point(place) for place in structure.joints.values()])
    scene.view = replace(scene.view, origin=scene.view.origin + top - complex(box.centre.real, box.top))
    scene.canvas = canvas
    for member in structure.members:
        ends = [scene.at[joint] for joint in member.span]
        scene.add_stroke(ends)
        canvas.line(ends, Pen(FAINT, 2 if member.is_bar else 3.5), Layer.BACK)
    # The arrows go first, since a rotation takes the room that they leave.
    for freedom in sorted(numbering.freedoms, key=lambda each: each.way == "rotation"):
        _draw_freedom(scene, numbering, freedom)
    for joint, point in scene.at.items():
        canvas.circle(point, 3, Pen(INK, 1.2), INK if structure.is_rigid(joint) else PAPER)
        ways = openings(scene.taken(point), heading(225))
        spots = [Spot(point + way * reach, way) for reach in (0, _RADIUS) for way in ways]
        canvas.label(Label(joint, spots, size=16, gap=6, rank=3, is_name=True))


def _draw_freedom(scene: Scene, numbering: Numbering, freedom: Freedom) -> None:
    colour = BLUE if freedom in numbering.free else GREY
    pen, point, text = Pen(colour, 1.8), scene.at[freedom.joint], str(numbering.index(freedom) + 1)
    if freedom.toward:
        onward = unit(scene.at[freedom.toward] - point)
        point += onward * min(_OWN_END, 0.35 * abs(scene.at[freedom.toward] - point))
    if line := numbering.line_of(freedom):
        way = scene.view.direction(line)
        tip = point + way * _ARROW
        scene.canvas.arrow([point, tip], pen, head=9)
        scene.taken(point).append(way)
        spots = [Spot(tip, way), *(Spot(tip - 4 * way, way * turn) for turn in (-1j, 1j))]
    else:
        if freedom.toward:
            middle, sweep, centre = onward, 75, point - onward * _RADIUS * 0.6
        else:
            middle, sweep, centre = heading(135), 80, point
            scene.taken(point).append(middle)
        scene.canvas.arrow(
            arc(centre, _RADIUS, bearing(middle) - sweep, bearing(middle) + sweep), pen, head=8
        )
        turns = (-75, 75) if freedom.toward else (0, -25, 25)
        spots = [Spot(centre + middle * heading(t) * _RADIUS, middle * heading(t)) for t in turns]
    scene.canvas.label(Label(text, spots, colour, gap=3, rank=1, is_exact=True))
