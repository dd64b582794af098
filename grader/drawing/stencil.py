"""Drawing a support's symbol the right way up, and then turning it into place."""

from __future__ import annotations

from dataclasses import dataclass

from .canvas import GREY, GROUND, INK, PAPER, Layer, Pen, path_data
from .geometry import Box, Point, arc
from .scene import Scene

_PEN = Pen()


@dataclass
class Stencil:
    """Points are complex numbers, in pixels. The joint is at 0, and the ground lies toward +1."""

    scene: Scene
    origin: Point
    toward: Point
    #: How far from the joint the ground was drawn, hatching included.
    reach: float = 24.0

    def _placed(self, points: tuple[Point, ...]) -> list[Point]:
        return [self.origin + self.toward * point for point in points]

    def line(self, *points: Point, width: float | None = None) -> None:
        self.scene.canvas.line(self._placed(points), Pen(INK, width) if width else _PEN, Layer.SUPPORTS)

    def plate(self, *points: Point, is_over_members: bool = False) -> None:
        layer = Layer.LOADS if is_over_members else Layer.SUPPORTS
        self.scene.canvas.line(self._placed(points), _PEN, layer, fill=GROUND)

    def wheel(self, centre: Point, radius: float) -> None:
        self.scene.canvas.circle(self.origin + self.toward * centre, radius, _PEN, PAPER, Layer.SUPPORTS)

    def ground(self, at: float, half: int = 17) -> None:
        canvas, self.reach = self.scene.canvas, at + 6
        self.line(at - half * 1j, at + half * 1j, width=1.6)
        strokes = ((at + y * 1j, at + 6 + (y + 5) * 1j) for y in range(-half, half - 3, 5))
        hatching = "".join(path_data(self._placed(stroke)) for stroke in strokes)
        canvas.add(f'<path d="{hatching}" {Pen(GREY, 0.9).attributes}/>', Layer.SUPPORTS)
        canvas.trace(self._placed((at + 3 - (half - 3) * 1j, at + 3 + (half - 3) * 1j)), 3)
        canvas.solids.append(Box.around(self._placed((0j, at + 6 - half * 1j, at + 6 + half * 1j))))

    def turned(self, origin: Point, toward: Point) -> Stencil:
        """A stencil for one piece of the symbol, with its own origin and direction."""
        return Stencil(self.scene, self.origin + self.toward * origin, self.toward * toward)

    arc = staticmethod(arc)
