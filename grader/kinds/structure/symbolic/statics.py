"""A truss, a beam or a frame solved in symbols: equilibrium, then least work and Castigliano's theorem."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import sympy

from grader.core.angles import unit_vector
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    Gradient,
    LengthChange,
    Member,
    PointLoad,
    Quantity,
    Span,
    StructureError,
    SupportMovement,
)
from grader.mechanics.queries import Displacement
from grader.mechanics.rigidities import bends, stretches
from grader.mechanics.spans import legs

from .tracing import DEGREE, Expression, Trace, Traced, exact

#: The distance along a member or a span.
X = sympy.Symbol("x", real=True)
_ALONG, PROBE = sympy.Dummy("s"), sympy.Dummy("Q")


class LoadTerm(NamedTuple):
    """What a load adds to the start side of every section beyond `place`."""

    place: Expression
    force: Any
    moment: Expression


class Segment(NamedTuple):
    low: Expression
    high: Expression
    forces: Mapping[Quantity, Expression]


class SymbolicStatics:
    def __init__(self, trace: Trace, analysis: Analysis, moving: Iterable[tuple[str, int]] = ()) -> None:
        """`analysis` is of the same structure in numbers. It says which assumptions a method makes.

        `moving` are the joints and axes along which `movement` will be asked for.
        """
        self._probes = {each: sympy.Dummy() for each in moving}
        self._no_probes = dict.fromkeys((PROBE, *self._probes.values()), sympy.S.Zero)
        self.structure, self.point = trace.structure, trace.point
        self.joints = {
            name: sympy.Matrix([*map(exact, point)]) for name, point in self.structure.joints.items()
        }
        self.unknowns: list[Expression] = []
        #: What each joint exerts on each member: a force, and an anticlockwise couple.
        self.ends: dict[tuple[Member, str], tuple[Any, Expression]] = {}
        self.reactions: dict[str, dict[str | None, Expression]] = {}
        self.segments: dict[Member, list[Segment]] = {}
        self._balances: dict[Hashable, Expression] = defaultdict(int)
        self._load_terms: dict[Member, list[LoadTerm]] = defaultdict(list)
        self._growth: dict[str, Expression] = defaultdict(int)
        self._curvature: dict[str, Expression] = defaultdict(int)
        #: Each reaction of a spring, with its stiffness.
        self._springs: list[tuple[Expression, Expression]] = []
        self._add_loads()
        for member in self.structure.members:
            self._add_member(member)
        self._add_supports()
        if isinstance(trace.query, Displacement):
            self._add_probe(trace.query)
        for place, probe in self._probes.items():
            self._balances[place] += probe
        self.solution = _solved([*self._balances.values(), *self._conditions(analysis)], self.unknowns)
        self._settle_redundants()

    def number(self, expression: Expression) -> float:
        return float((expression + sympy.S.Zero).xreplace({**self.point, **self._no_probes}))

    def value(self, expression: Expression) -> Expression:
        return (expression + sympy.S.Zero).xreplace(self.solution).xreplace(self._no_probes)

    def length(self, span: Span | Member) -> Expression:
        step = self.joints[span.end] - self.joints[span.start]
        length = sympy.sqrt(sympy.factor(step.dot(step)))
        return length.replace(sympy.Abs, lambda inside: inside if self.number(inside) >= 0 else -inside)

    def direction(self, span: Span | Member) -> Any:
        return ((self.joints[span.end] - self.joints[span.start]) / self.length(span)).applyfunc(sympy.cancel)

    def place(self, span: Span, distance: float) -> Expression:
        """A distance that was not written as an expression is that of a joint."""
        if not isinstance(distance, Traced):
            for leg in legs(self.structure, span):
                if abs(leg.offset + leg.length - distance) <= ROUND_OFF * leg.length:
                    return self.length(Span(span.start, leg.far))
        return exact(distance)

    def along(self, span: Span, quantity: Quantity) -> Iterator[tuple[Expression, Expression, Expression]]:
        """Each stretch of a span, with the quantity there as a polynomial in X."""
        for leg in legs(self.structure, span):
            origin = self.length(Span(span.start, leg.member.start)) if leg.member.start != span.start else 0
            sign = -1 if leg.is_reversed else 1
            for low, high, forces in self.segments[leg.member][::sign]:
                formula = self.value(forces[quantity]).xreplace({X: sign * (X - origin)})
                low, high = (origin + sign * low, origin + sign * high)[::sign]
                yield low, high, sign * formula if quantity == "moment" else formula

    def displacement(self) -> Expression:
        return self.value(self._work(PROBE, is_rigid=False))

    def movement(self, joint: str, axis: int) -> Expression:
        return self.value(self._work(self._probes[joint, axis], is_rigid=False))

    def strain(self, member: Member, quantity: Quantity, force: Expression) -> Expression:
        """The curvature that a moment gives, with any gradient's; or the shear strain that a shear gives."""
        stiffness = self._stiffnesses(member, is_rigid=False).get(quantity)
        free = self._curvature[member.name] if quantity == "moment" else 0
        return (force / stiffness if stiffness is not None else sympy.S.Zero) + free

    def _unknown(self) -> Expression:
        self.unknowns.append(sympy.Dummy())
        return self.unknowns[-1]

    def _on_joint(
        self, joint: str, force: Iterable[Expression], couple: Expression = 0, body: Hashable = None
    ) -> None:
        for axis, component in enumerate(force):
            self._balances[joint, axis] += component
        self._balances[joint, "turn", body] += couple

    def _add_loads(self) -> None:
        for load in self.structure.loads:
            if isinstance(load, LengthChange):
                member = next(member for member in self.structure.members if member.name == load.member)
                strain = exact(self.structure.section(member).alpha or 0.0) * exact(load.heat)
                self._growth[load.member] += exact(load.too_long) + strain * self.length(member)
            elif isinstance(load, Gradient):
                section = self.structure.sections[load.member]
                bend = exact(section.alpha or 0.0) * exact(load.difference) / exact(section.depth or 1.0)
                self._curvature[load.member] -= bend
            elif isinstance(load, SupportMovement):
                continue  # It does work only with a reaction: see `_work_of_supports`.
            elif isinstance(load, DistributedLoad):
                self._add_spread(load)
            elif isinstance(place := locate(self.structure, load), str):
                self._on_joint(place, _force(load), exact(load.couple))
            elif load.span:
                at = self._on_member(load.span, place[0], self.place(load.span, load.distance))
                moment = _cross(self.direction(place[0]), _force(load)) * (X - at) - exact(load.couple)
                self._load_terms[place[0]].append(LoadTerm(at, _force(load), moment))

    def _on_member(self, span: Span, member: Member, distance: Expression) -> Expression:
        point = self.joints[span.start] + distance * self.direction(span)
        return sympy.factor((point - self.joints[member.start]).dot(self.direction(member)))

    def _add_spread(self, load: DistributedLoad) -> None:
        cosine, sine = self.direction(load.span)
        direction = sympy.Matrix([sine, -cosine] if load.normal else [*map(exact, load.direction)])
        if load.projected:
            share = _cross((cosine, sine), direction)
            direction *= share if self.number(share) >= 0 else -share
        first, last = map(exact, load.intensities)
        for leg in legs(self.structure, load.span):
            start, end = (
                self._on_member(load.span, leg.member, self.place(load.span, x))
                for x in (load.start, load.end)
            )
            intensity = first + (last - first) * (_ALONG - start) / (end - start)
            low, high = sorted((start, end), key=self.number)
            low = low if self.number(low) > 0 else sympy.S.Zero
            across = _cross(self.direction(leg.member), direction)
            # A partial load is written as one that runs on from its start, less one that runs on from its
            # end.
            for place, sign in ((low, 1), (high, -1)) if self.number(high) > 0 else ():
                if self.number(place) < leg.length * (1 - ROUND_OFF):
                    total, moment = (
                        _integral(sign * intensity * arm, _ALONG, place, X) for arm in (1, X - _ALONG)
                    )
                    self._load_terms[leg.member].append(LoadTerm(place, total * direction, across * moment))

    def _add_member(self, member: Member) -> None:
        length, direction = self.length(member), self.direction(member)
        if self.structure.kind == "truss":
            # The unknown is the bar's force divided by its length, which keeps square roots out of the
            # equations.
            density = self._unknown()
            force, moment = -density * (self.joints[member.end] - self.joints[member.start]), sympy.S.Zero
            self.segments[member] = [
                Segment(sympy.S.Zero, length, {"axial": density * length, "shear": moment, "moment": moment})
            ]
            self._hold(member, member.start, force, moment)
            self._hold(member, member.end, -force, moment)
            return
        force, couple = sympy.Matrix([self._unknown(), self._unknown()]), self._unknown()
        self._hold(member, member.start, force, couple)
        moment = _cross(direction, force) * X - couple
        terms = sorted(self._load_terms[member], key=lambda term: self.number(term.place))
        self.segments[member] = []
        for term, end in zip([None, *terms], [*(term.place for term in terms), length], strict=True):
            start = term.place if term else sympy.S.Zero
            force, moment = (force + term.force, moment + term.moment) if term else (force, moment)
            if self.number(end - start) > ROUND_OFF * self.structure.size:
                forces: dict[Quantity, Expression] = {
                    "axial": -force.dot(direction),
                    "shear": _cross(direction, force),
                    "moment": moment,
                }
                self.segments[member].append(Segment(start, end, forces))
        self._hold(
            member, member.end, -force.xreplace({X: length}), sympy.expand(moment.xreplace({X: length}))
        )

    def _hold(self, member: Member, joint: str, force: Any, couple: Expression) -> None:
        self.ends[member, joint] = force, couple
        self._on_joint(joint, -force, -couple, self.structure.body_at(member, joint))

    def _add_supports(self) -> None:
        for support in self.structure.supports:
            lines = [
                sympy.Matrix([*map(exact, line)]) for line in support.directions(self.structure.dimensions)
            ]
            if len(lines) == 1 and len(lines[0]) == 2:
                lines = [_heading(support.angle)]
            sizes = [self._unknown() for _ in lines]
            force = sum((size * line for size, line in zip(sizes, lines, strict=True)), 0 * lines[0])
            couple = (
                self._unknown() if support.holds_moment and self.structure.kind != "truss" else sympy.S.Zero
            )
            self._on_joint(support.joint, force, couple)
            if support.stiffness:
                self._springs += [(size, exact(support.stiffness)) for size in sizes]
            if support.turning:
                self._springs.append((couple, exact(support.turning)))
            self.reactions[support.joint] = {**dict(zip("xyz", force, strict=False)), "moment": couple}
            if len(lines) == 1:
                self.reactions[support.joint][None] = sizes[0]

    def _add_probe(self, query: Displacement) -> None:
        if query.component != "rotation":
            self._balances[query.joint, "xyz".index(query.component)] += PROBE
            return
        bending = [member for member in self.structure.members_at[query.joint] if not member.is_bar]
        body = None if self.structure.is_rigid(query.joint) else bending[0]
        self._balances[query.joint, "turn", body] += PROBE

    def _conditions(self, analysis: Analysis) -> Iterator[Expression]:
        """Releases, and the assumptions of an approximate method."""
        for name, joint, free in self.structure.releases:
            member = next(member for member in self.structure.members if member.name == name)
            force, direction = self.ends[member, joint][0], self.direction(member)
            if free != "moment":
                yield force.dot(direction) if free == "axial" else _cross(direction, force)
        if self.structure.method == "tension diagonals":
            for panel in analysis.approximation.panels:
                slack = min(panel, key=lambda bar: analysis.forces.bar_force(bar.span))
                yield self.segments[slack][0].forces["axial"]
        elif analysis.is_approximate:
            for condition in analysis.approximation.conditions:
                yield sum(exact(weight) * self._at_share(*term) for weight, *term in condition)

    def _at_share(self, member: Any, quantity: Any, distance: Any) -> Expression:
        place = exact(distance / self.structure.length(member)) * self.length(member)
        segment = next(
            (segment for segment in self.segments[member] if self.number(segment.high) > distance),
            self.segments[member][-1],
        )
        return segment.forces[quantity].xreplace({X: place})

    def _settle_redundants(self) -> None:
        """Least work in the members that deform, and then in those that are taken not to stretch."""
        for is_rigid in (False, True):
            if free := [unknown for unknown in self.unknowns if self.solution[unknown] == unknown]:
                found = _solved([self._work(unknown, is_rigid=is_rigid) for unknown in free], free)
                self.solution = {unknown: value.xreplace(found) for unknown, value in self.solution.items()}

    def _work(self, force: Expression, *, is_rigid: bool) -> Expression:
        """The derivative of the complementary energy with respect to one force."""
        total = sympy.S.Zero if is_rigid else self._work_of_supports(force)
        for member, segments in self.segments.items():
            stiffnesses = self._stiffnesses(member, is_rigid=is_rigid)
            for low, high, forces in segments:
                for quantity, stiffness in stiffnesses.items():
                    real = forces[quantity].xreplace(self.solution)
                    total += _integral(real * real.diff(force), X, low, high) / stiffness
                if not is_rigid and self._curvature[member.name]:
                    virtual = forces["moment"].xreplace(self.solution).diff(force)
                    total += self._curvature[member.name] * _integral(virtual, X, low, high)
            if not is_rigid:
                total += self._growth[member.name] * segments[0].forces["axial"].xreplace(self.solution).diff(
                    force
                )
        return total

    def _stiffnesses(self, member: Member, *, is_rigid: bool) -> dict[Quantity, Expression]:
        section, is_stretching = self.structure.section(member), stretches(self.structure, member)
        if is_rigid:
            return {} if is_stretching else {"axial": 1}
        modulus, ratio = exact(section.E or 1.0), exact(section.relative or 1.0)
        found: dict[Quantity, Expression] = {}
        if is_stretching:
            common = exact(section.EA) if section.EA else modulus * exact(section.A or 1.0)
            found["axial"] = common * ratio if self.structure.kind == "truss" else common
        if bends(self.structure, member):
            found["moment"] = ratio * (exact(section.EI) if section.EI else modulus * exact(section.I or 1.0))
            if section.G and section.shear_area:
                found["shear"] = exact(section.G) * exact(section.shear_area)
        return found

    def _work_of_supports(self, force: Expression) -> Expression:
        total = sympy.S.Zero
        for reaction, stiffness in self._springs:
            real = reaction.xreplace(self.solution)
            total += real * real.diff(force) / stiffness
        for load in self.structure.loads:
            if isinstance(load, SupportMovement):
                steps = {**dict(zip("xyz", load.shift, strict=False)), "moment": load.turn}
                for component, step in steps.items():
                    reaction = self.reactions[load.joint][component].xreplace(self.solution)
                    total -= exact(step) * reaction.diff(force)
        return total


def _cross(first: Any, second: Any) -> Expression:
    return first[0] * second[1] - first[1] * second[0]


def _heading(angle: float) -> Any:
    return sympy.Matrix([sympy.cos(exact(angle) * DEGREE), sympy.sin(exact(angle) * DEGREE)])


def _force(load: PointLoad) -> Any:
    if load.angle is None:
        return sympy.Matrix([*map(exact, load.force)])
    shares = unit_vector(load.angle)
    axis = abs(shares[1]) > abs(shares[0])
    size = exact(load.force[axis]) / exact(shares[axis])
    return sympy.Matrix([*(size * _heading(load.angle)), *[0] * (len(load.force) - 2)])


def _integral(integrand: Expression, variable: Expression, low: Expression, high: Expression) -> Expression:
    terms = sympy.collect(sympy.expand(integrand, deep=True, power_base=False), variable, evaluate=False)
    powers = {term: sympy.degree(term, variable) + 1 for term in terms}
    return sum(
        (terms[term] * (high**power - low**power) / power for term, power in powers.items()), sympy.S.Zero
    )


def _solved(equations: list[Expression], unknowns: list[Expression]) -> dict[Expression, Expression]:
    """An unknown that the equations leave open stands for itself. Roots and sines pass as plain symbols."""
    system = sympy.Tuple(*(sympy.expand(equation) for equation in equations))
    roots = {
        root.base: sympy.Dummy()
        for root in system.atoms(sympy.Pow)
        if root.exp.is_Rational and root.exp.q == 2
    }
    hidden = {atom: sympy.Dummy() for atom in system.atoms(sympy.Function)}
    hidden |= {
        root: roots[root.base] ** root.exp.p
        for root in system.atoms(sympy.Pow)
        if root.base in roots and not root.exp.is_Integer
    }
    shown = {stand_in: atom for atom, stand_in in hidden.items() if stand_in.is_Dummy}
    shown |= {stand_in: sympy.sqrt(base) for base, stand_in in roots.items()}
    solutions = sympy.linsolve([equation for equation in system.xreplace(hidden) if equation != 0], unknowns)
    if not solutions:
        if any(equation != 0 for equation in system):
            raise StructureError("its equations cannot be solved in these symbols")
        return dict(zip(unknowns, unknowns, strict=True))
    return {
        unknown: value.xreplace(shown) for unknown, value in zip(unknowns, next(iter(solutions)), strict=True)
    }
