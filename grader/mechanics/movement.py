"""How a loaded structure moves: its joints, and the elastic curve of each member.

By virtual work, the transpose of the equilibrium matrix's inverse turns deformations into the movements of
all the joints at once. Between joints, the curvature is integrated exactly.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from . import polynomials as poly
from .curved.arches import x_at
from .curved.flexibility import compliance_at, stations
from .curved.forces import ArchForces
from .matrix.equilibrium import Array
from .matrix.forces import MemberForces
from .model import ROUND_OFF, Leg, Member, Quantity, Side, Span, StructureError, Vector
from .piecewise import Piecewise
from .spans import is_read_before, legs

if TYPE_CHECKING:
    from .matrix.flexibility import Flexibility
    from .matrix.stability import Stability


class PointMovement(NamedTuple):
    x: float
    y: float
    #: Anticlockwise, in radians.
    rotation: float


class _Curves(NamedTuple):
    """Against the distance from a member's start."""

    along: Piecewise
    across: Piecewise
    #: Of the cross-section. It is the slope of `across`, unless the member deforms in shear.
    rotation: Piecewise


class Movement:
    def __init__(
        self, forces: MemberForces | ArchForces, stability: Stability, flexibility: Flexibility, purpose: str
    ) -> None:
        self._forces, self._stability, self._flexibility = forces, stability, flexibility
        self._chords = chords = forces.chords if isinstance(forces, ArchForces) else forces
        self._equations, self.structure = chords.equations, chords.structure
        deformations, noise = flexibility.deformations(np.array(chords.unknowns), chords.loading, purpose)
        #: A length below which a movement is round-off.
        self.noise = noise * max(stability.amplification, 1.0)
        steps: Array = -stability.inverse.T @ deformations
        self._steps: list[float] = np.where(np.abs(steps) > self.noise, steps, 0.0).tolist()
        self._curves: dict[Member, _Curves] = {}

    def of_joint(self, joint: str) -> Vector:
        row = self._equations.row[joint]
        return tuple(self._steps[row : row + self._equations.dimensions])

    def turn_of_end(self, member: Member, joint: str) -> float:
        """The rotation of one end of a member that bends."""
        return self._steps[self._equations.end_rows[member.name][joint == member.end]] / self.structure.size

    def deflection(self, span: Span) -> Piecewise:
        """Square to a straight span, and positive to the left of someone walking along it."""
        curves = [
            _placed(self._member_curves(leg.member).across, leg, is_signed_by_walk=True)
            for leg in self._straight_legs(span)
        ]
        return Piecewise.joined(curves).simplified(self.noise)

    def rotation(self, span: Span) -> Piecewise:
        """Anticlockwise. It jumps at a hinge."""
        curves = [
            _placed(self._member_curves(leg.member).rotation, leg, is_signed_by_walk=False)
            for leg in self._straight_legs(span)
        ]
        return Piecewise.joined(curves).simplified(self.noise / self.structure.size)

    def of_point(self, span: Span, distance: float, side: Side = "at") -> PointMovement:
        """At a joint inside the span, `side` picks the member; “at” takes the one after it."""
        structure, gap = self.structure, ROUND_OFF * self.structure.size
        run = legs(structure, span)
        reach = distance + (-gap if is_read_before(structure, span, distance, side) else gap)
        leg = next((leg for leg in run if reach <= leg.offset + leg.length), run[-1])
        if isinstance(self._forces, ArchForces):
            x, y, turn = self._on_rib(self._forces, leg.member, x_at(structure, span, distance))
        else:
            along, across, turn = (c.value(leg.on_member(distance)) for c in self._member_curves(leg.member))
            step = complex(along, across) * complex(*structure.direction(leg.member))
            x, y = step.real, step.imag
        noises = self.noise, self.noise, self.noise / structure.size
        return PointMovement(*(v if abs(v) > n else 0.0 for v, n in zip((x, y, turn), noises, strict=True)))

    def require_held(self, span: Span, direction: Vector | None) -> None:
        """Refuse a movement along `direction`, or a rotation (None), that `balanced` leaves free."""
        for mechanism in self._stability.mechanisms:
            for leg in legs(self.structure, span):
                start, end = (complex(*mechanism[joint]) for joint in leg.member.span)
                if direction is None:
                    free = abs(((end - start) / complex(*self.structure.direction(leg.member))).imag)
                else:
                    free = max(abs((step / complex(*direction)).real) for step in (start, end))
                if free > 1e-6:
                    raise StructureError(
                        f"the supports leave {span.name} free to move in that way, so it has no one value"
                    )

    def _straight_legs(self, span: Span) -> list[Leg]:
        if self.structure.is_curved:
            raise StructureError("the deflected shape of an arch is not a polynomial; ask for it at a point")
        run, (cosine, sine) = legs(self.structure, span), self._plane_direction(span)
        self.require_held(span, (-sine, cosine))
        return run

    def _plane_direction(self, span: Span | Member) -> Vector:
        if self.structure.dimensions == 3:
            raise StructureError("in a space truss, ask for the deflection of a joint along x, y or z")
        return self.structure.direction(span)

    def _member_curves(self, member: Member) -> _Curves:
        if member not in self._curves:
            self._curves[member] = self._integrate(member)
        return self._curves[member]

    def _integrate(self, member: Member) -> _Curves:
        """Each curve starts from whichever end is not released from its joint."""
        structure, loading = self.structure, self._chords.loading
        length, way = structure.length(member), complex(*self._plane_direction(member))
        start, end = (complex(*self.of_joint(joint)) / way for joint in member.span)
        compliance = self._flexibility.compliance(member)

        def integral(quantity: Quantity, share: float, imposed: float = 0.0) -> Piecewise:
            return self._chords.member_diagram(quantity, member).scaled(share).plus((imposed,)).integral()

        def anchored(curve: Piecewise, quantity: Quantity, first: float, last: float) -> Piecewise:
            is_released = (member.name, member.start, quantity) in structure.releases
            return curve.plus((last - curve.value(length) if is_released else first,))

        along = integral("axial", compliance.axial, loading.elongations.get(member.name, 0.0) / length)
        if self._equations.is_truss:
            turn = (end.imag - start.imag) / length
        else:
            turn = self.turn_of_end(member, member.start)
        rotation = integral("moment", compliance.bending, loading.curvatures.get(member.name, 0.0))
        rotation = rotation.plus((turn,))
        slips = integral("shear", compliance.shear).pieces
        bent = rotation.integral()
        across = Piecewise(
            bent.breaks,
            tuple(poly.add(piece, slip, -1.0) for piece, slip in zip(bent.pieces, slips, strict=True)),
        )
        return _Curves(
            anchored(along, "axial", start.real, end.real),
            anchored(across, "shear", start.imag, end.imag),
            rotation,
        )

    def _on_rib(self, forces: ArchForces, member: Member, x: float) -> tuple[float, float, float]:
        """Each short piece of the rib turns and stretches, and carries all that lies beyond it along."""
        structure, loading = self.structure, self._chords.loading
        start, point = complex(*structure.joints[member.start]), complex(x, forces.height(x))
        crown, turn = self._flexibility.compliance(member), self.turn_of_end(member, member.start)
        chord = math.dist(structure.joints[member.start], structure.joints[member.end])
        growth = loading.elongations.get(member.name, 0.0) / chord
        step = complex(*self.of_joint(member.start)) + (growth + 1j * turn) * (point - start)
        for station in stations(structure, forces.loads, start.real, x) if x > start.real else ():
            compliance = compliance_at(structure, member, crown, station)
            axial, shear, moment = (
                forces.at(name, station.x, "after") for name in ("axial", "shear", "moment")
            )
            kink = (moment * compliance.bending + loading.curvatures.get(member.name, 0.0)) * station.length
            strain = complex(axial * compliance.axial, -shear * compliance.shear)
            step += strain * complex(*station.tangent) * station.length
            step += 1j * kink * (point - complex(station.x, station.y))
            turn += kink
        return step.real, step.imag, turn


def _placed(curve: Piecewise, leg: Leg, *, is_signed_by_walk: bool) -> Piecewise:
    if leg.is_reversed:
        curve = curve.mirrored().scaled(-1.0 if is_signed_by_walk else 1.0)
    return curve.moved(leg.offset)
