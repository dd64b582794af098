"""Judging a whole table: its factors, its fixed-end moments, its working and its final moments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.core.caching import cached_property
from grader.marking.diagnosis import NEAR
from grader.marking.reading.tables.cells import Entry, FilledTable
from grader.marking.results import FOLLOW_THROUGH, FOLLOWS_AN_ANSWER, Diagnosis
from grader.marking.tables.asked import Earlier, JudgedCell, Judgement, Result
from grader.marking.tables.closeness import is_within, near_miss
from grader.marking.tables.following import CellsAsParts
from grader.mechanics import queries as q
from grader.problem.parts import Part
from grader.problem.tables import MAX_STEPS, step_name
from grader.problem.variants import Variant

from . import faults
from .columns import Distribution, Pins, distribution_of
from .layout import FACTORS, FINAL, FIXED_END
from .opening import (
    FACTOR_ROUNDING,
    Cells,
    is_right_factor,
    is_right_moment,
    meant_fixed_end_moments,
    ways_with_pins,
)
from .steps import HOPELESS, Working

#: The share of the credit for each part of the table.
_WEIGHTS = {FACTORS: 0.2, FIXED_END: 0.2, FINAL: 0.3}
_WORKING_WEIGHT = 0.3
#: Stopping too soon loses at least this share of the working's credit.
_LEAST_UNFINISHED = 0.1


def judge(variant: Variant, part: Part, typed: FilledTable, earlier: Earlier) -> Judgement:
    distribution, share = distribution_of(variant.analysis), part.tolerance.relative
    stated = -1 if typed.typed.choice else 1
    best = _best_reading(distribution, typed, share, stated)
    if not best.has_right_moments and _could_end_right(distribution, _row(typed, FINAL, -stated), share):
        other = _best_reading(distribution, typed, share, -stated)
        best = other if other.has_right_moments else best
    queries = [query for query, _, _ in best.quantities()]
    cells = best.cells(CellsAsParts(variant, part, queries, earlier))
    right = {cell.position: cell.is_right for cell in cells}
    results = [
        Result(query, entry.answer, right.get(at, True), is_approximate=at[0] == FINAL)
        for query, at, entry in best.quantities()
    ]
    return Judgement(cells if best.sense == stated else list(_in_the_other_convention(typed, cells)), results)


def _could_end_right(distribution: Distribution, finals: Cells, share: float) -> bool:
    values = [entry.value if entry else 0.0 for entry in finals]
    return is_within(
        values, [each.final for each in distribution.columns], 0.0, NEAR * share * distribution.scale
    )


def _best_reading(distribution: Distribution, typed: FilledTable, share: float, sense: int) -> _Reading:
    readings = []
    for pins in ways_with_pins(distribution, _row(typed, FACTORS, 1), share):
        readings.append(_Reading(distribution, typed, share, sense, pins))
        if readings[-1].is_right:
            return readings[-1]
        if len(readings) > 1 and min(reading.progress.cost for reading in readings) > HOPELESS:
            break
    return min(readings, key=lambda reading: reading.progress.cost)


def _row(typed: FilledTable, name: str, sense: int) -> Cells:
    """With clockwise positive."""
    entries = (typed.entries.get((name, column)) for column in range(len(typed.typed.layout.columns)))
    return [
        each and Entry(each.answer._replace(value=sense * each.value), (sense * each.value,), each.last_place)
        for each in entries
    ]


def _in_the_other_convention(typed: FilledTable, cells: Sequence[JudgedCell]) -> Iterator[JudgedCell]:
    """The sign is wrong in the first row that has a moment, and the final moments follow from that."""
    signed = [cell for cell in cells if cell.position in typed.entries and typed.entries[cell.position].value]
    first = FIXED_END if any(cell.position[0] == FIXED_END for cell in signed) else FINAL
    for cell in cells:
        if cell in signed and cell.position[0] in (FIXED_END, FINAL):
            why = faults.OTHER_CONVENTION if cell.position[0] == first else faults.FOLLOWS
            yield cell._replace(is_right=False, diagnosis=why)
        else:
            yield cell


class _Reading:
    """The table, read with one sign convention and one way of treating the pinned ends."""

    def __init__(
        self, distribution: Distribution, typed: FilledTable, share: float, sense: int, pins: Pins
    ) -> None:
        self.distribution, self.share, self.sense, self.pins = distribution, share, sense, pins
        self.factors, self.starts, self.finals = (
            _row(typed, FACTORS, 1),
            _row(typed, FIXED_END, sense),
            _row(typed, FINAL, sense),
        )
        self.true_factors = distribution.factors(pins)
        self.true_starts = meant_fixed_end_moments(distribution, self.starts, share)
        self.indexes = range(len(distribution.columns))
        own = [
            entry.value
            if (entry := self.factors[i]) and not self._needs_no_factor(i)
            else self.true_factors[i]
            for i in self.indexes
        ]
        errors = [
            abs(a - b) if abs(a - b) <= FACTOR_ROUNDING else 0.0
            for a, b in zip(own, self.true_factors, strict=True)
        ]
        # With no fixed-end moments at all, the working is judged from the right ones.
        self.start = (
            [entry.value if entry else 0.0 for entry in self.starts] if any(self.starts) else self.true_starts
        )
        steps = (_row(typed, step_name(number), sense) for number in range(1, typed.typed.steps + 1))
        self.steps = [[entry if entry and entry.value else None for entry in row] for row in steps]
        places = [entry.last_place for row in self.steps for entry in row if entry]
        rounding = min([*places, share * distribution.scale]) if places else 0.0
        self.working = Working(distribution, pins, own, errors, share, rounding)
        self.progress = self.working.follow(self.start, self.steps)

    def _needs_no_factor(self, index: int) -> bool:
        """A pin that was released in the fixed-end moments is never balanced, so 0 will do for its factor."""
        entry, distribution = self.factors[index], self.distribution
        if index not in self.pins or (entry and entry.value):
            return False
        return is_right_moment(distribution, self.starts[index], distribution.pins[index], self.share)

    def _has_factor(self, index: int) -> bool:
        return self._needs_no_factor(index) or is_right_factor(
            self.factors[index], self.true_factors[index], self.share
        )

    def _has_start(self, index: int) -> bool:
        return is_right_moment(self.distribution, self.starts[index], self.true_starts[index], self.share)

    @cached_property
    def _has_a_fault(self) -> bool:
        """Whether something that was written above the final moments is wrong."""
        return (
            any(each.fault for each in self.progress.checked)
            or any(self.factors[index] and not self._has_factor(index) for index in self.indexes)
            or (any(self.starts) and not all(map(self._has_start, self.indexes)))
        )

    @cached_property
    def _is_settled(self) -> bool:
        """Whether the student went on for as long as the instructions ask."""
        working = self.working
        return working.left_over(self.progress) <= working.negligible + working.rounding

    def _final(self, index: int) -> tuple[bool, Diagnosis | None]:
        entry, columns = self.finals[index], self.distribution.columns
        true, total, value = columns[index].final, self.progress.totals[index], entry.value if entry else 0.0
        if is_within([value], [true], 0.0, self.share * max(abs(column.final) for column in columns)):
            return entry is not None or not true, None
        if entry is None:
            return False, None
        if not self.working.matches(entry, total):
            is_near = not self._has_a_fault and abs(value - true) <= self.working.negligible
            return is_near, None if is_near else near_miss([value], [total], self.share) or (
                faults.ADDING if any(map(any, self.steps)) else None
            )
        if self._has_a_fault:
            has_working = any(map(any, self.steps)) or self._is_settled
            return False, faults.FOLLOWS if has_working and value else None
        if not self._is_settled:
            return False, faults.TOO_SOON
        is_near = abs(value - true) <= NEAR * self.working.negligible
        return is_near, None if is_near else faults.TOO_ROUGH

    @cached_property
    def _has_finals(self) -> bool:
        return all(self._final(index)[0] for index in self.indexes)

    @cached_property
    def has_right_moments(self) -> bool:
        return self._has_finals and all(map(self._has_start, self.indexes))

    @cached_property
    def is_right(self) -> bool:
        has_factors = all(map(self._has_factor, self.indexes))
        return self.has_right_moments and has_factors and not self._has_a_fault and not self._unfinished

    @cached_property
    def _unfinished(self) -> float:
        """The share of the working that is missing. It is 0 if the working reaches the final moments."""
        columns, negligible = self.distribution.columns, self.working.negligible
        reaches = all(
            abs(a - b.final) <= NEAR * negligible for a, b in zip(self.progress.totals, columns, strict=True)
        )
        if self._is_settled or (reaches and self._has_finals):
            return 0.0
        at_first = self.working.left_over(self.working.follow(self.start, []))
        return min(
            max(self.working.left_over(self.progress) / (at_first or negligible), _LEAST_UNFINISHED), 1.0
        )

    def quantities(self) -> Iterator[tuple[q.Query, tuple[str, int], Entry]]:
        """The filled cells that could also be asked alone. Final moments with sway prevented could not."""
        for index, column in enumerate(self.distribution.columns):
            if column.end is None:
                continue
            if entry := self.factors[index]:
                yield q.DistributionFactor(column.end), (FACTORS, index), entry
            if entry := self.starts[index]:
                yield q.FixedEndMoment(column.end), (FIXED_END, index), entry
            if (entry := self.finals[index]) and not self.distribution.sways:
                yield q.EndMoment.on(column.end), (FINAL, index), entry

    def cells(self, as_parts: CellsAsParts) -> list[JudgedCell]:
        named = {
            at: as_parts.diagnose(Result(query, entry.answer, False))
            for query, at, entry in self.quantities()
            if at[0] != FINAL and not (self._has_factor if at[0] == FACTORS else self._has_start)(at[1])
        }
        factors = [(self._has_factor(i), self._why_factor(i, named)) for i in self.indexes]
        starts = [(self._has_start(i), self._why_start(i, named)) for i in self.indexes]
        finals = list(map(self._final, self.indexes))
        is_worked_out = [0 < factor < 1 for factor in self.true_factors]
        return [
            *_weighted(
                FACTORS, self.factors, factors, is_worked_out if any(is_worked_out) else self.true_factors
            ),
            *_weighted(FIXED_END, self.starts, starts, self.true_starts),
            *self._working_cells(),
            *_weighted(FINAL, self.finals, finals, [column.final for column in self.distribution.columns]),
        ]

    def _why_factor(self, index: int, named: dict[tuple[str, int], Diagnosis | None]) -> Diagnosis | None:
        column = self.distribution.columns[index]
        joint = self.distribution.joints[column.joint]
        if not self.factors[index]:
            return None
        if not self.true_factors[index]:
            return faults.FACTOR_OF_AN_OVERHANG if joint.is_free else faults.FACTOR_AT_A_FIXED_END
        whys = [named.get((FACTORS, other)) for other in joint.columns]
        adds_up = abs(sum(self.working.factors[other] for other in joint.columns) - 1) <= 2 * FACTOR_ROUNDING
        if adds_up and any(why and why.mistake == FOLLOW_THROUGH for why in whys):
            return FOLLOWS_AN_ANSWER
        return named.get((FACTORS, index)) or faults.FACTOR

    def _why_start(self, index: int, named: dict[tuple[str, int], Diagnosis | None]) -> Diagnosis | None:
        entry, why = self.starts[index], named.get((FIXED_END, index))
        if entry is None or (why and why.mistake == FOLLOW_THROUGH):
            return why
        if is_right_moment(self.distribution, entry, -self.true_starts[index], self.share):
            return faults.FIXED_END_SIGN
        return why or near_miss(entry.values, [self.true_starts[index]], self.share) or faults.FIXED_END

    def _working_cells(self) -> Iterator[JudgedCell]:
        """A right cell that is too small to matter has no weight, so that extra rows cannot hide a fault."""
        checked = self.progress.checked
        sizes = [
            abs(entry.value) if not each.fault and (entry := self.steps[each.step - 1][each.column]) else None
            for each in checked
        ]
        counted = [size is None or size > self.working.negligible for size in sizes]
        weight = _WORKING_WEIGHT * (1 - self._unfinished) / max(sum(counted), 1)
        for each, counts in zip(checked, counted, strict=True):
            yield JudgedCell(
                (step_name(min(each.step, MAX_STEPS)), each.column),
                not each.fault,
                each.fault,
                weight * counts,
            )
        if self._unfinished:
            last = max((each.step for each in checked), default=0)
            joints = self.distribution.joints
            free = (number for number, joint in enumerate(joints) if joint.is_free)
            worst = joints[
                max(free, key=lambda number: abs(self.working.excess(self.progress.totals, number)))
            ]
            position = step_name(min(last + 1, MAX_STEPS)), worst.columns[0]
            yield JudgedCell(position, False, faults.TOO_SOON, _WORKING_WEIGHT * self._unfinished)


def _weighted(
    name: str, cells: Cells, verdicts: Sequence[tuple[bool, Diagnosis | None]], counts: Sequence[float]
) -> Iterator[JudgedCell]:
    """The row's credit is shared by the cells that need working out. Others count only if they are wrong."""
    weight = _WEIGHTS[name] / max(sum(map(bool, counts)), 1)
    for index, (entry, (is_right, why)) in enumerate(zip(cells, verdicts, strict=True)):
        if entry or not is_right:
            yield JudgedCell(
                (name, index),
                is_right,
                None if is_right else why,
                weight * bool(counts[index] or not is_right),
            )
