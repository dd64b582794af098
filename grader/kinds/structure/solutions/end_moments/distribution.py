"""The moment distribution method, with a correction for each sway."""

from __future__ import annotations

from collections.abc import Mapping

from grader.core.prose import headed, listed
from grader.mechanics.end_moments.cycles import Column
from grader.mechanics.end_moments.equations import Setup
from grader.mechanics.end_moments.framework import Moments
from grader.mechanics.end_moments.layout import End, far_end
from grader.mechanics.end_moments.sways import Sway
from grader.writing.algebra import Expression, Sum, Value, fraction, given, total
from grader.writing.board import PlannedEquation
from grader.writing.steps import Cell, Table

from .distribution_table import write_table
from .factors import factors_step
from .fixed_end import fixed_end_step
from .notation import found_in_table, work_of
from .working import EndMomentWorking

#: A trial sway is given the size that makes its largest fixed-end moment this.
_ROUND_MOMENT = 100.0
_HINT = "Balance each joint, carry half over to the far ends, and repeat until little is left."


class MomentDistribution(EndMomentWorking):
    #: The end moments that the loads cause while every sway is held.
    held: Mapping[End, Value]
    #: The table that finds them.
    held_table: Table

    def solve_held(self) -> None:
        """Write only the table of the loads' moments, apart from any other working of the end moments."""
        start = fixed_end_step(self.board).released()
        factors_step(self.board)
        self.board.step("Distribute the moments" + ", with sway prevented" * bool(self.sways), _HINT)
        open_ends = [end for end in self.framework.ends if end not in self.factors.pinned]
        self._distribute_loads(start, self._case(open_ends, 0))

    def _write(self) -> None:
        board = self.board
        #: For each sway: how much of its trial is needed, and EI times the size of that trial.
        self._trials: dict[Sway, tuple[Value, Value]] = {}
        start = fixed_end_step(board).released()
        factors_step(board)
        open_ends = [end for end in self.framework.ends if end not in self.factors.pinned]
        if not self.sways:
            board.step("Distribute the moments", _HINT)
            self._distribute_loads(start, {end: self.moments[end] for end in open_ends})
            return
        board.step("Hold the sway", "Can any joint move without stretching a member? Put a prop against it.")
        props = listed(
            f"{'horizontally' if sway.axis == 'x' else 'vertically'} at {sway.joint}" for sway in self.sways
        )
        board.write(
            f"The joints can move as well as turn. Prop the structure {props}, and distribute the loads' "
            "moments. Then add just enough sway to leave no force in any prop."
        )
        self.describe_sways()
        board.step("Case 0: the loads, with no sway", _HINT)
        cases = [self._case(open_ends, 0)]
        self._distribute_loads(start, cases[0])
        board.write(f"{self.how_a_sway_balances()} The prop supplies what is lacking.")
        known = {end: self.moments[end] for end in self.loaded_ends() if end in self.factors.pinned}
        forces = [self._prop_forces(0, cases[0] | known)]
        for number, (sway, per_unit) in enumerate(Setup.of(self.factors).sways, 1):
            cases.append(self._case(open_ends, number))
            self._distribute_sway(number, sway, per_unit, cases[-1])
            forces.append(self._prop_forces(number, cases[-1], sway))
        self._correct(cases, forces)

    def _case(self, ends: list[End], number: int) -> dict[End, Value]:
        return {end: Value(f"M_{{{end.name},{number}}}", self.board.moment) for end in ends}

    def _distribute_loads(self, start: Mapping[End, Value], sums: Mapping[End, Value]) -> None:
        framework, nodes, self.held = self.framework, self.factors.nodes, sums
        row: dict[Column, Expression] = {}
        row.update(start.items())
        row.update((end, self.moments[end]) for end in self.notation.overhangs)
        for node in nodes:
            row.update(
                (node, total([framework.preload(s)])) for s in self.springs_in(framework.turning(node))
            )
        couples = {node: framework.applied_couple(node) for node in nodes}
        if passed := self.merged_spans_in_words():
            self.board.write(passed)
        self.held_table = write_table(self.notation, row, couples, sums)

    def _distribute_sway(self, number: int, sway: Sway, per_unit: Moments, sums: Mapping[End, Value]) -> None:
        board, notation = self.board, self.notation
        name = notation.sway_name(sway)
        board.step(
            f"Case {number}: a trial sway" + f" {name}" * (len(self.sways) > 1),
            "Take the loads off. Lock the joints, impose a sway of any size, and distribute its moments.",
        )
        largest = max(map(abs, per_unit.values())) / notation.common
        size = given(f"EI Δ′{name[1:]}", _ROUND_MOMENT / (largest or 1.0), notation.sway_unit)
        self._trials[sway] = Value(f"c{name[1:]}"), size
        board.write(
            f"With no loads and the joints locked, {notation.sway_in_words(sway)} by some Δ′{name[1:]}."
            + (
                " Each end of a member then takes −6EIψ/L, or −3EIψ/L if its far end is pinned. "
                f"Choose the sway that makes the largest of these {_ROUND_MOMENT:g} in size."
            )
            * bool(largest)
        )
        start: dict[Column, Expression] = {}
        for end, moment in per_unit.items():
            far = far_end(end)
            if far in start and moment == per_unit[far]:
                start[end] = start[far]
            elif moment:
                symbol = f"FEM_{{{end.name},{number}}}"
                start[end] = board.let(symbol, self._sway_moment(end, sway, moment, size), board.moment)
        write_table(notation, start, {}, sums)

    def _sway_moment(self, end: End, sway: Sway, per_unit: float, size: Value) -> Expression:
        notation = self.notation
        if any(sway.movement.turn(self.layout.node(each)) for each in (end, far_end(end))):
            return per_unit / notation.common * size
        across, multiple = notation.across(end, sway.movement), 3 if self.factors.multiple(end) == 3 else 6
        formula = fraction(
            total([multiple]) * notation.multiple(end) * abs(across) * size, notation.length(end) ** 2
        )
        return -formula if across > 0 else formula

    def _prop_forces(self, case: int, moments: dict[End, Value], trial: Sway | None = None) -> list[Value]:
        """The force of each prop on the structure, along its sway."""
        framework, notation, found = self.framework, self.notation, []
        for number, sway in enumerate(self.sways, 1):
            pushes = [notation.sway_forces(sway, moments)]
            if trial is None:
                pushes.append(work_of(framework.work_in(sway.movement)))
            for spring in self.springs_in(sway.movement):
                if trial is None:
                    self.board.write(self.spring_in_words(spring))
                    force = total([framework.preload(spring)])
                else:
                    force = (
                        spring.stiffness
                        / notation.common
                        * spring.stretch(trial.movement)
                        * self._trials[trial][1]
                    )
                pushes.append(-spring.stretch(sway.movement) * force)
            index = f"{number}{case}" if len(self.sways) > 1 else str(case)
            push = total(pushes)
            formula = total(-term for term in (push.terms if isinstance(push, Sum) else [push]))
            sense = ("→", "←") if sway.axis == "x" else ("↓", "↑")
            heading = f"The prop at {sway.joint}"
            found.append(self.board.let(f"R_{{{index}}}", formula, self.board.force, sense, heading))
        return found

    def _correct(self, cases: list[dict[End, Value]], forces: list[list[Value]]) -> None:
        board = self.board
        board.step(
            "Correct for the sway", "Add the multiple of each trial sway that leaves no force in a prop."
        )
        shares = [share for share, _ in self._trials.values()]
        names = listed(share.symbol for share in shares)
        board.write(
            f"The real structure has no prop. Add {names} times the trial sway{'s' * (len(shares) > 1)}."
        )

        def combined(values: list[Value]) -> Expression:
            return values[0] + total(share * value for share, value in zip(shares, values[1:], strict=True))

        board.solve(
            *(
                PlannedEquation(f"No force at {sway.joint}", combined([case[index] for case in forces]))
                for index, sway in enumerate(self.sways)
            )
        )
        rows: list[tuple[Cell, ...]] = []
        for end in sorted(cases[0], key=self.notation.column_order):
            values = [case[end] for case in cases]
            added = (share * value for share, value in zip(shares, values[1:], strict=True))
            rows.append((end.name, values[0], *added, found_in_table(self.moments[end], combined(values))))
        headings = ("End", "Case 0", *(f"{c.symbol} × case {n}" for n, c in enumerate(shares, 1)), "Total")
        board.write(Table(headed("End moments", board.moment), headings, tuple(rows)))

    def sway_amount(self, sway: Sway) -> Value:
        if not self.sways[sway].is_known:
            share, size = self._trials[sway]
            self.board.define(self.sways[sway], share * size)
        return self.sways[sway]
