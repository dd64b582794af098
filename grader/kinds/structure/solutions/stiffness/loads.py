"""The steps that find the fixed-end forces, and from them the joint loads."""

from __future__ import annotations

import math

import numpy as np

from grader.core.printing import quantity
from grader.core.prose import listed
from grader.core.units import EXPANSION, TEMPERATURE
from grader.kinds.structure.solutions.end_moments.fixed_end import load_formulas
from grader.mechanics.end_moments.layout import far_end
from grader.mechanics.end_moments.span_loads import PointCouple, Spread
from grader.mechanics.model import LengthChange
from grader.mechanics.stiffness.elements import AXIAL, BENDING, Element, resultants
from grader.mechanics.stiffness.system import System
from grader.writing.algebra import ZERO, Expression, Integral, Value, given, is_nothing, total, written
from grader.writing.board import Board
from grader.writing.matrices import Matrix, MatrixEquation
from grader.writing.rounding import figure

from .matrices import MOST_FREEDOMS, in_own_axes, numbered

_ONE_HINT = "Fixed-end forces and joint loads"


def write_loads(board: Board, system: System) -> None:
    loaded = [each for each in system.elements if each.fixed_by_cause]
    for element in loaded:
        hint = "Lock every freedom. Find the forces that then hold the ends of each member."
        board.step(
            f"Fixed-end forces in {element.span.name}", hint * (element is loaded[0]), one_hint=_ONE_HINT
        )
        if element is loaded[0]:
            board.write(
                "Lock every freedom. The forces that then hold a member's ends are FA along x′"
                + ", FS along y′ and the anticlockwise moment FM"
                * (system.numbering.structure.kind != "truss")
                + ". Reversed, they are its equivalent joint loads."
            )
        _FixedEnds(board, system, element).write()
    hint = "Add the fixed-end forces, reversed, to the loads that stand on the joints."
    board.step("The joint loads", hint if loaded else "List the load along each freedom.", one_hint=_ONE_HINT)
    for spring in (each for each in system.springs if each.gap):
        unit = board.force if spring.held.direction else board.moment
        board.write(
            f"With its joint locked, the spring at {spring.held.freedom.joint} is strained by "
            f"{figure(abs(spring.gap))} "
            f"{board.length if spring.held.direction else 'rad'}. It loads the joint with "
            f"{figure(-spring.held.stiffness * spring.gap)} {unit}, which counts as an equivalent load."
        )
    rows = list(range(system.size))
    if system.size > MOST_FREEDOMS:
        rows = [row for row in rows if system.direct_loads[row] or system.equivalent_loads[row]]
        board.write("A freedom that is not listed has no load.")
    if not rows:
        return
    split = sum(row < len(system.numbering.free) for row in rows) % len(rows)
    direct, equivalent, whole = (
        numbered(each, rows, split=split)
        for each in (system.direct_loads, system.equivalent_loads, system.loads)
    )
    units = f"in {board.force}" + f" and {board.moment}" * (system.numbering.structure.kind != "truss")
    if not system.equivalent_loads.any():
        board.write(
            MatrixEquation(f"The loads on the joints, {units}. There are no equivalent loads", ("Q =", whole))
        )
    elif not system.direct_loads.any():
        board.write(MatrixEquation(f"The members' equivalent loads added together, {units}", ("Q =", whole)))
    else:
        terms = "Q =", direct.unlabelled, "+", equivalent.unlabelled, "=", whole
        board.write(MatrixEquation(f"The loads on the joints, plus the equivalent loads, {units}", terms))


class _FixedEnds:
    def __init__(self, board: Board, system: System, element: Element) -> None:
        self.board, self.system, self.element = board, system, element
        self.structure, self.name = system.numbering.structure, element.span.name
        self.ends = element.span.name, far_end(element.span).name
        self.length = given("L", element.length, board.length, of=self.name)

    def write(self) -> None:
        element, causes = self.element, self.element.fixed_by_cause
        if "loads" in causes:
            self._of_loads()
        if "length" in causes:
            self._of_length_change()
        if "gradient" in causes:
            self._of_gradient()
        if "movement" in causes:
            places = element.places
            self.board.write(
                "The supports' movements and any changes of length move its ends, even with the joints "
                "locked."
            )
            terms = (in_own_axes(each, places) for each in (element.local, element.locked))
            result = in_own_axes(causes["movement"], places)
            title = f"k′ times those end movements, in the axes of {self.name}"
            self.board.write(MatrixEquation.to_enough_figures(title, (*terms, "=", result)))
        self._as_joint_loads()

    def _of_loads(self) -> None:
        board, element, length = self.board, self.element, self.length
        forces = [each for load in element.loads for each in resultants(self.structure, element.span, load)]
        couples = [-load.clockwise for load in element.loads if isinstance(load, PointCouple)]
        if any(along and across for _, along, across in forces):
            board.write(f"Each load is resolved along {self.name} and square to it.")
        turning = total([*self._moments(couples), *couples])
        turning = turning if turning.number else ZERO
        if any(isinstance(load, Spread) for load in element.loads):
            places = [
                f"{quantity(math.hypot(along, across), board.force)} at {quantity(at, board.length)}"
                for at, along, across in forces
                if along or across
            ]
            board.write(
                f"For the end forces, replace the loading by {listed(places)} from {element.span.start}."
            )
        arms = [[element.length - at for at, _, _ in forces], [at for at, _, _ in forces]]
        for end, sign, own in zip(self.ends, (1, -1), arms, strict=True):
            across = total(-force[2] * written(arm) for force, arm in zip(forces, own, strict=True))
            if not is_nothing(moment := total([across, sign * turning])):
                board.let(
                    f"FS_{{{end}}}", moment / length, board.force, heading="Moments about the other end"
                )
        for end, own in (
            zip(self.ends, arms, strict=True) if element.fixed_by_cause["loads"][AXIAL].any() else ()
        ):
            along = total(-force[1] * written(arm) for force, arm in zip(forces, own, strict=True))
            board.let(f"FA_{{{end}}}", along / length, board.force)

    def _moments(self, couples: list[float]) -> list[Value]:
        board, element = self.board, self.element
        if not element.bending:
            board.write(
                f"{self.name} does not bend, so its loads are shared between its ends as on a simple span."
            )
            return []
        pairs = [
            pair for load in element.loads for pair in load_formulas(board, load, self.length, self.name)
        ]
        if any(isinstance(pair[1], Integral) for pair in pairs):
            board.write(f"Take each slice of the load as a point load, at x from {element.span.start}.")
        formulas = [total(-pair[side] for pair in pairs) for side in (0, 1)]
        if all(map(is_nothing, formulas)):
            return []
        is_changed = bool(element.shear_ratio and total([*formulas, *couples]).number)
        letters = "FM′" if is_changed else "FM"
        found = [
            board.let(f"{letters}_{{{e}}}", f, board.moment) for e, f in zip(self.ends, formulas, strict=True)
        ]
        if not is_changed:
            return found
        board.write("Shear deformation changes both of the table's moments by the same amount.")
        ratio = given("φ", element.shear_ratio, of=self.name)
        change = ratio * total([*found, *couples]) / (2 * (1 + ratio))
        return [
            board.let(f"FM_{{{e}}}", m - change, board.moment) for e, m in zip(self.ends, found, strict=True)
        ]

    def _of_length_change(self) -> None:
        board, member, name = self.board, self.element.member, self.name
        terms: list[Expression] = []
        for load in self.structure.loads:
            if isinstance(load, LengthChange) and load.member == member.name:
                if load.heat:
                    rise = given("ΔT", load.heat, board.units.unit(TEMPERATURE), of=name)
                    terms.append(self._alpha() * rise * self.length)
                if load.too_long:
                    terms.append(given("e", load.too_long, board.length, of=name))
        board.write(f"The locked joints keep {name} at its length, with equal and opposite forces.")
        rigidity = given("EA", self.element.axial, board.force, of=name)
        board.let(f"FA′_{{{name}}}", rigidity * total(terms) / self.length, board.force)

    def _alpha(self) -> Value:
        alpha = self.structure.section(self.element.member).alpha or 0.0
        return given("α", alpha, self.board.units.unit(EXPANSION), of=self.name)

    def _of_gradient(self) -> None:
        board, element, name = self.board, self.element, self.name
        depth = given("h", self.structure.section(element.member).depth or 0.0, board.length, of=name)
        moment, alpha = element.fixed_by_cause["gradient"][2], self._alpha()
        size = abs(moment) / element.bending * depth.number / alpha.number
        difference = given("ΔT", size, board.units.unit(TEMPERATURE), of=name)
        board.write(
            f"The locked joints keep {name} straight against its gradient, with equal and opposite moments."
        )
        formula = element.bending * alpha * difference / depth
        board.let(f"FM′′_{{{name}}}", formula if moment > 0 else -formula, board.moment)

    def _as_joint_loads(self) -> None:
        element = self.element
        carried = AXIAL * bool(element.fixed[AXIAL].any()) + BENDING * bool(element.fixed[BENDING].any())
        places = sorted({*element.places, *carried})
        labels = [f"{('FA', 'FS', 'FM')[place % 3]} at {element.span[place // 3]}" for place in places]
        terms: list[str | Matrix] = ["q_{F} ="]
        if len(element.fixed_by_cause) > 1:
            for forces in element.fixed_by_cause.values():
                terms += in_own_axes(forces, places), "+"
            terms[-1] = "="
        terms.append(Matrix.of(element.fixed[places][:, None].tolist(), labels))
        self.board.write(MatrixEquation(f"The fixed-end forces in the axes of {self.name}", tuple(terms)))
        moved = np.flatnonzero(element.equivalent_loads).tolist()
        if codes := list(dict.fromkeys([*element.codes, *moved])):
            loads = numbered(element.equivalent_loads, codes)
            self.board.write(MatrixEquation("Its equivalent joint loads", ("−Tᵀq_{F} =", loads)))
