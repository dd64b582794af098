"""Decks, and the loads that travel."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from grader.core.units import FORCE, LENGTH, LINE_LOAD, UnitSystem
from grader.drawing.canvas import GREY, GROUND, INK, PAPER, RED, SMALL_SIZE, Canvas, Label, Layer, Pen, Spot
from grader.drawing.dimensions import draw_chain
from grader.drawing.geometry import DOWN, LEFT, RIGHT, UP, Point, unit
from grader.drawing.givens import amount
from grader.drawing.scene import Block, Scene
from grader.drawing.text import extent
from grader.mechanics.model import Moving

_TIMBER = "#e8d5ac"


def draw_deck(scene: Scene) -> None:
    """Draw the deck as stringers, simply supported on a floor beam at each deck joint."""
    points = [scene.at[joint] for joint in scene.structure.deck]
    canvas, pen = scene.canvas, Pen(INK, 0.9)
    for start, end in pairwise(points):
        gap = 1.5 * unit(end - start)
        corners = [start + gap - 12j, end - gap - 12j, end - gap - 17j, start + gap - 17j]
        canvas.line(corners, pen, Layer.BACK, fill=_TIMBER)
        scene.blocks.append(Block(start, end, (start - 17j, end - 17j)))
    for point in points:
        canvas.line([point - 5, point + 5, point + 5 - 12j, point - 5 - 12j], pen, Layer.BACK, fill=GROUND)
        scene.taken(point).extend((unit(UP + LEFT), unit(UP + RIGHT)))


def draw_axles(canvas: Canvas, wheels: Sequence[Point], texts: Sequence[str]) -> None:
    """Draw a train of axles. `wheels` are the points where they touch the road."""
    if len(wheels) > 1:
        canvas.line([wheels[0] - 6j, wheels[-1] - 6j], Pen(INK, 2))
    for wheel, text in zip(wheels, texts, strict=True):
        canvas.circle(wheel - 6j, 5.5, Pen(), PAPER)
        canvas.circle(wheel - 6j, 0.8, Pen(), INK)
        canvas.arrow([wheel - 44j, wheel - 13j], Pen(RED, 2.2))
        spots = [Spot(wheel - 44j, UP), Spot(wheel - 34j, LEFT), Spot(wheel - 34j, RIGHT)]
        canvas.label(Label(text, spots, RED, SMALL_SIZE))


def draw_moving(scene: Scene, moving: Moving, units: UnitSystem) -> None:
    """Draw the moving loads above the rest of the figure, at a scale that leaves room for their labels."""
    canvas = scene.canvas
    canvas.place_labels()
    road = canvas.bounds.top - (40 if moving.spacing else 16)
    texts = [amount(axle, FORCE, units) for axle in moving.axles]
    spacings = [amount(gap, LENGTH, units) for gap in moving.spacing]
    least = max((extent(text, SMALL_SIZE).real for text in texts + spacings), default=0.0) + 6
    gaps = [min(max(gap * scene.view.axes[0].real, least), 2 * least) for gap in moving.spacing]
    train, patch = (sum(gaps) + 130) * bool(texts), 130 * bool(moving.uniform)
    left = scene.centre.real - (train + patch) / 2
    if texts:
        wheels = [complex(x, road) for x in accumulate(gaps, initial=left + 65)]
        draw_axles(canvas, wheels, texts)
        canvas.line([wheels[0] - 22, wheels[-1] + 22], Pen(GREY, 0.9))
        if spacings:
            draw_chain(canvas, [wheel + 10j for wheel in wheels], spacings, DOWN)
        for wheel, way in ((wheels[0], LEFT), (wheels[-1], RIGHT)):
            canvas.arrow([wheel - 7j + 14 * way, wheel - 7j + 42 * way], Pen(GREY, 1.2), head=8)
    if moving.uniform:
        feet = [complex(left + train + 15 + 20 * step, road) for step in range(6)]
        canvas.tint([feet[0], feet[0] - 24j, feet[-1] - 24j, feet[-1]], RED)
        canvas.line([feet[0] - 24j, feet[-1] - 24j], Pen(RED, 1.5, "6 3"))
        for foot in feet:
            canvas.arrow([foot - 24j, foot], Pen(RED, 1.2), head=7)
        text = f"{amount(moving.uniform, LINE_LOAD, units)}, any length"
        canvas.label(Label(text, [Spot((feet[0] + feet[-1]) / 2 - 24j, UP)], RED, SMALL_SIZE))
