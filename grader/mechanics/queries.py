"""What can be asked of a structure, with every distance already a number."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .model import PointLoad, Quantity, Side, Span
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
class EndMoment(SectionForce):
    """The clockwise moment on the start of `span`. It equals the bending moment just inside that end."""

    @classmethod
    def on(cls, span: Span) -> EndMoment:
        return cls("moment", span, 0.0, "after", span.start)


@dataclass(frozen=True, slots=True)
class FixedEndMoment:
    """The clockwise moment on the start of `span`, with both of its ends fixed."""

    span: Span


@dataclass(frozen=True, slots=True)
class DistributionFactor:
    """The share that `span` takes of a moment on the joint at its start."""

    span: Span


@dataclass(frozen=True, slots=True)
class ChordRotation:
    """The clockwise rotation of the straight line between the span's ends."""

    span: Span


@dataclass(frozen=True, slots=True)
class KinematicDegree:
    """How many independent movements the joints have."""

    #: Whether to count only the sways: the translations that are left if no member stretches.
    only_sways: bool = False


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
class PointDisplacement:
    """The movement of a point on a span. At a hinge, each member's end has a rotation of its own."""

    #: "normal" is square to the span, and positive to the left of someone walking along it.
    #: A rotation is positive anticlockwise.
    component: Literal["normal", "x", "y", "rotation"]
    span: Span
    distance: float
    side: Side = "at"
    #: The joint at that distance, when the author named one.
    joint: str | None = None

    @property
    def quantity(self) -> CurveQuantity:
        return "rotation" if self.component == "rotation" else "deflection"


@dataclass(frozen=True, slots=True)
class Thrust:
    pass


#: The values that one load case gives directly; each has an influence line.
Effect = Reaction | BarForce | SectionForce | PinForce | Displacement | PointDisplacement | Thrust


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
    #: Signed for a walk toward the span's start: x may run from the right, with sagging still positive.
    is_backward: bool = False

    @property
    def signed_along(self) -> Span:
        return Span(self.span.end, self.span.start) if self.is_backward else self.span

    @property
    def sign(self) -> int:
        """Of the function, against the diagram of `span`. Only a moment's sign depends on the way walked."""
        return -1 if self.is_backward and self.quantity == "moment" else 1


@dataclass(frozen=True, slots=True)
class Diagram:
    quantity: Quantity
    span: Span


#: The two curves that describe how a span bends: its movement square to itself, and its slope.
CurveQuantity = Literal["deflection", "rotation"]


@dataclass(frozen=True, slots=True)
class CurveExtreme:
    """The greatest or least deflection or rotation along the members, or where that is."""

    sense: Sense
    quantity: CurveQuantity
    span: Span | None = None
    wants_position: bool = False


@dataclass(frozen=True, slots=True)
class CurveFunction:
    """The elastic curve or its slope, against the distance from the span's start. It may be in pieces."""

    quantity: CurveQuantity
    span: Span
    start: float
    end: float
    #: Signed for a walk toward the span's start: x may run from the right, with upward still positive.
    is_backward: bool = False

    @property
    def signed_along(self) -> Span:
        return Span(self.span.end, self.span.start) if self.is_backward else self.span

    @property
    def sign(self) -> int:
        """Of the function, against the curve of `span`. A rotation's sign does not depend on the walk."""
        return -1 if self.is_backward and self.quantity == "deflection" else 1


@dataclass(frozen=True, slots=True)
class ZeroMoment:
    """A point of contraflexure, as a distance from the span's start."""

    span: Span


@dataclass(frozen=True, slots=True)
class DeflectedShape:
    """A sketch of a bent span. The distances are those of what the figure shows on it."""

    span: Span
    supports: tuple[float, ...] = ()
    #: The supports that keep it level.
    level: tuple[float, ...] = ()
    #: The hinges between its ends, where it may kink.
    hinges: tuple[float, ...] = ()


#: The queries about how the structure moves.
OfMovement = Displacement | PointDisplacement | CurveExtreme | CurveFunction | DeflectedShape
#: Those whose answer is a function of x.
AnyFunction = Function | CurveFunction
#: Those that search along the members for the greatest or the least value.
AnyExtreme = Extreme | CurveExtreme


@dataclass(frozen=True, slots=True)
class Classification:
    aspect: Literal[
        "determinacy", "degree", "external degree", "internal degree", "instability", "truss type"
    ]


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
class InfluenceFunction:
    """An influence line's equation. x is the unit load's distance from `origin`, from `start` to `end`."""

    effect: Effect
    origin: str
    start: float
    end: float
    #: Whether x runs from right to left.
    is_backward: bool = False


#: A force that the force method may release.
Redundant = Reaction | BarForce | SectionForce | PinForce


@dataclass(frozen=True, slots=True)
class StepCase:
    """One of the load cases of virtual work or of the force method."""

    #: One unit load, or a pair that pulls two joints together.
    unit_loads: tuple[PointLoad, ...] = ()
    #: If any are listed, the case is on the primary structure that is left without them.
    released: tuple[Redundant, ...] = ()
    #: The one of those that is set to 1. With no unit load and no such redundant, the file's loads act.
    unit_redundant: Redundant | None = None

    @property
    def is_unit(self) -> bool:
        return bool(self.unit_loads or self.unit_redundant)


@dataclass(frozen=True, slots=True)
class InStepCase:
    """A force under a unit load alone, or in the primary structure."""

    effect: Query
    case: StepCase


@dataclass(frozen=True, slots=True)
class FlexibilityCoefficient:
    """How far the primary structure moves at one redundant when another is 1. Both count from 0."""

    released: tuple[Redundant, ...]
    at: int
    under: int


@dataclass(frozen=True, slots=True)
class PrimaryDisplacement:
    """How far the primary structure moves at one redundant, under the file's loads."""

    released: tuple[Redundant, ...]
    at: int


class Freedom(NamedTuple):
    """One movement of a joint, in the stiffness method."""

    joint: str
    #: x, y, z or rotation; x′ or y′ at an inclined support; axial or shear at a member's end that slides.
    way: str
    #: For the movement of one member's released end: the joint at that member's other end.
    toward: str = ""


@dataclass(frozen=True, slots=True)
class StiffnessEntry:
    """The force along `row` for a unit movement along `column`: of the structure, or of one member."""

    row: Freedom
    column: Freedom
    span: Span | None = None


@dataclass(frozen=True, slots=True)
class LocalStiffness:
    """An entry of a member's matrix in its own axes. Both count from 0, among all six end movements."""

    span: Span
    row: int
    column: int


@dataclass(frozen=True, slots=True)
class JointLoad:
    """The equivalent joint load along a freedom. The total adds the loads that stand on the joint."""

    freedom: Freedom
    is_total: bool = False


@dataclass(frozen=True, slots=True)
class StiffnessTable:
    """A whole matrix or vector, as rows of its entries."""

    entries: tuple[tuple[StiffnessEntry | LocalStiffness | JointLoad, ...], ...]


#: The entries of a stiffness matrix.
OfStiffness = StiffnessEntry | LocalStiffness
#: The steps of the stiffness method.
MatrixStep = OfStiffness | JointLoad | StiffnessTable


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
class Sag:
    """The depth of a joint below the cable's left end."""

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
    | CurveExtreme
    | CurveFunction
    | ZeroMoment
    | DeflectedShape
    | Classification
    | KinematicDegree
    | FixedEndMoment
    | DistributionFactor
    | ChordRotation
    | ZeroForceMembers
    | InfluenceOrdinate
    | InfluenceDiagram
    | InfluenceFunction
    | InStepCase
    | FlexibilityCoefficient
    | PrimaryDisplacement
    | MatrixStep
    | MovingExtreme
    | AbsoluteMaximum
    | Height
    | Sag
    | CableTension
    | CableLength
    | LowestPoint
)


def influence_line_of(query: Query) -> Effect | None:
    """The effect whose influence line the query reads or loads, if it does."""
    if isinstance(query, InfluenceOrdinate | InfluenceDiagram | InfluenceFunction | MovingExtreme):
        return query.effect
    return None


def effect_of(query: Query) -> Query:
    """The force that is asked under a moving load or in another load case. Any other query is its own."""
    return query.effect if isinstance(query, InStepCase) else influence_line_of(query) or query


def is_a_function(query: Query | None) -> bool:
    """Whether the answer is a function of x."""
    return query is not None and (
        isinstance(query, InfluenceFunction) or isinstance(effect_of(query), AnyFunction)
    )


def diagram_in(query: Query | None) -> Diagram | None:
    """The diagram of an internal force that is asked for, under the given loads or in another load case."""
    asked = query and effect_of(query)
    return asked if isinstance(asked, Diagram) else None


def moves_a_load(query: Query) -> bool:
    return influence_line_of(query) is not None or isinstance(query, AbsoluteMaximum)


def counts_standing_loads(query: Query) -> bool:
    """Whether the answer depends on the file's `loads`."""
    if isinstance(query, InStepCase):
        return not query.case.is_unit
    if isinstance(query, StiffnessTable):
        return counts_standing_loads(query.entries[0][0])
    if isinstance(query, KinematicDegree | DistributionFactor | OfStiffness):
        return False
    return not isinstance(
        query,
        Classification | InfluenceOrdinate | InfluenceDiagram | InfluenceFunction | FlexibilityCoefficient,
    )


def signing_span(query: Query | None) -> Span | None:
    """The span whose direction sets the sign convention of the answer, if the query names one."""
    effect = effect_of(query) if query else None
    if isinstance(effect, AnyFunction):
        return effect.signed_along
    if isinstance(effect, FixedEndMoment | PointDisplacement | CurveExtreme | DeflectedShape):
        return effect.span
    return effect.span if isinstance(effect, BarForce | SectionForce | PinForce | Extreme | Diagram) else None
