"""A structure and its loads, as the author described them. x points right and y up."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.core.caching import cached_property

from .supports import Support

Vector = tuple[float, ...]
Quantity = Literal["axial", "shear", "moment"]
Side = Literal["at", "before", "after"]

#: Anything smaller than this share of the largest value of its kind is round-off.
ROUND_OFF = 1e-9

#: These set the answers. Any other method only chooses the worked solution.
APPROXIMATE_METHODS = ("portal", "cantilever", "gravity", "shared diagonals", "tension diagonals")
STRUCTURE_KINDS = ("truss", "beam", "frame", "cable", "arch")
ARCH_SHAPES = ("parabola", "circle", "funicular")
_SHAPES_OR_NONE = (*ARCH_SHAPES, None)


class StructureError(Exception):
    """The structure cannot give what was asked. `subject` is the file's key at fault, if there is one."""

    def __init__(self, message: str, subject: str | None = None) -> None:
        super().__init__(message)
        self.subject = subject


class UnstableError(StructureError):
    """Forces were asked of a mechanism."""


def require_known(name: object, known: tuple[object, ...], noun: str) -> None:
    """For a name that code chooses between, so that a new one cannot fall into the last branch unnoticed."""
    if name not in known:
        raise ValueError(f"unknown {noun} {name!r}; it is one of {', '.join(map(str, known))}")


def pair_name(first: str, second: str) -> str:
    return first + second if len(first) == len(second) == 1 else f"{first}-{second}"


class Span(NamedTuple):
    """A straight run over one or more members, walked from `start` to `end`."""

    start: str
    end: str

    @property
    def name(self) -> str:
        return pair_name(self.start, self.end)


class Member(NamedTuple):
    name: str
    start: str
    end: str
    is_bar: bool = False

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start


class Leg(NamedTuple):
    """One member of a span, met `offset` from the span's start."""

    member: Member
    is_reversed: bool
    offset: float
    length: float

    @property
    def near(self) -> str:
        return self.member.end if self.is_reversed else self.member.start

    @property
    def far(self) -> str:
        return self.member.start if self.is_reversed else self.member.end

    def on_member(self, distance: float) -> float:
        """A distance along the span, counted from the member's own start instead."""
        along = distance - self.offset
        return self.length - along if self.is_reversed else along


class Section(NamedTuple):
    """A member's properties as the file gives them. `Rigidities` says how stiff that makes it."""

    E: float | None = None
    A: float | None = None
    I: float | None = None  # noqa: E741
    alpha: float | None = None
    #: In place of E with I, and of E with A.
    EI: float | None = None
    EA: float | None = None
    #: A multiple of the common EI, or in a truss of the common EA.
    relative: float | None = None
    #: Between the two faces of a temperature gradient.
    depth: float | None = None
    G: float | None = None
    shear_area: float | None = None
    rigid: bool = False
    #: In an arch: EI is that of the crown, and grows as the secant of the slope.
    secant: bool = False

    @property
    def has_area(self) -> bool:
        return bool(self.A or self.EA)

    @property
    def has_inertia(self) -> bool:
        return bool(self.I or self.EI)


class Release(NamedTuple):
    """The end of `member` at `joint` carries none of `free`."""

    member: str
    joint: str
    free: Quantity


class Crossing(NamedTuple):
    """Members that are one rigid piece through `joint`, where a pin joins that piece to the rest."""

    joint: str
    members: frozenset[str]


@dataclass(frozen=True, slots=True)
class PointLoad:
    """A force and an anticlockwise couple, at `joint` or else `distance` along `span`."""

    force: Vector
    couple: float = 0.0
    joint: str | None = None
    span: Span | None = None
    distance: float = 0.0
    #: Set when the author gave a size and an angle; `force` holds the components either way.
    angle: float | None = None


@dataclass(frozen=True, slots=True)
class DistributedLoad:
    """A load along the unit vector `direction`, varying linearly from `start` to `end` along `span`."""

    span: Span
    start: float
    end: float
    intensities: tuple[float, float]
    direction: tuple[float, float]
    #: Per horizontal length for a vertical load, per vertical length for a horizontal one.
    projected: bool = False
    normal: bool = False


@dataclass(frozen=True, slots=True)
class LengthChange:
    """A temperature rise or a fabrication error in one member."""

    member: str
    heat: float = 0.0
    too_long: float = 0.0


@dataclass(frozen=True, slots=True)
class Gradient:
    """The left-hand face of someone walking from the member's start is `difference` warmer than the other."""

    member: str
    difference: float


@dataclass(frozen=True, slots=True)
class SupportMovement:
    """The ground under a support moves by `shift`, and turns anticlockwise by `turn` radians."""

    joint: str
    shift: Vector
    turn: float = 0.0

    def along(self, direction: Vector) -> float:
        return sum(step * share for step, share in zip(self.shift, direction, strict=True))


#: Loads that are deformations, and that put no force on a free body.
Imposed = LengthChange | Gradient | SupportMovement
Load = PointLoad | DistributedLoad | Imposed


@dataclass(frozen=True, slots=True)
class Moving:
    """Downward axles, listed left to right, and a uniform load. A single point load is one axle."""

    axles: tuple[float, ...] = ()
    spacing: tuple[float, ...] = ()
    uniform: float = 0.0
    both_ways: bool = True


@dataclass(frozen=True)
class Structure:
    """On a cable or an arch, members are the chords between joints and distances are horizontal."""

    kind: str
    #: A height left `unknown` is NaN here; `Analysis.joints` has it solved.
    joints: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: tuple[Support, ...] = ()
    loads: tuple[Load, ...] = ()
    hinges: frozenset[str] = frozenset()
    releases: tuple[Release, ...] = ()
    crossings: tuple[Crossing, ...] = ()
    sections: Mapping[str, Section] = field(default_factory=dict)
    deck: tuple[str, ...] = ()
    moving: Moving | None = None
    method: str | None = None
    #: The height of the ground storey's points of no moment, as a share of that storey.
    inflection: float | None = None
    shape: str | None = None
    lowest: float | None = None
    #: The supports may leave a movement free, as long as the loads do not drive it.
    balanced: bool = False
    #: "EI" or "EA", where the common rigidity is left as a letter. It then counts as 1.
    in_terms_of: str | None = None

    def __post_init__(self) -> None:
        require_known(self.kind, STRUCTURE_KINDS, "kind of structure")
        require_known(self.shape, _SHAPES_OR_NONE, "shape")

    @property
    def dimensions(self) -> int:
        return len(next(iter(self.joints.values())))

    @property
    def is_curved(self) -> bool:
        return self.kind in ("cable", "arch")

    @cached_property
    def size(self) -> float:
        """The longer side of the box around the joints."""
        known = (point for point in self.joints.values() if point[1] == point[1])
        return max(max(axis) - min(axis) for axis in zip(*known, strict=True)) or 1.0

    @cached_property
    def members_at(self) -> Mapping[str, list[Member]]:
        meeting: dict[str, list[Member]] = {joint: [] for joint in self.joints}
        for member in self.members:
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

    @cached_property
    def walked(self) -> dict[Span, list[Leg]]:
        """A cache for `legs`, since every load on a span asks for the same ones."""
        return {}

    def member_between(self, first: str, second: str) -> Member | None:
        for member in self.members_at[first]:
            if (member.end if member.start == first else member.start) == second:
                return member
        return None

    def length(self, span: Span | Member) -> float:
        start, end = self.joints[span.start], self.joints[span.end]
        return abs(end[0] - start[0]) if self.is_curved else math.dist(start, end)

    def direction(self, span: Span | Member) -> Vector:
        """The unit vector along the straight line from start to end."""
        start, end = self.joints[span.start], self.joints[span.end]
        length = math.dist(start, end)
        if len(start) == 2:
            return (end[0] - start[0]) / length, (end[1] - start[1]) / length
        return tuple((to - at) / length for at, to in zip(start, end, strict=True))

    def section(self, member: Member) -> Section:
        return self.sections.get(member.name, _NO_SECTION)

    def body_at(self, member: Member, joint: str) -> Crossing | Member | None:
        """What this end of the member turns with: a crossing, only itself, or (None) the joint."""
        for crossing in self.crossings:
            if crossing.joint == joint and member.name in crossing.members:
                return crossing
        return member if self.is_pinned(member, joint) else None

    def is_rigid(self, joint: str) -> bool:
        """Whether some member turns with the joint."""
        return any(self.body_at(member, joint) is None for member in self.members_at[joint])

    def is_pinned(self, member: Member, joint: str) -> bool:
        """Whether this end of the member carries no moment by construction."""
        return member.is_bar or joint in self.hinges or (member.name, joint, "moment") in self.releases


_NO_SECTION = Section()
