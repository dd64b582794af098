"""The equations of slope-deflection, in the quantities of a working. Each `Linear` here equals zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.equations import Setup, lever
from grader.mechanics.end_moments.factors import Factors, factors_of
from grader.mechanics.end_moments.framework import Spring, framework_of
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.end_moments.sways import Movement
from grader.mechanics.model import Span, StructureError
from grader.statics.actions import Unknown, bar_force, reactions_of

from .knowledge import Linear


def is_a_displacement(quantity: Unknown) -> bool:
    return quantity.component in ("rotation", "sway")


def summed(parts: Iterable[tuple[float, Linear]]) -> Linear:
    """So much of each, added up. A coefficient that cancels to within rounding is dropped."""
    totals: dict[Unknown, list[float]] = {}
    constant = error = 0.0
    for factor, form in parts:
        constant, error = constant + factor * form.constant, error + abs(factor) * form.error
        for quantity, coefficient in form.coefficients.items():
            totals.setdefault(quantity, []).append(factor * coefficient)
    kept = {
        each: sum(terms) for each, terms in totals.items() if abs(sum(terms)) > 0.006 * max(map(abs, terms))
    }
    return Linear(kept, constant, error)


class MemberEnds:
    """Moments, rotations and chord rotations are clockwise here, though a moment's quantity is not."""

    def __init__(self, analysis: Analysis) -> None:
        self.framework = framework = framework_of(analysis)
        self.layout, self.factors = framework.layout, factors_of(analysis)
        turns = {
            Unknown("end", node.name, "", "rotation"): framework.turning(node)
            for node in framework.free_nodes
        }
        sways = {Unknown("end", s.joint + s.axis, "", "sway"): s.movement for s in framework.linkage.sways}
        #: Each unknown displacement, with one unit of it.
        self.unknowns: dict[Unknown, Movement] = turns | sways
        #: The ends that may be released, with the moment that statics gives each.
        self.pinned = Factors(framework, "every").pinned

    def measured(self, measure: Callable[[Movement], float]) -> Linear:
        """Any length or angle of a movement, in terms of the unknown displacements."""
        shares = {quantity: measure(unit) for quantity, unit in self.unknowns.items()}
        return Linear(
            {q: share for q, share in shares.items() if share}, measure(self.framework.linkage.given)
        )

    def turn(self, node: Node) -> Linear:
        return self.measured(lambda movement: movement.turn(node))

    def chord(self, span: Span) -> Linear:
        return self.measured(lambda movement: movement.chord(span))

    def shift(self, joint: str, direction: tuple[float, ...]) -> Linear:
        return self.measured(lambda movement: movement.along(joint, direction))

    def end_at(self, joints: tuple[str, ...]) -> End | None:
        try:
            return self.layout.end_along(Span(*joints)) if len(joints) == 2 else None
        except StructureError:
            return None

    def quantity(self, end: End) -> Unknown:
        """Two ends that meet are kept apart, since it is for the student to say that they balance."""
        return Unknown("end", end.start, self.layout.member_at(end).name, "moment")

    def moment(self, end: End) -> Linear:
        return Linear({self.quantity(end): -1.0})

    @cached_property
    def equations(self) -> dict[End, Linear]:
        """The slope-deflection equation of each end."""
        caused = {quantity: self.framework.moments_from(unit) for quantity, unit in self.unknowns.items()}
        return {
            end: Linear(
                {self.quantity(end): -1.0, **{q: -each[end] for q, each in caused.items() if each[end]}},
                -self.framework.fixed_end_moments[end],
            )
            for end in self.framework.ends
        }

    def modified(self, end: End, equations: dict[End, Linear]) -> Linear | None:
        """The equation with 3EI/L, if the far end's moment is known."""
        if (far := far_end(end)) not in self.pinned:
            return None
        return summed([(1.0, equations[end]), (-0.5, equations[far]), (0.5, self.by_statics[far])])

    @cached_property
    def by_statics(self) -> dict[End, Linear]:
        """The ends whose moments are known from the start: pinned ends and overhangs."""
        hanging = (end for span in self.layout.overhangs for end in (span, far_end(span)))
        known = {end: self.framework.overhang_moment(end) for end in hanging} | self.pinned
        return {end: self.moment(end)._replace(constant=-moment) for end, moment in known.items()}

    @cached_property
    def balances(self) -> dict[Unknown, Linear]:
        """The equation of equilibrium that goes with each unknown displacement."""
        framework, found = self.framework, {}
        for quantity, virtual in self.unknowns.items():
            parts = [(lever(framework, end, virtual), self.moment(end)) for end in framework.ends]
            parts += [(spring.stretch(virtual), self._spring_force(spring)) for spring in framework.springs]
            loads = sum(size * distance for size, distance in framework.work_in(virtual))
            found[quantity] = summed([*(part for part in parts if part[0]), (-loads, Linear({}, 1.0))])
        return found

    def _spring_force(self, spring: Spring) -> Linear:
        stretch = self.measured(spring.stretch)
        return summed([(spring.stiffness, stretch._replace(constant=stretch.constant - spring.slack))])

    def spring_laws(self) -> Iterator[Linear]:
        """Each spring's force is its stiffness times how far it moves."""
        reactions = reactions_of(self.layout.structure)
        for spring in self.framework.springs:
            if isinstance(spring.place, str):
                is_moment = spring.direction is None
                quantity, action = next(
                    pair for pair in reactions[spring.place].items() if bool(pair[1].couple) == is_moment
                )
                line = zip(action.force, spring.direction or (), strict=False)
                force = Linear({quantity: 1.0 if is_moment else -sum(a * b for a, b in line)})
            else:
                force = Linear({bar_force(self.layout.member_at(spring.place).name): 1.0})
            yield summed([(1.0, force), (-1.0, self._spring_force(spring))])

    @cached_property
    def true_displacements(self) -> dict[Unknown, float]:
        moved = Setup.of(self.factors).solve().movement
        given, framework = self.framework.linkage.given, self.framework
        values = [moved.turn(node) for node in framework.free_nodes]
        values += [
            moved.along(sway.joint, sway.direction) - given.along(sway.joint, sway.direction)
            for sway in framework.linkage.sways
        ]
        return dict(zip(self.unknowns, values, strict=True))

    @cached_property
    def idle(self) -> frozenset[Unknown]:
        """The displacements that these loads do not cause, as a symmetrical frame does not sway."""
        sizes = {
            quantity: abs(value) / (self.layout.structure.size if quantity.component == "sway" else 1.0)
            for quantity, value in self.true_displacements.items()
        }
        least = 1e-7 * max(sizes.values(), default=0.0)
        return frozenset(q for q, size in sizes.items() if size <= least)
