"""Judging the rows of working, each from the student's own cells above it.

A row does not say what it is. At each joint its cells are either balancing moments or carry-overs, or the row
is a running total. Several readings are followed down the table, and the one with the fewest faults is kept.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from grader.marking.reading.tables.cells import Entry
from grader.marking.results import Diagnosis
from grader.marking.tables.asked import Reminder

from . import faults
from .columns import Distribution, Pins

#: How many readings are followed at once.
_READINGS_KEPT = 5
#: Past this many faults, looking for a kinder reading is slow and changes little.
HOPELESS = 10
#: A missing carry-over is a likelier explanation than a cell that is wrong. At a pin it is less likely than
#: that the student used 3EI/L.
_MISSED_COST, _MISSED_AT_A_PIN_COST = 0.25, 0.75
#: Few people write running totals or net changes, so any other reading that fits as well is preferred.
_UNUSUAL_COST = 0.01
#: Up to this many times a negligible moment, a last carry-over that is left out is only an early stop.
_SMALL = 5

#: A row of working, with clockwise positive. An empty cell, or a zero, is None.
StepRow = Sequence[Entry | None]


class Checked(NamedTuple):
    step: int
    column: int
    #: None if the cell is right.
    fault: Diagnosis | None


class Owed(NamedTuple):
    """Half of a balancing moment, which has not yet been carried over."""

    amount: float
    step: int


class Progress(NamedTuple):
    """One reading of the rows so far."""

    totals: tuple[float, ...]
    #: For each joint, what has been written at it since it was last balanced.
    arrived: tuple[float, ...]
    owed: tuple[tuple[Owed, ...], ...]
    checked: tuple[Checked, ...] = ()
    #: About 1 for each fault, and less for one that has a precise explanation.
    cost: float = 0.0
    last_balance: int = 0
    #: Whether a carry-over has been written in the same row as its balancing moment.
    carries_at_once: bool = False
    #: The latest step from which anything has been carried over.
    last_carried: int = 0


@dataclass(frozen=True)
class Working:
    """What the student set out with, and the rules that follow from it."""

    distribution: Distribution
    #: The pinned ends that take no carry-over, because their members were given 3EI/L.
    modified: Pins
    factors: Sequence[float]
    #: How far each factor was rounded. A student may well have worked with the exact one.
    factor_errors: Sequence[float]
    share: float
    #: One unit in the last place that the working is given to.
    rounding: float

    @property
    def negligible(self) -> float:
        """A moment this small may be left undistributed."""
        return self.share * self.distribution.scale

    def matches(self, entry: Entry | None, expected: float, slack: float = 0.0) -> bool:
        """Allowing for rounding in the last place that was typed, unless that place is too coarse."""
        if entry is None:
            return abs(expected) <= self.negligible / 2
        rounding = max(min(entry.last_place, 2 * self.negligible), self.negligible / 20)
        return abs(entry.value - expected) <= max(self.share * abs(expected), rounding) + slack

    def follow(self, start: Sequence[float], rows: Sequence[StepRow]) -> Progress:
        arrived = tuple(
            sum(start[i] for i in joint.columns) - joint.couple for joint in self.distribution.joints
        )
        readings = [Progress(tuple(start), arrived, ((),) * len(start))]
        for step, row in enumerate(rows, 1):
            if any(row):
                found = [after for before in readings for after in self._readings_of(before, step, row)]
                distinct = {after[:3]: after for after in sorted(found, key=lambda each: -each.cost)}
                readings = sorted(distinct.values(), key=_promise)
                del readings[_READINGS_KEPT if readings[0].cost < HOPELESS else 1 :]
        return min((self._finished(each) for each in readings), key=lambda each: each.cost)

    def excess(self, totals: Sequence[float], joint: int) -> float:
        """How far a joint is out of balance."""
        found = self.distribution.joints[joint]
        return sum(totals[index] for index in found.columns) - found.couple

    def left_over(self, progress: Progress) -> float:
        """The largest moment that has still to be balanced or carried over."""
        joints = self.distribution.joints
        # What a faulty balance left behind is a mistake of its own, and not a reason for more steps.
        unbalanced = (
            min(self.excess(progress.totals, number), progress.arrived[number], key=abs)
            for number, joint in enumerate(joints)
            if joint.is_free
        )
        owed = (
            sum(each.amount for each in due) for i, due in enumerate(progress.owed) if i not in self.modified
        )
        return max(map(abs, (*unbalanced, *owed)))

    def _readings_of(self, before: Progress, step: int, row: StepRow) -> Iterator[Progress]:
        joints = self.distribution.joints
        written = {number for number, joint in enumerate(joints) if any(row[i] for i in joint.columns)}
        balances = {number: self._balance(before, row, number) for number in written}
        free = frozenset(number for number in written if joints[number].is_free)
        fitting = {number for number in free if not any(each.fault for each in balances[number])}
        carried = {
            n
            for n in written
            if all(self._settles(row[i], before.owed[i]) for i in joints[n].columns if row[i])
        }
        likely = frozenset(fitting - carried)
        choices = [
            likely,
            *(likely ^ {number} for number in sorted(written)),
            free,
            frozenset(fitting),
            *(frozenset([number]) for number in sorted(fitting)),
            frozenset(),
        ]
        for released in dict.fromkeys(choices):
            yield self._after(before, step, row, {number: balances[number] for number in sorted(released)})
        yield from self._as_running_total(before, step, row)
        for excess in ([self.excess(before.totals, number) for number in range(len(joints))], before.arrived):
            yield from self._as_net_changes(before, step, row, excess)

    def _balance(self, before: Progress, row: StepRow, number: int) -> list[Checked]:
        """The joint's cells, if they are balancing moments. Their step is not filled in."""
        joint = self.distribution.joints[number]

        def wrong_cells(excess: float) -> list[int]:
            return [
                index
                for index in joint.columns
                if not self.matches(
                    row[index], -self.factors[index] * excess, self.factor_errors[index] * abs(excess)
                )
            ]

        # People balance either everything at the joint, or only what has arrived since its last balance.
        excess = min(
            (self.excess(before.totals, number), before.arrived[number]), key=lambda e: len(wrong_cells(e))
        )
        wrong = wrong_cells(excess)
        why = None
        if wrong:
            shared = sum(entry.value for index in joint.columns if (entry := row[index]))
            if not joint.is_free:
                why = faults.FIXED_END_BALANCED
            elif all(row[i] and self.matches(row[i], self.factors[i] * excess) for i in wrong):
                why = faults.BALANCE_SIGN
            elif joint.couple and any(not wrong_cells(excess + times * joint.couple) for times in (1, 2)):
                why = faults.COUPLE
            elif len(wrong) > 1 and self.matches(Entry(None, (shared,)), -excess):
                why = faults.SHARES
            else:
                why = faults.BALANCE
        return [Checked(0, i, why if i in wrong else None) for i in joint.columns if row[i] or i in wrong]

    def _settles(self, entry: Entry | None, owed: tuple[Owed, ...]) -> tuple[Owed, ...] | None:
        """Which of the amounts owed to an end this cell carries over: all of them, some in a run, or one."""
        runs = [run for order in (owed[::-1], owed) for run in accumulate((each,) for each in order)]
        for run in (owed, *runs, *((each,) for each in owed)):
            if run and self.matches(entry, sum(each.amount for each in run)):
                return run
        return None

    def _after(
        self, before: Progress, step: int, row: StepRow, released: dict[int, list[Checked]]
    ) -> Progress:
        """With balancing moments at the released joints, and carry-overs everywhere else."""
        columns, owed, arrived = self.distribution.columns, list(before.owed), list(before.arrived)
        checked = [each._replace(step=step) for cells in released.values() for each in cells]
        at_once, last_carried = before.carries_at_once, before.last_carried
        for number in released:
            arrived[number] = 0.0
            for index in self.distribution.joints[number].columns:
                if (entry := row[index]) and (far := columns[index].far) is not None:
                    owed[far] = (*owed[far], Owed(entry.value / 2, step))
        for index, (column, entry) in enumerate(zip(columns, row, strict=True)):
            if entry and column.joint not in released:
                arrived[column.joint] += entry.value
                settled, fault = self._carry_over(index, entry, owed[index])
                at_once = at_once or any(each.step == step for each in settled)
                last_carried = max([last_carried, *(each.step for each in settled)])
                owed[index] = tuple(each for each in owed[index] if each not in settled)
                checked.append(Checked(step, index, fault))
        return Progress(
            _plus(before.totals, row),
            tuple(arrived),
            tuple(owed),
            (*before.checked, *sorted(checked, key=lambda each: each.column)),
            before.cost + _cost(checked),
            step if released else before.last_balance,
            at_once,
            last_carried,
        )

    def _carry_over(
        self, index: int, entry: Entry, owed: tuple[Owed, ...]
    ) -> tuple[tuple[Owed, ...], Diagnosis | None]:
        if settled := self._settles(entry, owed):
            is_to_a_pin = index in self.modified and not self.matches(entry, 0.0)
            return settled, faults.CARRIED_TO_A_PIN if is_to_a_pin else None
        if max(abs(entry.value), abs(sum(each.amount for each in owed))) <= self.negligible / 2:
            # Moments this small cannot be told from rounding, and change nothing.
            return owed, None
        if not owed or index in self.modified:
            return (), None if self.matches(entry, 0.0) else faults.NOTHING_TO_CARRY
        for times, fault in ((-1, faults.CARRIED_SIGN), (2, faults.CARRIED_WHOLE)):
            if self.matches(entry, times * owed[-1].amount):
                return owed[-1:], fault
        return owed[-1:], faults.CARRIED

    def _as_running_total(self, before: Progress, step: int, row: StepRow) -> Iterator[Progress]:
        right = [self.matches(entry, total) for entry, total in zip(row, before.totals, strict=True)]
        agreeing = sum(each for each, entry in zip(right, row, strict=True) if entry)
        if step > 1 and agreeing > 2 * right.count(False):
            wrong = [Checked(step, index, faults.ADDING) for index, each in enumerate(right) if not each]
            yield before._replace(
                totals=_plus((0.0,) * len(row), row),
                checked=(*before.checked, *wrong),
                cost=before.cost + _cost(wrong) + _UNUSUAL_COST,
            )

    def _as_net_changes(
        self, before: Progress, step: int, row: StepRow, excess: Sequence[float]
    ) -> Iterator[Progress]:
        """Every joint is balanced at once, and each cell holds its balancing moment plus its carry-over."""
        columns = self.distribution.columns
        balance, rounded = [], []
        for column, factor, error in zip(columns, self.factors, self.factor_errors, strict=True):
            balance.append(-factor * excess[column.joint])
            rounded.append((error + self.share * factor / 2) * abs(excess[column.joint]))
        checked, arrived = [], [0.0] * len(excess)
        for index, (column, entry) in enumerate(zip(columns, row, strict=True)):
            far = None if index in self.modified else column.far
            carried, slack = (0.0, 0.0) if far is None else (balance[far] / 2, rounded[far] / 2)
            is_right = self.matches(
                entry, balance[index] + carried, slack + rounded[index] + self.rounding / 2
            )
            arrived[column.joint] += carried
            if entry or not is_right:
                checked.append(Checked(step, index, None if is_right else faults.NET_CHANGE))
        if sum(bool(each.fault) for each in checked) <= len(checked) / 2:
            yield Progress(
                _plus(before.totals, row),
                tuple(arrived),
                before.owed,
                (*before.checked, *checked),
                before.cost + _cost(checked) + _UNUSUAL_COST,
                last_balance=step,
                carries_at_once=True,
                last_carried=step,
            )

    def _finished(self, progress: Progress) -> Progress:
        """With a fault for each end that was owed a carry-over, and passed by."""
        pins, owed, missed = self.distribution.pins, list(progress.owed), []
        passed_by = {index: due for index in range(len(owed)) if (due := self._overdue(progress, index))}
        only_pins = passed_by.keys() <= pins.keys()
        taken = {(each.step, each.column) for each in progress.checked}
        for index, due in passed_by.items():
            step = max(due, key=lambda each: abs(each.amount)).step + (not progress.carries_at_once)
            while (step, index) in taken:
                step += 1
            missed.append(
                Checked(step, index, faults.NOT_CARRIED_TO_A_PIN if only_pins else faults.NOT_CARRIED)
            )
            owed[index] = tuple(each for each in owed[index] if each not in due)
        checked = sorted([*progress.checked, *missed], key=lambda each: each[:2])
        cost = progress.cost + (_MISSED_AT_A_PIN_COST if only_pins else _MISSED_COST) * len(missed)
        return progress._replace(owed=tuple(owed), checked=tuple(checked), cost=cost)

    def _overdue(self, progress: Progress, index: int) -> list[Owed]:
        """The table may end on a balance. Whether that is too soon is decided from what is left over."""
        distribution = self.distribution
        due = [each for each in progress.owed[index] if abs(each.amount) > self.negligible / 2]
        last = [each for each in due if each.step == progress.last_balance]
        is_small = abs(sum(each.amount for each in last)) <= _SMALL * self.negligible
        ends_on_a_balance = 0 < progress.last_carried < progress.last_balance
        if distribution.joints[distribution.columns[index].joint].is_free and (is_small or ends_on_a_balance):
            due = [each for each in due if each not in last]
        is_large = abs(sum(each.amount for each in due)) > self.negligible + self.rounding
        return due if is_large and index not in self.modified else []


def _promise(reading: Progress) -> tuple[float, float]:
    """Small numbers fit many readings. Of those, the likeliest leaves the least to be carried over."""
    return reading.cost, sum(abs(each.amount) for owed in reading.owed for each in owed)


def _plus(totals: Sequence[float], row: StepRow) -> tuple[float, ...]:
    return tuple(total + entry.value if entry else total for total, entry in zip(totals, row, strict=True))


def _cost(checked: Sequence[Checked]) -> float:
    return sum(1.0 if isinstance(each.fault, Reminder) else 0.7 for each in checked if each.fault)
