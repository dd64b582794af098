"""The force method for trusses, beams and frames."""

from __future__ import annotations

from collections.abc import Sequence

from grader.core.caching import cached_property
from grader.core.prose import listed
from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.overviews import loaded_sketch
from grader.kinds.structure.solutions.equilibrium.redundants import read_unknown, release_of
from grader.kinds.structure.solutions.equilibrium.resultants import resultants_of
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError
from grader.mechanics.queries import SectionForce
from grader.mechanics.rigidities import stretches
from grader.writing.algebra import ZERO, Value, total
from grader.writing.board import Board, NoHandRouteError

from .compatibility import ForceMethod, meaning_of, releases_of
from .load_systems import LoadSystem, MemberWork, unit_statics

#: Nobody solves more compatibility equations than this by hand.
MOST_REDUNDANTS = 6


class MemberForceMethod(ForceMethod[LoadSystem]):
    def __init__(self, board: Board) -> None:
        case = Case(redundants=dict.fromkeys(release.unknown for release in releases_of(board)))
        applied = resultants_of(board, board.variant.analysis.structure)
        #: The real structure. It turns to compatibility when a force needs the redundants.
        self.statics = Statics(applied, case, find_redundants=lambda statics: self.solve())
        #: The statics of each case. One that a part asks about is put here before it is needed.
        self.solvers: dict[int, Statics] = {}
        super().__init__(board, self.statics.forces)

    def _solver(self, number: int) -> Statics:
        if number not in self.solvers:
            case = self.primary_case(number)
            self.solvers[number] = (
                unit_statics(self.board, (), case) if number else Statics(self.statics.applied, case)
            )
        self.solvers[number].narrator.is_brief = True
        return self.solvers[number]

    @cached_property
    def work(self) -> MemberWork:
        if self.board.variant.analysis.flexibility.overlooks_a_kink:
            raise NoHandRouteError("some members are almost, but not exactly, in line")
        return MemberWork(Statics(self.statics.applied, self.primary_case(0)), self.letters)

    def introduce(self) -> None:
        is_new = not self.is_introduced
        super().introduce()
        if is_new and self.releases:
            if left_out := self.board.variant.analysis.flexibility.left_out:
                self.board.write(
                    f"No redundant strains {listed(member.name for member in left_out)}, "
                    f"so {'its' if len(left_out) == 1 else 'their'} stiffness is not needed."
                )
            self.work.mention_rigid_members()

    def solve_case(self, number: int) -> LoadSystem:
        statics = self._solver(number)
        self.board.write(
            loaded_sketch(statics.forces, f"The primary structure under {self.case_name(number)}")
        )
        return self.work.write(statics)

    def strains(self, number: int) -> bool:
        return self.work.strains(self.case(number))

    def solve(self) -> None:
        if len(self.releases) > MOST_REDUNDANTS:
            self._state_redundants()
        else:
            super().solve()

    def share_rigid_forces(self, numbers: Sequence[int]) -> None:
        board, structure = self.board, self.structure
        rigid = [member for member in structure.members if structure.section(member).rigid]
        names, s = listed(self.redundants[number].symbol for number in numbers), "s" * (len(numbers) == 1)
        if self._bends_a_rigid_member():
            work = MemberWork(self._solver(0), "EI", members={"moment": [m for m in rigid if not m.is_bar]})
            board.step("Moments in the rigid members")
            board.write(f"{names} only bend{s} members that are taken as rigid.")
        else:
            unstretched = [m for m in structure.members if not stretches(structure, m) and m not in rigid]
            work = MemberWork(self._solver(0), "EA", members={"axial": unstretched or rigid})
            board.step("Axial forces in members that do not stretch")
            board.write(f"{names} only pull{s} along members that are taken not to stretch.")
        board.write(f"Give them all one very large {work.letters}, which cancels.")
        cases = {}
        for number in [0] * self.is_loaded + list(self.releases):
            board.write(f"In case {number}:")
            cases[number] = work.write(self._solver(number))
        if not all(work.strains(cases[number]) for number in numbers):
            raise NoHandRouteError("its forces depend on how the rigid members deform")
        pairs = [(i, j) for i in numbers for j in cases if j not in numbers or j >= i]
        terms = work.in_members([(cases[i], cases[j]) for i, j in pairs])
        moved = {
            (i, j): board.let(f"{'f' if j else 'Δ'}′_{{{i}{j}}}", term, self.unit(i, j, work.letters))
            for (i, j), term in zip(pairs, terms, strict=True)
        }
        sums = {
            i: total((moved.get((i, j)) or moved[j, i]) * (self.redundants[j] if j else 1) for j in cases)
            for i in numbers
        }
        self.solve_together({number: (each, ZERO) for number, each in sums.items()})

    def _bends_a_rigid_member(self) -> bool:
        """Whether the redundants that strain nothing could bend a member that is taken as rigid."""
        analysis = self.board.variant.analysis
        states, column = analysis.flexibility.unstrained, analysis.equations.column
        bending = (column[member.name] for member in self.structure.members if not member.is_bar)
        return any(abs(states[first + 1 : first + 3]).max(initial=0) > 1e-7 for first in bending)

    def _state_redundants(self) -> None:
        board, statics = self.board, self.statics
        self.introduce()
        board.step("Compatibility")
        board.write(
            "At each release i, Δ_{i0} + Σ f_{ij} X_{j} equals the real structure's movement there, "
            "where X_{j} are the redundants and the other terms come from virtual work. That makes "
            f"{len(self.releases)} simultaneous equations, which "
            "is work for a computer. Their solution follows, and the rest is statics."
        )
        forces = Analysis(self.structure).forces
        for unknown, *_ in self.releases.values():
            meaning = meaning_of(unknown)
            board.state(
                f"{meaning[0].upper()}{meaning[1:]}:",
                [statics.forces.values[unknown]],
                read_unknown(statics.assembly, forces, unknown),
            )


def as_a_redundant(statics: Statics, section: SectionForce) -> Value | None:
    """The force at a section, if it is one of the redundants that compatibility finds for these statics."""
    method = statics.board.memo.get("force method")
    if method is None or method.statics is not statics or len(method.releases) > MOST_REDUNDANTS:
        return None
    try:
        asked = release_of(statics.structure, section)
    except StructureError:
        return None
    for number, release in method.releases.items():
        if (release.unknown, release.scale) == (asked.unknown, asked.scale):
            method.solve()
            found: Value = method.redundants[number]
            return found
    return None


def force_method(board: Board) -> MemberForceMethod:
    return board.once("force method", lambda: MemberForceMethod(board))
