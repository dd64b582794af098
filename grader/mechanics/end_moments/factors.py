"""Stiffnesses, carry-over and distribution factors, and the fixed-end moments that go with them."""

from __future__ import annotations

from typing import Literal

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError

from .framework import Framework, Moments, framework_of, why_not_solved
from .layout import End, Node, far_end

#: Which ends are released once and for all, so that their spans have the stiffness 3EI/L:
#:   usual   a pin or a roller that ends the structure, and a member's end at a hinge
#:   none    4EI/L throughout
#:   hinges  only a member's end at a hinge
#:   every   the usual ones, and a pin or a roller that has only an overhang beyond it
Releases = Literal["usual", "none", "hinges", "every"]
EVERY_WAY: tuple[Releases, ...] = ("usual", "none", "hinges", "every")


class Factors:
    """One valid way of setting up either method."""

    def __init__(self, framework: Framework, releases: Releases = "usual") -> None:
        self.framework, self.layout = framework, framework.layout
        #: The moment on each released end, which statics gives.
        self.pinned: Moments = {
            framework.ends_at[node][0]: framework.couple_on(node)
            for node in framework.free_nodes
            if self._is_released(node, releases)
        }
        #: The nodes that are balanced again and again, whose rotations slope-deflection solves for.
        self.nodes = [node for node in framework.free_nodes if framework.ends_at[node][0] not in self.pinned]

    def _is_released(self, node: Node, releases: Releases) -> bool:
        if node.toward:
            return releases != "none"
        if len(self.framework.ends_at[node]) > 1 or self.spring_at(node):
            return False
        has_overhang = any(span.start == node.joint for span in self.layout.overhangs)
        return releases == "every" or (releases == "usual" and not has_overhang)

    def multiple(self, end: End) -> int:
        """The 3 of 3EI/L, or the 4 of 4EI/L."""
        return 3 if far_end(end) in self.pinned else 4

    def stiffness(self, end: End) -> float:
        """The moment that turns this end through one radian."""
        return self.multiple(end) * self.layout.rigidity(end) / self.layout.length(end)

    def carry_over(self, end: End) -> float:
        """The share of a moment on this end that reaches the far end."""
        return 0.0 if far_end(end) in self.pinned else 0.5

    def spring_at(self, node: Node) -> float:
        """The stiffness of its rotational spring, or 0."""
        return 0.0 if node.toward else self.layout.turning_springs.get(node.joint, 0.0)

    def joint_stiffness(self, node: Node) -> float:
        return sum(map(self.stiffness, self.framework.ends_at[node])) + self.spring_at(node)

    def distribution(self, end: End) -> float:
        """0 for an overhang and at a fixed support, and 1 at a pinned end."""
        node = self.layout.node(end)
        if end not in self.framework.ends or node not in self.framework.free_nodes:
            return 0.0
        return self.stiffness(end) / self.joint_stiffness(node)

    def require_a_factor(self, end: End) -> None:
        layout = self.layout
        layout.require_to_bend(end)
        span = layout.span_over(end)
        if end not in (span, far_end(span)):
            inner = next(joint for joint in end if joint not in span)
            raise StructureError(
                f"{inner} only marks a place on the span {span.name}, so no moment is distributed there; "
                f"ask for “distribution factor {(layout.end_along(end) or span).name}”"
            )
        if layout.is_hinged(end) and Node(end.start) in self.framework.ends_at:
            raise StructureError(
                f"{end.name} is hinged at {end.start}, so it takes no share of that joint's moment"
            )

    @cached_property
    def fixed_end_moments(self) -> Moments:
        """After the pinned ends are released, as wL²/8 in place of wL²/12."""
        return self.released(self.framework.fixed_end_moments)

    def for_a_pinned_far_end(self, end: End) -> tuple[float, ...]:
        """The fixed-end moment, without and with half of what an overhang or a couple puts on the pin.

        Empty if the far end is not pinned.
        """
        if (pin := far_end(end)) not in self.pinned:
            return ()
        fixed = self.framework.fixed_end_moments
        return tuple(fixed[end] + (on_pin - fixed[pin]) / 2 for on_pin in (0.0, self.pinned[pin]))

    def released(self, moments: Moments, *, is_loaded: bool = True) -> Moments:
        """Moments with both ends fixed, after each pinned end is brought to its known moment.

        Without the loads, that moment is zero.
        """
        found = {}
        for end, moment in moments.items():
            if end in self.pinned:
                found[end] = self.pinned[end] * is_loaded
            elif (far := far_end(end)) in self.pinned:
                found[end] = moment + (self.pinned[far] * is_loaded - moments[far]) / 2
            else:
                found[end] = moment
        return found


def factors_of(analysis: Analysis) -> Factors:
    """The usual ones, which the keys and the worked solutions use."""
    if "factors" not in analysis.memo:
        analysis.memo["factors"] = Factors(framework_of(analysis))
    factors: Factors = analysis.memo["factors"]
    return factors


def unknown_count(analysis: Analysis) -> int | None:
    """How many rotations and sways slope-deflection solves for, or None if it does not fit."""
    if why_not_solved(analysis):
        return None
    return len(factors_of(analysis).nodes) + len(framework_of(analysis).linkage.sways)
