"""What can be asked of a structure, with every distance already a number."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .model import Quantity, Side, Span
from .piecewise import Sense


@dataclass(frozen=True, slots=True)
class Reaction:
    joint: str
    #: x, y, z or moment. None is the signed force of a one-force support, else the resultant's size.
    component: str | None = None


@dataclass(frozen=True, slots=True)
class BarForce:
    span: Span


@dataclass(frozen=True, slots=True)
class SectionForce:
    quantity: Quantity
    span: Span
    distance: float
    side: Side = "at"
    #: The joint at that distance, when the author named one.
    joint: str | None = None


@dataclass(frozen=True, slots=True)
class PinForce:
    """What `joint` exerts on `span`. With no component, its size."""

    span: Span
    joint: str
    component: str | None = None


@dataclass(frozen=True, slots=True)
class Displacement:
    joint: str
    #: x, y, z or rotation.
    component: str


@dataclass(frozen=True, slots=True)
class Thrust:
    pass


#: The values that one load case gives directly; each has an influence line.
Effect = Reaction | BarForce | SectionForce | PinForce | Displacement | Thrust


@dataclass(frozen=True, slots=True)
class Extreme:
    sense: Sense
    quantity: Quantity
    span: Span | None = None
    wants_position: bool = False


@dataclass(frozen=True, slots=True)
class Function:
    """A polynomial in the distance from the span's start, which holds from `start` to `end`."""

    quantity: Quantity
    span: Span
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Diagram:
    quantity: Quantity
    span: Span


@dataclass(frozen=True, slots=True)
class Classification:
    aspect: Literal["determinacy", "degree", "instability", "truss type"]


@dataclass(frozen=True, slots=True)
class ZeroForceMembers:
    pass


@dataclass(frozen=True, slots=True)
class InfluenceOrdinate:
    effect: Effect
    x: float
    side: Side = "at"


@dataclass(frozen=True, slots=True)
class InfluenceDiagram:
    effect: Effect


@dataclass(frozen=True, slots=True)
class MovingExtreme:
    sense: Literal["max", "min"]
    effect: Effect


@dataclass(frozen=True, slots=True)
class AbsoluteMaximum:
    quantity: Quantity
    wants_position: bool = False


@dataclass(frozen=True, slots=True)
class Height:
    joint: str


@dataclass(frozen=True, slots=True)
class CableTension:
    #: None asks for the greatest.
    joint: str | None = None


@dataclass(frozen=True, slots=True)
class CableLength:
    pass


@dataclass(frozen=True, slots=True)
class LowestPoint:
    pass


Query = (
    Effect
    | Extreme
    | Function
    | Diagram
    | Classification
    | ZeroForceMembers
    | InfluenceOrdinate
    | InfluenceDiagram
    | MovingExtreme
    | AbsoluteMaximum
    | Height
    | CableTension
    | CableLength
    | LowestPoint
)
