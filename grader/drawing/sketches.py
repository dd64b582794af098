"""What a worked solution wants drawn, as plain data. `figures.render` draws it.

Coordinates and distances are the structure's own. In any label, `F_{AB}` sets a subscript.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.mechanics.model import DistributedLoad, Load, Quantity, Span, Structure, Vector
from grader.mechanics.piecewise import Interval, Piecewise

#: A joint's name, or coordinates.
Place = str | Vector
#: Sets the colour: a given load, a force still to find, one already found, or a unit load.
Role = Literal["load", "unknown", "known", "virtual"]


class Portion(NamedTuple):
    """The part of a span between two distances from its start."""

    span: Span
    start: float
    end: float


class Stub(NamedTuple):
    """The short end of a cut member that stays on `joint`. With a label, its force is drawn, in tension."""

    member: str
    joint: str
    label: str = ""
    role: Role = "unknown"


class Force(NamedTuple):
    at: Place
    direction: Vector
    label: str
    role: Role = "unknown"
    #: The end of the arrow that touches the point. By default, whichever leaves it in the clear.
    end: Literal["head", "tail"] | None = None
    shows_slope: bool = False


class Couple(NamedTuple):
    at: Place
    label: str
    is_anticlockwise: bool = True
    role: Role = "unknown"


class Spread(NamedTuple):
    """A distributed load with a label for each end. The same label twice is written once."""

    load: DistributedLoad
    labels: tuple[str, str]


class CutFace(NamedTuple):
    """N, V and M at a cut, each in its positive sense. One with no label is left out."""

    span: Span
    distance: float
    #: Which side of the cut the free body lies on.
    keeps: Literal["before", "after"] = "before"
    axial: str = "N"
    shear: str = "V"
    moment: str = "M"


class CutLine(NamedTuple):
    """A section through the middle of these members."""

    members: tuple[str, ...]
    label: str = "a"


class Guide(NamedTuple):
    """A dashed construction line, such as a force's line of action or a centroidal axis."""

    start: Place
    end: Place
    label: str = ""


class Spot(NamedTuple):
    """A labelled point: a moment centre, or an assumed hinge."""

    at: Place
    label: str = ""
    is_hinge: bool = False


class MemberLabel(NamedTuple):
    member: str
    label: str
    role: Role = "known"


class Distance(NamedTuple):
    """A dimension line: of the run in x, of the rise in y, or straight between the points."""

    start: Place
    end: Place
    label: str
    axis: Literal["x", "y"] | None = None


class Curve(NamedTuple):
    """A line through these points, such as a member's deflected shape. `words` describe it."""

    points: tuple[Vector, ...]
    words: str = ""


class CurvedLoad(NamedTuple):
    """A load of any shape on a level beam. It is drawn on the side that it pulls toward."""

    #: Against x, and positive upward.
    intensity: Piecewise
    #: The y of the beam.
    level: float
    label: str


Mark = (
    Force | Couple | Spread | CutFace | CutLine | Guide | Spot | MemberLabel | Distance | Curve | CurvedLoad
)


@dataclass(frozen=True)
class Sketch:
    """A structure or a free body cut from it. Supports and loads appear only if they are listed."""

    structure: Structure
    title: str
    #: Names of the members drawn whole. None is all of them, unless there are pieces or stubs.
    members: tuple[str, ...] | None = None
    portions: tuple[Portion, ...] = ()
    stubs: tuple[Stub, ...] = ()
    #: Joints whose support symbols are drawn.
    supports: tuple[str, ...] = ()
    #: Drawn and labelled as in the problem's figure.
    loads: tuple[Load, ...] = ()
    marks: tuple[Mark, ...] = ()
    #: Members to pick out in colour.
    highlights: Mapping[str, Role] = field(default_factory=dict)
    #: Add the usual dimension chains for the joints and loads drawn.
    dimensioned: bool = False
    #: Joint movements, to any scale: the structure is drawn moved, over a faint copy of itself.
    displaced: Mapping[str, Vector] | None = None
    #: y against x for a cable or a funicular arch. Without it, an unknown shape is drawn schematically.
    shape: Piecewise | None = None
    #: True if the positions in the sketch reveal a result, so that no hint may show it.
    is_result: bool = False
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Plot:
    """A curve over a base line, with its key ordinates labelled: an influence line or a beam's diagram."""

    curve: Piecewise
    title: str
    #: The unit of the ordinates, as text.
    unit: str = ""
    #: (x, name) of the joints and sections to mark on the base line.
    stations: tuple[tuple[float, str], ...] = ()
    #: (x, label) of each axle standing over the curve. The ordinate under it is labelled.
    axles: tuple[tuple[float, str], ...] = ()
    #: Stretches that a uniform load covers, and its label.
    covered: tuple[Interval, ...] = ()
    cover_label: str = ""
    #: Further x at which to label the ordinate.
    ordinates: tuple[float, ...] = ()
    #: False draws the shape alone, as for Müller-Breslau's principle.
    shows_values: bool = True
    #: A bending moment, which is drawn downward when the course draws on the tension side.
    is_moment: bool = False
    #: Simple shapes that add up to the curve, each with its label. They are drawn in the curve's place.
    parts: tuple[tuple[Piecewise, str], ...] = ()


@dataclass(frozen=True)
class ForceDiagram:
    """N, V or M drawn on the members of a beam or a frame, in the file's units."""

    structure: Structure
    quantity: Quantity
    curves: Mapping[Span, Piecewise]


class OwnDrawing:
    """The base of a drawing that only one kind of problem knows how to render. Its title is its caption."""

    __slots__ = ()


Drawing = Sketch | Plot | ForceDiagram | OwnDrawing
