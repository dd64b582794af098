"""Virtual work along an arch: by exact integration where that is short, and otherwise by a table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise

from grader.core import printing
from grader.core.prose import LETTERS
from grader.core.units import FORCE, LENGTH, Dimension
from grader.kinds.structure.solutions.energy.imposed import changed_members, curvature, growths, heat_strain
from grader.kinds.structure.solutions.energy.load_systems import KINDS
from grader.kinds.structure.solutions.energy.stiffnesses import Stiffness, deforming
from grader.kinds.structure.solutions.energy.strands import Kind, Strand
from grader.kinds.structure.solutions.energy.work import Work
from grader.kinds.structure.solutions.energy.work_tables import CAPTIONS, System, tabulate
from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.overviews import loaded_sketch
from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import Circle, Parabola, Station, load_range
from grader.mechanics.model import Gradient, LengthChange, Load, Member
from grader.mechanics.piecewise import distinct
from grader.mechanics.polynomials import Polynomial
from grader.mechanics.spans import legs
from grader.writing.algebra import Expression, Value, X, expression, fraction, total, written
from grader.writing.steps import Points

from .arch_diagrams import force_at, moment_terms
from .arches import Arch
from .circle_integrals import CircleIntegrals, Moments, Terms
from .rib_sums import Column, Product, Reach, Weight, summed

Pair = tuple[Arch, Arch]


def unit_arch(real: Arch, loads: Sequence[Load], case: Case) -> Arch:
    board = real.board.beside(real.board.variant, "", per=FORCE.times(case.force, -1))
    board.has_unit_load = True
    return Arch(board, case, like=real, loads=loads)


class RibWork(Work[Arch]):
    def __init__(self, real: Arch, letters: str) -> None:
        super().__init__(real.board, letters)
        self.real = real
        self.halves = [leg.member for leg in legs(self.structure, real.loads.span)]
        #: On a parabola: for each load case, where each stretch ends, and its moment against x.
        self._moments: dict[Arch, list[tuple[float, Expression]]] = {}
        self._columns: dict[tuple[Arch, Kind], Column] = {}

    def write_shape(self) -> None:
        board = self.board
        if "rib's height" not in board.memo:
            rise = self.real.rise(X)
            is_parabola = isinstance(self.real.rib, Parabola)
            board.memo["rib's height"] = board.let("y(x)", rise, board.length) if is_parabola else None

    def write(self, arch: Arch, title: str = "") -> None:
        """Draw a load case if it has a title, find its reactions, and write its bending moment."""
        board, loads = self.board, arch.loads
        if title:
            sketch = loaded_sketch(arch.forces, title)
            unit_loads = (
                [action.mark("virtual") for action in loads.on(loads.whole)]
                if not arch.forces.case.force.force
                else []
            )
            board.write(replace(sketch, marks=(*sketch.marks, *unit_loads)))
        wanted = [action.value for joint in (arch.first, arch.crown) for action in arch.on_joint(joint)]
        wanted += [*arch.ties.values(), *(arch.forces.values[each.unknown] for each in self.supports)]
        arch.route.find(wanted)
        if "how to cut" not in board.memo:
            board.memo["how to cut"] = True
            board.write(
                f"Cut the rib at x from {arch.first}, and take moments of all that lies left of the cut."
            )
        if isinstance(arch.rib, Parabola):
            self._moments[arch] = [
                (high, self._moment(arch, low, high)) for low, high in self._stretches(arch)
            ]
        elif not any(load.direction[0] for load in loads.spreads):
            board.write(Points(tuple(self._moment_in_words(arch, *each) for each in self._stretches(arch))))

    def _stretches(self, arch: Arch) -> list[tuple[float, float]]:
        """The crown ends one only if something acts there."""
        loads, crown = arch.loads, self.structure.joints[arch.crown][0]
        ends = [x for load in loads.spreads for x in load_range(arch.structure, load)]
        acts = loads.standing(crown) or arch.on_joint(arch.crown) or any(math.isclose(x, crown) for x in ends)
        return list(pairwise(x for x in loads.breaks() if acts or x != crown))

    def _symbol(self, arch: Arch, kind: Kind, stretch: str = "") -> str:
        case = arch.forces.case
        index = ",".join(filter(None, (case.suffix * case.is_one_of_several, stretch)))
        return (LETTERS[kind] if case.force.force else LETTERS[kind].lower()) + f"_{{{index}}}" * bool(index)

    def _range(self, low: float, high: float) -> str:
        left = self.real.loads.left
        return f"{printing.number(low - left)} < x < {printing.quantity(high - left, self.board.length)}"

    def _moment(self, arch: Arch, low: float, high: float) -> Expression:
        left, stretches = arch.loads.left, self._stretches(arch)
        edge = low + min(1e3 * arch.loads.gap, (high - low) / 2)
        formula = total(moment_terms(arch, edge, self.board.memo["rib's height"], lambda x: X - (x - left)))
        letter = "abcdefghijklmnopqrstuvwxyz"[stretches.index((low, high)) % 26] * (len(stretches) > 1)
        symbol = f"{self._symbol(arch, 'moment', letter)}(x)"
        return self.board.let(symbol, formula, arch.board.moment, heading=self._range(low, high))

    def _moment_and_push(self, arch: Arch, low: float, high: float) -> tuple[Polynomial, float]:
        """Under no sideways distributed load, the moment is a polynomial in x less the push times y."""
        left, base = self.structure.joints[arch.first]
        part = arch.loads.left_of(low, "after")
        push = total(
            each.component((1.0, 0.0)) for each in (*arch.holding(part), *arch.loads.points_on(part))
        ).number
        shares = (0.1, 0.4, 0.6, 0.9) if arch.loads.spreads else (0.1, 0.9)
        xs = [low + (high - low) * share for share in shares]
        moments = [force_at(arch, "moment", x, part) + push * (arch.rib.height(x) - base) for x in xs]
        noise = 1e-8 * max(*map(abs, moments), abs(push) * self.structure.size)
        # It is trimmed about the stretch's own start, where a short stretch magnifies no round-off.
        local = poly.trim(poly.through([x - low for x in xs], moments), high - low, 1e-3 * noise)
        return poly.trim(poly.shift(local, left - low), high - left, noise), push

    def _moment_in_words(self, arch: Arch, low: float, high: float) -> str:
        """On a circle y is no polynomial, so it stays a letter."""
        rest, push = self._moment_and_push(arch, low, high)
        text = printing.polynomial(rest) if any(rest) or not push else ""
        if push:
            sign = (" − " if push > 0 else " + ") if text else "−" * (push > 0)
            text += sign + printing.number(abs(push)) * (abs(push) != 1) + "y"
        return f"For {self._range(low, high)}, {self._symbol(arch, 'moment')}(x) = {text}"

    def _reaches(self, arches: Sequence[Arch], members: Sequence[Member]) -> list[Reach]:
        breaks = distinct((x for arch in arches for x in arch.loads.breaks()), self.real.loads.gap)
        crown = self.structure.joints[self.real.crown][0]
        every = (Reach(self.halves[low + high > 2 * crown], low, high) for low, high in pairwise(breaks))
        return [reach for reach in every if reach.member in members]

    def in_members(self, pairs: Sequence[Pair]) -> list[Expression]:
        tables = []
        for kind in KINDS:
            strained = deforming(self.board, kind, self.letters)
            if halves := [half for half in self.halves if half in strained]:
                tables.append(self._in_rib(kind, pairs, halves))
            if ties := [tie for tie in self.real.ties if tie in strained]:
                tables.append(self._in_ties(pairs, ties))
        return [total(table[index] for table in tables) for index in range(len(pairs))]

    def _in_rib(self, kind: Kind, pairs: Sequence[Pair], halves: Sequence[Member]) -> list[Expression]:
        rib, secants = self.real.rib, [self.structure.section(half).secant for half in halves]
        if kind == "moment" and isinstance(rib, Parabola) and all(secants):
            return self._integrated(pairs, halves)
        is_pushed = any(load.direction[0] for arch in _arches_in(pairs) for load in arch.loads.spreads)
        if kind == "moment" and isinstance(rib, Circle) and not any(secants) and not is_pushed:
            return self._round_circle(rib, pairs, halves)
        return self._summed(kind, pairs, halves)

    def _round_circle(self, rib: Circle, pairs: Sequence[Pair], halves: Sequence[Member]) -> list[Expression]:
        stiffness = Stiffness(self.board, "moment", halves, self.letters)
        integrals = CircleIntegrals(self.board, rib, self.structure.joints[self.real.first], stiffness)
        reaches = self._reaches(_arches_in(pairs), halves)

        def moments(arch: Arch) -> Moments:
            terms: dict[Reach, Terms] = {}
            for low, high in self._stretches(arch):
                rest, push = self._moment_and_push(arch, low, high)
                inside = (reach for reach in reaches if low < (reach.low + reach.high) / 2 < high)
                terms |= dict.fromkeys(inside, integrals.in_angle(rest, -push))
            return Moments(self._symbol(arch, "moment"), terms, arch.forces.case.force)

        cases = {arch: moments(arch) for arch in _arches_in(pairs)}
        return integrals.work([(cases[virtual], cases[real]) for virtual, real in pairs])

    def _tabulated(
        self, pairs: Sequence[Pair], systems: dict[Arch, System], stiffness: Stiffness
    ) -> list[Expression]:
        found: list[Expression] = []
        for virtual, group in groupby(pairs, lambda pair: pair[0]):
            reals = [systems[real] for _, real in group]
            found += tabulate(self.board, systems[virtual], reals, list(systems[virtual].forces), stiffness)
        return found

    def _integrated(self, pairs: Sequence[Pair], halves: Sequence[Member]) -> list[Expression]:
        self.board.write(
            "The rib's I grows as the secant of its slope, just as ds does. "
            "So ds/EI is dx over the crown's EI, and each integral is of a polynomial."
        )
        arches, left = _arches_in(pairs), self.real.loads.left
        strands = {
            Strand(member, self.real.first, low - left, high - left, member.name): (low + high) / 2
            for member, low, high in self._reaches(arches, halves)
        }
        systems = {
            arch: System(
                self._symbol(arch, "moment"),
                {
                    strand: next(m for end, m in self._moments[arch] if x < end)
                    for strand, x in strands.items()
                },
                arch.forces.case.force,
            )
            for arch in arches
        }
        return self._tabulated(pairs, systems, Stiffness(self.board, "moment", halves, self.letters))

    def _in_ties(self, pairs: Sequence[Pair], ties: Sequence[Member]) -> list[Expression]:
        strands = [Strand(tie, tie.start, 0.0, self._chord(tie), tie.name) for tie in ties]
        systems = {
            arch: System(
                self._symbol(arch, "axial"),
                {each: arch.ties[each.member] for each in strands},
                arch.forces.case.force,
            )
            for arch in _arches_in(pairs)
        }
        return self._tabulated(pairs, systems, Stiffness(self.board, "axial", ties, self.letters))

    def _chord(self, member: Member) -> float:
        return math.dist(*(self.structure.joints[joint] for joint in member.span))

    def _column(self, arch: Arch, kind: Kind) -> Column:
        if (arch, kind) not in self._columns:
            parts = [arch.loads.left_of(x, "after") for x in arch.loads.breaks()[:-1]]
            scale = max(abs(value.number) for value in arch.forces.values.values() if value.is_known)

            @cache
            def value(at: Station) -> float:
                found = force_at(arch, kind, at.x, [part for part in parts if part.end < at.x][-1])
                return found if abs(found) > 1e-11 * scale else 0.0

            unit = arch.board.moment if kind == "moment" else arch.board.force
            self._columns[arch, kind] = Column(self._symbol(arch, kind), unit, value)
        return self._columns[arch, kind]

    def _summed(self, kind: Kind, pairs: Sequence[Pair], halves: Sequence[Member]) -> list[Expression]:
        board = self.board
        if kind == "axial":
            board.write("The rib has an area, so its shortening counts as well.")
        stiffness = Stiffness(board, kind, halves, self.letters)
        secant = [half for half in halves if kind == "moment" and self.structure.section(half).secant]
        if secant:
            board.write(
                "Where I grows as the secant of the slope, each length of rib counts as its horizontal run."
            )

        def share(member: Member, at: Station) -> float:
            return (
                at.length
                * (at.tangent[0] if member in secant else 1.0)
                / expression(stiffness.divisor(member)).number
            )

        length = "Δx" if len(secant) == len(halves) else "Δs"
        weight = Weight(length, board.length, share)
        if stiffness.heading:
            weight = Weight(f"{length}/{stiffness.over}", stiffness.unit(LENGTH), share)
        lever = Dimension(length=2 * (kind == "moment") + 1)
        products = [
            Product(
                self._column(virtual, kind),
                self._column(real, kind),
                stiffness.unit(virtual.forces.case.force.times(real.forces.case.force).times(lever)),
            )
            for virtual, real in pairs
        ]
        reaches, over = self._reaches(_arches_in(pairs), halves), stiffness.over * (not stiffness.heading)
        return list(map(stiffness.finished, summed(board, CAPTIONS[kind], reaches, weight, products, over)))

    def through_temperature(self, virtual: Arch) -> Expression:
        changed = changed_members(self.structure, LengthChange)
        terms = [
            pull * growth
            for tie, pull in virtual.ties.items()
            if tie in changed and pull.number
            for growth in growths(self.board, tie)
        ]
        terms += self._through_growth(virtual, [half for half in self.halves if half in changed])
        bends = {half: curvature(self.board, half) for half in changed_members(self.structure, Gradient)}
        if bent := [half for half in self.halves if bends.get(half)]:
            board, crown = self.board, self.structure.joints[self.real.crown][0]
            per_length = Dimension(length=-1)
            bend = Column(
                "κ",
                board.units.unit(per_length),
                lambda at: total([bends[self.halves[at.x > crown]] or 0]).number,
            )
            product = Product(
                self._column(virtual, "moment"),
                bend,
                board.units.unit(virtual.forces.case.force.times(LENGTH)),
            )
            weight = Weight("Δs", board.length, lambda member, at: at.length)
            terms += summed(
                board, "Work through the gradient", self._reaches([virtual], bent), weight, [product]
            )
        return total(terms)

    def _through_growth(self, virtual: Arch, halves: Sequence[Member]) -> Iterator[Expression]:
        """A piece of rib that grows keeps its shape, so only the pull along its chord does work."""
        board, case = self.board, virtual.forces.case
        if halves and "how a rib grows" not in board.memo:
            board.memo["how a rib grows"] = True
            board.write(
                "A rib that grows by a strain ε keeps its shape, so the work is ε∫n ds. "
                "Between two loads, that integral is the pull in x times the run, "
                "plus the pull in y times the rise."
            )
        strains = {half: self._strain(half) for half in halves}
        for _, group in groupby(self._reaches([virtual], halves), lambda reach: strains[reach.member].number):
            reaches = list(group)
            formula = total(term for reach in reaches for term in self._pull_times_chord(virtual, reach))
            if not formula.number:
                continue
            where = (
                "" if len({each.number for each in strains.values()}) == 1 else f",{reaches[0].member.name}"
            )
            unit = board.units.unit(case.force.times(LENGTH))
            yield strains[reaches[0].member] * board.let(f"∫n_{{{case.suffix}{where}}} ds", formula, unit)

    def _pull_times_chord(self, arch: Arch, reach: Reach) -> Iterator[Expression]:
        part = arch.loads.left_of(reach.low, "after")
        actions = [*arch.holding(part), *arch.loads.points_on(part)]
        steps = reach.high - reach.low, arch.rib.height(reach.high) - arch.rib.height(reach.low)
        for line, step in zip(((1.0, 0.0), (0.0, 1.0)), steps, strict=True):
            push = total(action.component(line) for action in actions)
            if push.number and abs(step) > arch.loads.gap:
                yield -(push * written(step))

    def _strain(self, half: Member) -> Value:
        board = self.board
        if ("strain", half) not in board.memo:
            changes = [
                x for x in self.structure.loads if isinstance(x, LengthChange) and x.member == half.name
            ]
            terms = [heat_strain(board, half, change.heat) for change in changes if change.heat]
            terms += [fraction(change.too_long, self._chord(half)) for change in changes if change.too_long]
            board.memo["strain", half] = board.let(f"ε_{{{half.name}}}", total(terms), heading="Free strain")
        found: Value = board.memo["strain", half]
        return found


def _arches_in(pairs: Sequence[Pair]) -> list[Arch]:
    return list(dict.fromkeys(arch for pair in pairs for arch in pair))
