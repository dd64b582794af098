"""Load cases on straight members, carried through to the forces that virtual work needs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from grader.core.prose import LETTERS, listed
from grader.core.units import Dimension
from grader.kinds.structure.solutions.equilibrium.named_forces import Case, NamedForces
from grader.kinds.structure.solutions.equilibrium.resultants import Resultants
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import ROUND_OFF, Gradient, LengthChange, Load, Member
from grader.statics.actions import Unknown
from grader.writing.algebra import Expression, Integral, evaluate, fraction, total
from grader.writing.board import Board

from .imposed import Yielding, changed_members, curvature, growths
from .stiffnesses import Stiffness, deforming
from .strands import Kind, Place, Strand, forces_along, prepare, strands_of
from .work import Work
from .work_tables import System, tabulate

Strands = Mapping[Kind, Sequence[Strand]]
KINDS: tuple[Kind, ...] = ("moment", "axial", "shear")
_SUMS: dict[Kind, str] = {
    "moment": "take moments about the cut",
    "axial": "resolve along the member",
    "shear": "resolve across the member",
}


class LoadSystem(NamedTuple):
    statics: Statics
    systems: Mapping[Kind, System]

    @property
    def forces(self) -> NamedForces:
        return self.statics.forces


class MemberWork(Work[LoadSystem]):
    def __init__(
        self,
        statics: Statics,
        letters: str,
        places: Iterable[Place] = (),
        members: Mapping[Kind, Sequence[Member]] | None = None,
    ) -> None:
        """The members are split at the loads of `statics`, and at these further places.

        Given `members`, only those forces count, and all with one stiffness.
        """
        super().__init__(statics.board, letters)
        board, structure, places = self.board, self.structure, list(places)
        self._is_alike = members is not None
        elastic = members or {kind: deforming(board, kind, letters) for kind in KINDS}
        imposed = {"moment": Gradient, "axial": LengthChange}
        self.strands: dict[Kind, list[Strand]] = {}
        #: The strands that a force strains. The others are only heated, or do not fit.
        self.strained: dict[Kind, list[Strand]] = {}
        for kind, own in elastic.items():
            changed = changed_members(structure, imposed[kind]) if kind in imposed and not members else []
            if wanted := [member for member in structure.members if member in own or member in changed]:
                self.strands[kind] = strands_of(statics, wanted, places)
            if own:
                self.strained[kind] = [strand for strand in self.strands[kind] if strand.member in own]

    def is_split_at(self, place: Place) -> bool:
        """Whether no strand runs past this place, so that a unit load may stand there."""
        member, distance = place
        length = self.structure.length(member)
        gap = ROUND_OFF * length
        return not any(
            each.low + gap
            < (distance if each.origin == member.start else length - distance)
            < each.high - gap
            for strands in self.strands.values()
            for each in strands
            if each.member == member
        )

    def find(self, statics: Statics) -> None:
        """Write the statics that the formulas and the supports' terms need."""
        strands = self._strands_for(statics)
        reactions = [
            statics.forces.values[each.unknown] for each in self.supports if self._needs(statics, each)
        ]
        prepare(statics, [(kind, strand) for kind, each in strands.items() for strand in each], reactions)

    def _needs(self, statics: Statics, support: Yielding) -> bool:
        return not self._is_alike and bool(support.flexibility or not statics.case.force.force)

    def _strands_for(self, statics: Statics) -> Strands:
        return self.strained if statics.case.force.force else self.strands

    def write(self, statics: Statics) -> LoadSystem:
        """Write the formulas in the current step, and find first whatever they need."""
        self.find(statics)
        case, systems = statics.case, {}
        for kind, each in self._strands_for(statics).items():
            letter = LETTERS[kind] if case.force.force else LETTERS[kind].lower()
            is_cut = any(strand.member.name not in statics.assembly.bars for strand in each)
            if is_cut and ("how to cut", kind) not in self.board.memo:
                self.board.memo["how to cut", kind] = True
                self.board.write(
                    f"For {letter}, cut each member at x and {_SUMS[kind]}, "
                    "on the side that x is measured from. Measure x from the end with fewer forces behind it."
                )
            symbol = letter + f"_{{{case.suffix}}}" * case.is_one_of_several
            systems[kind] = System(symbol, forces_along(statics, kind, each, letter), case.force)
        return LoadSystem(statics, systems)

    def strains(self, case: LoadSystem) -> bool:
        """Whether a unit case loads any spring, or any member that can deform."""
        size, force = self.structure.size, case.statics.case.force
        in_members = (
            term * size ** (power - (kind == "moment") - force.length)
            for kind, strands in self.strained.items()
            for strand in strands
            for power, term in enumerate(evaluate(case.systems[kind].forces[strand]))
        )
        in_springs = (case.forces.values[each.unknown].number for each in self.supports if each.flexibility)
        return any(abs(term) > 1e-8 for term in (*in_members, *(() if self._is_alike else in_springs)))

    def mention_rigid_members(self) -> None:
        if rigid := [
            member.name for member in self.structure.members if self.structure.section(member).rigid
        ]:
            verb = "is rigid, so it does" if len(rigid) == 1 else "are rigid, so they do"
            self.board.write(f"{listed(rigid)} {verb} not deform under load.")

    def in_members(self, pairs: Sequence[tuple[LoadSystem, LoadSystem]]) -> list[Expression]:
        """There is one table for each virtual case and kind of force."""
        found: list[Expression] = []
        for _, group in groupby(pairs, lambda pair: pair[0].statics):
            virtuals, reals = zip(*group, strict=True)
            tables = [self._table(kind, virtuals[0], reals) for kind in self.strained]
            found += (total(table[index] for table in tables) for index in range(len(reals)))
        return found

    def _table(self, kind: Kind, virtual: LoadSystem, reals: Sequence[LoadSystem]) -> list[Expression]:
        strands, own = self.strained[kind], virtual.systems[kind]
        others = [real.systems[kind] for real in reals]
        if not any(_is_loaded(own, each) and _is_loaded(real, each) for real in others for each in strands):
            return [total([])] * len(reals)
        members = list(dict.fromkeys(strand.member for strand in strands))
        stiffness = Stiffness(self.board, kind, members, self.letters, is_alike=self._is_alike)
        return tabulate(self.board, own, others, strands, stiffness)

    def through_temperature(self, virtual: LoadSystem) -> Expression:
        terms: list[Expression] = []
        for member in changed_members(self.structure, LengthChange):
            pulls = {s: n for s, n in virtual.systems["axial"].forces.items() if s.member == member}
            length = self.structure.length(member)
            if len({round(pull.number, 9) for pull in pulls.values()}) == 1:
                pull = next(iter(pulls.values()))
            else:
                pull = total(n * fraction(s.high - s.low, length) for s, n in pulls.items())
            terms += (pull * growth for growth in (growths(self.board, member) if pull.number else ()))
        for strand in self.strands.get("moment", ()):
            if _is_loaded(virtual.systems["moment"], strand) and (
                bend := curvature(self.board, strand.member)
            ):
                terms.append(
                    bend * Integral(virtual.systems["moment"].forces[strand], strand.low, strand.high)
                )
        return total(terms)


def _is_loaded(system: System, strand: Strand) -> bool:
    return any(evaluate(system.forces[strand]))


def unit_case(suffix: str, redundants: Mapping[Unknown, float], *, is_couple: bool) -> Case:
    """Its forces are for each unit of load, so they are plain numbers."""
    return Case(suffix, "n", Dimension(length=-is_couple), redundants)


def unit_statics(board: Board, loads: Sequence[Load], case: Case) -> Statics:
    applied = Resultants(board, board.variant.analysis.structure, loads, is_unit=True)
    return Statics(applied, case, is_brief=True)
