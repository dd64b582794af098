"""A page that records where it has been drawn on, finds a clear place for each label, and grows to fit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import count, pairwise
from typing import NamedTuple

from . import text as lettering
from .geometry import Box, Point, fan, unit
from .occupancy import Occupancy

INK, GREY, FAINT, PAPER = "#1c2733", "#55616e", "#a9b3bd", "#fff"
STEEL, GROUND = "#c5d5e4", "#e4e7ea"
RED, BLUE, GREEN, PURPLE = "#b3261e", "#15559a", "#1d6b3c", "#6b3fa0"

LABEL_SIZE, SMALL_SIZE, PLATE_SIZE = 15.0, 14.0, 13.0
_MARGIN = 8
#: Wider than this, a figure shrunk to a phone's screen cannot be read, and should scroll instead.
_WIDE = 600
#: A label farther than this from its place is tied back to it by a line.
_LEADER_FROM, _EXACT_LEADER_FROM = 24, 9
#: Rather than go farther than this, a leader line may cross another label.
_FAR = 110


@dataclass(frozen=True, slots=True)
class Figure:
    svg: str
    #: Plain text that says all that the drawing does. Each line is a paragraph.
    description: str
    title: str
    #: In pixels.
    width: int
    height: int
    #: The SVG without the notes under the drawing, for showing it too small to read them.
    thumbnail: str

    @property
    def is_wide(self) -> bool:
        return self.width > _WIDE


class Layer(IntEnum):
    BACK = 0
    SUPPORTS = 1
    MEMBERS = 2
    LOADS = 3
    JOINTS = 4
    TEXT = 5


class Pen(NamedTuple):
    colour: str = INK
    width: float = 1.3
    dashes: str = ""

    @property
    def attributes(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.colour}" stroke-width="{self.width:g}"{dashes}'


class Spot(NamedTuple):
    """A place for a label: beside `anchor`, toward `direction`. With no direction, centred on it."""

    anchor: Point
    direction: Point


class Label(NamedTuple):
    text: str
    #: Best first. When none is clear, the search widens about the first.
    spots: Sequence[Spot]
    colour: str = INK
    size: float = LABEL_SIZE
    gap: float = 4.0
    #: Lower ranks choose their places first.
    rank: int = 2
    #: A name is set in italics just as it is written, and has no subscripts.
    is_name: bool = False
    #: It could be misread anywhere but at one of its spots, so anywhere else it gets a leader line.
    is_exact: bool = False


def path_data(points: Sequence[Point]) -> str:
    return "M" + " ".join([f"{point.real:.1f},{point.imag:.1f}" for point in points])


class Canvas:
    def __init__(self) -> None:
        self._layers: list[list[str]] = [[] for _ in Layer]
        self._ink, self._lettered = Occupancy(), Occupancy()
        #: Places that a label avoids if it easily can.
        self.reserved = Occupancy()
        #: Labels, symbols and arrows, which a dimension's extension line breaks around.
        self.solids: list[Box] = []
        self._extremes: list[Point] = []
        self._waiting: list[Label] = []
        #: The bounds of the drawing alone, and the notes under it.
        self._pictured: Box | None = None
        self._notes: list[str] = []
        #: The thumbnail's bounds and elements, if `end_thumbnail` has left out the rest.
        self._thumbnail: tuple[Box, str] | None = None

    @property
    def bounds(self) -> Box:
        box = Box.around(self._extremes or [0j])
        self._extremes = [complex(box.left, box.top), complex(box.right, box.bottom)]
        return box

    def add(self, element: str, layer: Layer) -> None:
        self._layers[layer].append(element)

    def occupy(self, box: Box) -> None:
        self._ink.fill(box)
        self.solids.append(box)
        self._extremes += (complex(box.left, box.top), complex(box.right, box.bottom))

    def trace(self, points: Sequence[Point], reach: float = 1.0) -> None:
        """Record where a line runs, so that no label is placed over it."""
        for start, end in pairwise(points):
            self._ink.stroke(start, end, reach)
        self._extremes += points

    def forget_reserved(self) -> None:
        self.reserved = Occupancy()

    def is_free(self, box: Box) -> bool:
        return self._ink.is_free(box)

    def line(
        self,
        points: Sequence[Point],
        pen: Pen,
        layer: Layer = Layer.LOADS,
        *,
        fill: str | None = None,
        blocks: bool = True,
    ) -> None:
        """Draw a line through the points. With a fill, the line is closed into a shape."""
        shape = f'{path_data(points)}Z" fill="{fill}' if fill else path_data(points)
        self.add(f'<path d="{shape}" {pen.attributes}/>', layer)
        if blocks:
            self.trace([*points, points[0]] if fill else points, pen.width / 2)
        else:
            self._extremes += points

    def tint(self, points: Sequence[Point], colour: str, opacity: float = 0.09) -> None:
        self.add(f'<path d="{path_data(points)}Z" fill="{colour}" fill-opacity="{opacity}"/>', Layer.BACK)

    def circle(self, centre: Point, radius: float, pen: Pen, fill: str, layer: Layer = Layer.JOINTS) -> None:
        place = f'cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius:g}"'
        self.add(f'<circle {place} fill="{fill}" {pen.attributes}/>', layer)
        self.trace([centre - radius * (0.5 + 0.5j), centre + radius * (0.5 + 0.5j)], radius / 2)

    def arrow(self, points: Sequence[Point], pen: Pen, head: float = 11.0) -> None:
        """Draw an arrow through the points, with its head on the last one."""
        tip = points[-1]
        shaft = [point for point in points if abs(point - tip) > head * 0.9] or [points[0]]
        along = unit(tip - shaft[-1])
        base, wing = tip - along * head, along * 0.36j * head
        self.line([*shaft, base + along], pen)
        barbs = path_data([tip, base + wing, base - wing])
        self.add(f'<path d="{barbs}Z" fill="{pen.colour}"/>', Layer.LOADS)
        self.trace([base, tip - along * head * 0.3], head * 0.33)

    def label(self, label: Label) -> None:
        """Queue a label. `place_labels` places it later, when everything that it must avoid is drawn."""
        if label.text:
            self._waiting.append(label)

    def place_labels(self) -> None:
        for label in sorted(self._waiting, key=lambda label: label.rank):
            self._place(label)
        self._waiting.clear()

    def _place(self, label: Label) -> None:
        size = lettering.extent(label.text.replace("_{", "__") if label.is_name else label.text, label.size)
        for spots, extra in _searches(label):
            is_led = extra >= (_EXACT_LEADER_FROM if label.is_exact else _LEADER_FROM)
            clear = None
            for spot in spots:
                box = _box_at(spot, label.gap + extra, size)
                if not self._ink.is_free(box):
                    continue
                if is_led and extra < _FAR and self._crosses_a_label(spot.anchor, box.nearest(spot.anchor)):
                    continue
                if self.reserved.is_free(box):
                    clear = spot, box
                    break
                clear = clear or (spot, box)
            if clear:
                (anchor, _), box = clear
                if is_led:
                    end = box.nearest(anchor)
                    start = anchor if label.is_exact else anchor + 5 * unit(end - anchor)
                    self.line([start, end], Pen(label.colour, 0.7))
                self._write(label, box)
                return

    def _crosses_a_label(self, start: Point, end: Point) -> bool:
        steps = int(abs(end - start) / 6) + 1
        points = (start + (end - start) * step / steps for step in range(1, steps))
        return not all(self._lettered.is_free(Box.around([point])) for point in points)

    def _write(self, label: Label, box: Box) -> None:
        content = lettering.safe(label.text) if label.is_name else lettering.markup(label.text, label.size)
        baseline = box.centre.imag + label.size * (0.22 if "_{" in label.text and not label.is_name else 0.35)
        style = ' font-style="italic"' if label.is_name else ""
        place = f'x="{box.centre.real:.1f}" y="{baseline:.1f}" text-anchor="middle"'
        look = f'font-size="{label.size:g}" fill="{label.colour}"{style}'
        self.add(f"<text {place} {look}>{content}</text>", Layer.TEXT)
        self.occupy(box)
        self._lettered.fill(box)

    def plate(self, text: str, box: Box, colour: str) -> bool:
        """Write a framed label over the drawing. Returns False if another label is in the way."""
        if not self._lettered.is_free(box):
            return False
        place = f'x="{box.left:.1f}" y="{box.top:.1f}" width="{box.width:.1f}" height="{box.height:.1f}"'
        frame = f'<rect {place} rx="3" fill="{PAPER}" {Pen(colour, 0.8).attributes}/>'
        self.add(f'<g class="kp-plate">{frame}', Layer.TEXT)
        self._write(Label(text, (), colour, PLATE_SIZE), box)
        self.add("</g>", Layer.TEXT)
        return True

    def write(self, text: str, corner: Point, colour: str = INK, *, flush_right: bool = False) -> Box:
        """Write one line of text with its top corner at `corner`. The caller must know that it fits."""
        size = lettering.extent(text, SMALL_SIZE)
        left = corner.real - size.real * flush_right
        anchor = ' text-anchor="end"' if flush_right else ""
        place = f'x="{corner.real:.1f}" y="{corner.imag + 0.95 * SMALL_SIZE:.1f}"{anchor}'
        content = lettering.markup(text, SMALL_SIZE)
        self.add(f'<text {place} font-size="{SMALL_SIZE:g}" fill="{colour}">{content}</text>', Layer.TEXT)
        box = Box(left, corner.imag, left + size.real, corner.imag + size.imag)
        self.occupy(box)
        return box

    def heading(self, text: str) -> None:
        self.place_labels()
        bounds = self.bounds
        lines = lettering.wrap(text, SMALL_SIZE, max(bounds.width, 400))
        for index, line in enumerate(reversed(lines)):
            self.write(line, complex(bounds.left, bounds.top - 28 - 21 * index))

    def end_thumbnail(self) -> None:
        """Leave whatever is drawn after this out of the thumbnail."""
        self.place_labels()
        self._thumbnail = self.bounds, self._drawing()

    def _drawing(self) -> str:
        return "".join(element for layer in self._layers for element in layer)

    def footnotes(self, notes: Sequence[str]) -> None:
        self.place_labels()
        bounds = self.bounds
        width = min(max(bounds.width, 400), _WIDE - 2 * _MARGIN)
        top, written = bounds.bottom + 10, len(self._layers[Layer.TEXT])
        for note in notes:
            for line in lettering.wrap(note, SMALL_SIZE, width):
                top = self.write(line, complex(bounds.left, top), GREY).bottom + 1
            top += 2
        self._pictured, self._notes = bounds, self._layers[Layer.TEXT][written:]
        del self._layers[Layer.TEXT][written:]

    def figure(self, title: str, description: str) -> Figure:
        self.place_labels()
        drawing = self._drawing()
        page = _with_margin(self.bounds)
        svg = _svg(page, title, f"<desc>{lettering.safe(description)}</desc>", drawing + "".join(self._notes))
        bounds, pictured = self._thumbnail or (self._pictured or self.bounds, drawing)
        thumbnail = _svg(_with_margin(bounds), title, "", pictured)
        return Figure(svg, description, title, round(page.width), round(page.height), thumbnail)


def _with_margin(bounds: Box) -> Box:
    left, top = round(bounds.left) - _MARGIN, round(bounds.top) - _MARGIN
    return Box(left, top, left + round(bounds.width) + 2 * _MARGIN, top + round(bounds.height) + 2 * _MARGIN)


def _svg(page: Box, title: str, description: str, drawing: str) -> str:
    left, top, width, height = page.left, page.top, page.width, page.height
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="kp-figure{" kp-wide" * (width > _WIDE)}" '
        f'viewBox="{left} {top} {width} {height}" width="{width}" height="{height}" role="img" '
        f'aria-label="{lettering.safe(title)}" font-family="{lettering.FONT}" font-weight="400" '
        f'letter-spacing="0" text-rendering="geometricPrecision" direction="ltr" fill="none">{description}'
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{PAPER}"/>{drawing}</svg>'
    )


def _searches(label: Label) -> Iterator[tuple[Sequence[Spot], float]]:
    """Places to try for a label, in ever wider rings. The last lie outside the drawing, and so are clear."""
    yield label.spots, 0.0
    yield label.spots, 4.0
    anchor, direction = label.spots[0]
    ring = [*label.spots, *(Spot(anchor, turned) for turned in fan(direction or -1j))]
    for extra in (9.0, 15.0) if label.is_exact else (0.0, 4.0, 9.0, 15.0):
        yield ring, extra
    for step in count():
        yield ring, _LEADER_FROM + 9.0 * step * (1 + step / 10)


def _box_at(spot: Spot, gap: float, size: complex) -> Box:
    direction = spot.direction
    centre = spot.anchor + direction * gap
    left = centre.real + (max(-1.0, min(1.0, 1.7 * direction.real)) - 1) * size.real / 2
    top = centre.imag + (max(-1.0, min(1.0, 1.7 * direction.imag)) - 1) * size.imag / 2
    return Box(left, top, left + size.real, top + size.imag)
