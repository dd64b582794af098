"""The slope-deflection method."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from grader.core.prose import listed
from grader.mechanics.end_moments.equations import Setup, lever
from grader.mechanics.end_moments.framework import Spring
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.end_moments.sways import Movement
from grader.writing.algebra import ZERO, Expression, Value, fraction, is_nothing, total
from grader.writing.board import PlannedEquation
from grader.writing.steps import Relation

from .fixed_end import fixed_end_step
from .notation import work_of
from .working import EndMomentWorking


class Linear(NamedTuple):
    """So much of each unknown, and a constant."""

    coefficients: dict[Value, float]
    constant: float

    @property
    def unknown_part(self) -> Expression:
        return total(size * unknown for unknown, size in self.coefficients.items())


def _combined(parts: Iterable[tuple[float, Linear]], unknowns: Iterable[Value]) -> Linear:
    parts = list(parts)

    def added(terms: list[float]) -> float:
        found = math.fsum(terms)
        return float(f"{found:.14g}") if abs(found) > 1e-11 * max(map(abs, terms), default=0.0) else 0.0

    sizes = {u: added([share * each.coefficients.get(u, 0.0) for share, each in parts]) for u in unknowns}
    constant = added([share * each.constant for share, each in parts])
    return Linear({unknown: size for unknown, size in sizes.items() if size}, constant)


class SlopeDeflection(EndMomentWorking):
    def _write(self) -> None:
        #: Each unknown, with one unit of its movement.
        self._unknowns = {self.new_turn(node): self.framework.turning(node) for node in self.factors.nodes}
        self._unknowns |= {amount: sway.movement for sway, amount in self.sways.items()}
        self._write_unknowns()
        start = fixed_end_step(self.board).released()
        ends = self._write_equations(start)
        if self._unknowns:
            self._write_equilibrium(ends)
        self.board.step(
            "End moments", "Put the rotations and any sway back into the slope-deflection equations."
        )
        for end in (end for end in self.framework.ends if end not in self.factors.pinned):
            fixed = start[end] if start[end].number or not ends[end].coefficients else ZERO
            self.board.define(self.moments[end], ends[end].unknown_part + fixed)

    def _write_unknowns(self) -> None:
        self.board.step(
            "The unknowns", "Which joints can turn? Can any joint move without stretching a member?"
        )
        names = [f"θ_{{{node.name}}}" for node in self.factors.nodes]
        names += map(self.notation.sway_name, self.sways)
        pinned = listed(dict.fromkeys(end.start for end in self.factors.pinned))
        sentences = [
            f"The unknown{'s are' if len(names) > 1 else ' is'} {listed(names)}."
            if names
            else "No joint's movement is unknown.",
            "Rotations are positive clockwise.",
            f"The modified equation leaves out the rotation at {pinned}." * bool(self.factors.pinned),
            "A rigid member turns its joints with it." * bool(self.framework.linkage.rigid_joints),
            self.merged_spans_in_words(),
            "Each sway turns some chords through an angle ψ." if self.sways else "There is no sway.",
        ]
        self.board.write(" ".join(filter(None, sentences)))
        self.describe_sways()

    def _write_equations(self, start: dict[End, Value]) -> dict[End, Linear]:
        board, factors, notation = self.board, self.factors, self.notation
        board.step(
            "The slope-deflection equations",
            "Write each end moment in terms of the rotations, the sway and its fixed-end moment.",
        )
        open_ends = [end for end in self.framework.ends if end not in factors.pinned]
        self._write_general_forms({factors.multiple(end) for end in open_ends})
        setup = Setup.of(factors)
        per_unit = [*map(setup.moments_of_turning, factors.nodes), *(moments for _, moments in setup.sways)]
        found = {}
        for end in self.framework.ends:
            sizes = (each.get(end, 0.0) / notation.common for each in per_unit)
            raw = Linear(dict(zip(self._unknowns, sizes, strict=True)), start[end].number)
            found[end] = linear = _combined([(1.0, raw)], self._unknowns)
            if end in open_ends:
                formula, collected = (
                    self._formula(end) + linear.constant,
                    linear.unknown_part + linear.constant,
                )
                board.write(Relation(self.moments[end].symbol, formula, simplified=collected))
        for spring in self._springs():
            linear = self._in_spring(spring)
            board.write(
                f"{self.spring_in_words(spring)} "
                + ("Its tension is" if spring.direction else "The moment that it takes from the joint is"),
                Relation(
                    self.spring_name(spring),
                    linear.unknown_part + linear.constant,
                    unknowns=(*self._unknowns,),
                ),
            )
        return found

    def _write_general_forms(self, multiples: set[int]) -> None:
        rigidity, length, near, far, chord = map(Value, ("EI", "L", "θ_{N}", "θ_{F}", "ψ"))
        moved = any(self.framework.linkage.given.chord(span) for span in self.framework.spans)
        self.board.write(
            f"N is a member's near end, and F its far end. {self.notation.rigidities_in_words()}".strip()
            + " The given movements are counted in the fixed-end moments, and so not in ψ." * moved
        )
        if 4 in multiples:
            formula = 2 * rigidity / length * (2 * near + far - 3 * chord) + Value("FEM_{NF}")
            self.board.write(Relation("M_{NF}", formula, "In general"))
        if 3 in multiples:
            formula = 3 * rigidity / length * (near - chord) + Value("FEM′_{NF}")
            self.board.write(Relation("M_{NF}", formula, "Far end pinned"))

    def _formula(self, end: End) -> Expression:
        """The equation without its fixed-end moment, with the span's numbers put in."""
        notation = self.notation
        amounts = {sway.movement: Value(notation.sway_name(sway)) for sway in self.sways}

        def turn(node: Node) -> Expression:
            if node in self.factors.nodes:
                return Value(f"θ_{{{node.name}}}")
            return total(movement.turn(node) * amount for movement, amount in amounts.items())

        near, far = (turn(self.layout.node(each)) for each in (end, far_end(end)))
        is_modified = self.factors.multiple(end) == 3
        chord = total(
            -notation.chord(end, movement, (1 if is_modified else 3) * amount)
            for movement, amount in amounts.items()
        )
        bracket = total([near, chord] if is_modified else [2 * near, far, chord])
        above = (3 if is_modified else 2) * Value(notation.rigidity_in_symbols(end))
        return ZERO if is_nothing(bracket) else fraction(above, self.layout.length(end)) * bracket

    def _springs(self) -> list[Spring]:
        return list(
            dict.fromkeys(s for movement in self._unknowns.values() for s in self.springs_in(movement))
        )

    def _in_spring(self, spring: Spring) -> Linear:
        stiffness = spring.stiffness / self.notation.common
        sizes = {
            unknown: stiffness * spring.stretch(movement) for unknown, movement in self._unknowns.items()
        }
        return _combined([(1.0, Linear(sizes, self.framework.preload(spring)))], self._unknowns)

    def _write_equilibrium(self, ends: dict[End, Linear]) -> None:
        board, framework = self.board, self.framework
        board.step(
            "Equilibrium",
            "Write one equation for each joint that turns, and one for each sway. Solve them together.",
        )
        equations = []
        if self.factors.nodes:
            board.write(
                "The moments on the members' ends at a joint add up to any clockwise couple applied there."
            )
        for node in self.factors.nodes:
            virtual = framework.turning(node)
            there = [end for end in self.moments if self.layout.node(end) == node]
            moments = [self.moments[end] for end in sorted(there, key=self.notation.column_order)]
            springs = [Value(self.spring_name(spring)) for spring in self.springs_in(virtual)]
            couple = framework.applied_couple(node)
            formula = total([*moments, *springs])
            board.write(Relation(f"ΣM_{{{node.name}}}", formula, "", tuple(moments), total([couple])))
            equations.append(self._equation(f"Joint {node.name}", ends, virtual, 1.0))
        if self.sways:
            board.write(self.how_a_sway_balances())
        for sway in self.sways:
            used = {end: self.moments[end] for end in self.loaded_ends()}
            springs_work = (
                -s.stretch(sway.movement) * Value(self.spring_name(s)) for s in self.springs_in(sway.movement)
            )
            formula = total(
                [
                    self.notation.sway_forces(sway, used),
                    work_of(framework.work_in(sway.movement)),
                    *springs_work,
                ]
            )
            name, symbol = (
                f"Sway {self.notation.sway_name(sway)}",
                {"x": "→+ ΣF_{x}", "y": "↓+ ΣF_{y}"}[sway.axis] if self.is_plain(sway) else "W",
            )
            board.write(Relation(symbol, formula, name * (len(self.sways) > 1), tuple(used.values()), ZERO))
            equations.append(self._equation(name, ends, sway.movement, -1.0))
        board.write("Put in the slope-deflection equations, and collect the terms.")
        board.solve(*equations)

    def _equation(
        self, heading: str, ends: dict[End, Linear], virtual: Movement, sign: float
    ) -> PlannedEquation:
        framework = self.framework
        parts = [(lever(framework, end, virtual), linear) for end, linear in ends.items()]
        parts += [(spring.stretch(virtual), self._in_spring(spring)) for spring in self.springs_in(virtual)]
        parts += [(-distance, Linear({}, size)) for size, distance in framework.work_in(virtual)]
        found = _combined(((sign * share, linear) for share, linear in parts), self._unknowns)
        return PlannedEquation(heading, found.unknown_part, total([-found.constant]))
