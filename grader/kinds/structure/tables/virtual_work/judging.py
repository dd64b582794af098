"""Judging a student's table. Each product and each sum is judged from the student's own cells."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.marking.reading.quantities import Quantity
from grader.marking.reading.tables.cells import Entry, FilledTable
from grader.marking.results import FOLLOW_THROUGH, Diagnosis
from grader.marking.tables.asked import Earlier, JudgedCell, Judgement, Reminder, Result
from grader.marking.tables.closeness import is_within, near_miss
from grader.marking.tables.following import CellsAsParts
from grader.problem.parts import Part
from grader.problem.tables import key_rows
from grader.problem.variants import Variant

from .columns import SUM, SUMMED, Role, WorkTable
from .forces import diagnose_forces, plain_slip, reversed_answer, under_unit_load
from .terms import Term
from .unit_load_used import VIRTUAL_FLOOR, best_fit, right_rows, sampled
from .values import Formulas, filled

_WEIGHTS: dict[Role, float] = {"length": 0.5, "rigidity": 0.5, "real": 2.0, "virtual": 2.0}
#: The sums together count for this share of all the other cells.
_SUM_WEIGHT = 0.2
#: Any cell may be out by this share of the tolerance of the largest cell in its column.
_FLOOR = 0.1

_FOLLOWS_ROW = Diagnosis(
    FOLLOW_THROUGH, "This is worked correctly from your row, but a cell in that row is wrong."
)
_FOLLOWS_COLUMN = Diagnosis(
    FOLLOW_THROUGH, "This is the sum of your column, but a cell in that column is wrong."
)
_PRODUCT = Reminder("arithmetic", "This is not the product of the cells in your row.")
_INTEGRAL = Reminder("arithmetic", "This is not the integral of your functions between the row's limits.")
_ADDING = Reminder("arithmetic", "This is not the sum of your column. Add its cells with their signs.")


class _Reading(NamedTuple):
    """The conventions in which a table was written."""

    #: The rows whose forces both have the other sign. In a frame, either side may be taken as positive.
    turned: frozenset[int]
    #: What the products were multiplied by: 1, unless a common rigidity was divided out after all.
    scale: float


def judge(variant: Variant, part: Part, table: WorkTable, typed: FilledTable, earlier: Earlier) -> Judgement:
    """Each way of reading the table is tried, and the one that leaves the most cells right is kept."""
    judges = (_Judge(part, table, typed, reading) for reading in _readings(part, table, typed))
    best = max(judges, key=lambda each: sum(cell.is_right for cell in each.cells({})))
    return Judgement(best.cells(best.diagnoses(variant, earlier)), best.results(variant))


def _readings(part: Part, table: WorkTable, typed: FilledTable) -> Iterator[_Reading]:
    turned: set[int] = set()
    if table.structure.kind == "frame" and "real" in table.roles:
        column, keys = table.roles.index("real"), key_rows(part.key)
        for row, term in enumerate(table.terms):
            entry = typed.entries.get((term.name, column))
            if entry and any(entry.values) and term.quantity != "axial":
                other = [-value for value in sampled(term, keys[term.name][column])]
                turned |= {row} if is_within(entry.values, other, part.tolerance.relative) else set()
    scales = [1.0]
    if table.has_one_rigidity and table.is_absolute:
        rigidity = table.terms_in("elastic")[0].rigidity
        scales += [1 / rigidity, (12.0 if table.units.is_us else 1000.0) / rigidity]
    for scale in scales:
        yield _Reading(frozenset(), scale)
        if turned:
            yield _Reading(frozenset(_with_virtual_turned_too(part, table, typed, turned)), scale)


def _with_virtual_turned_too(part: Part, table: WorkTable, typed: FilledTable, rows: set[int]) -> set[int]:
    """Of the rows whose real moment has the other sign, those in which the virtual one has it as well."""
    everything = _Judge(part, table, typed, _Reading(frozenset(rows), 1.0))
    return rows & everything.right["virtual"]


class _Judge:
    def __init__(self, part: Part, table: WorkTable, typed: FilledTable, reading: _Reading) -> None:
        self.part, self.table, self.typed, self.reading = part, table, typed, reading
        self.share, keys = part.tolerance.relative, key_rows(part.key)

        def formulas(role: Role) -> Formulas:
            cells = (
                keys[term.name][table.roles.index(role)] if table.has(term, role) else 0.0
                for term in table.terms
            )
            return [tuple(cell) if isinstance(cell, list) else (cell,) for cell in cells]

        self.forces: dict[Role, dict[int, Entry]] = {
            "real": self._forces("real"),
            "virtual": self._forces("virtual"),
        }
        values = {
            role: {row: each.values for row, each in rows.items()} for role, rows in self.forces.items()
        }
        self.sense, virtual = best_fit(table, formulas("virtual"), values["virtual"], self.share)
        self.formulas: dict[Role, Formulas] = {"real": formulas("real"), "virtual": virtual}
        floors: dict[Role, float] = {"real": _FLOOR, "virtual": VIRTUAL_FLOOR}
        self.right = {
            role: right_rows(table, values[role], self.formulas[role], self.share, floor)
            for role, floor in floors.items()
        }
        self._expected = key_rows(filled(table, self.formulas["real"], virtual))

    def _entry(self, name: str, role: Role) -> Entry | None:
        return (
            self.typed.entries.get((name, self.table.roles.index(role))) if role in self.table.roles else None
        )

    def _forces(self, role: Role) -> dict[int, Entry]:
        """By row, with the table's own signs."""
        found = {
            row: entry for row, term in enumerate(self.table.terms) if (entry := self._entry(term.name, role))
        }
        for row in self.reading.turned & found.keys():
            answer = reversed_answer(found[row].answer)
            found[row] = Entry(answer, answer.values)
        return found

    def _scale(self, role: Role) -> float:
        return self.reading.scale if role == "elastic" else 1.0

    def expected(self, name: str, role: Role) -> float:
        return float(self._expected[name][self.table.roles.index(role)]) * self._scale(role)

    def _force_results(self, role: Role) -> dict[int, Result]:
        """With the unit load in its positive direction."""
        is_reversed = role == "virtual" and self.sense < 0
        return {
            row: Result(
                self.table.terms[row].query,
                reversed_answer(entry.answer) if is_reversed else entry.answer,
                row in self.right[role],
            )
            for row, entry in self.forces[role].items()
        }

    def diagnoses(self, variant: Variant, earlier: Earlier) -> dict[tuple[Role, int], Diagnosis | None]:
        """For the wrong forces. This is the slow step, so it is taken for one reading only."""
        table, found = self.table, {}
        as_parts = {"real": CellsAsParts(variant, self.part, [term.query for term in table.terms], earlier)}
        if not table.analysis.stability.degree:
            as_parts["virtual"] = under_unit_load(variant, self.part, table, earlier)
        for role, entries in self.forces.items():
            results = self._force_results(role)
            deep = (
                diagnose_forces(table, results, as_parts[role], slips=role == "real")
                if role in as_parts
                else {}
            )
            for row in entries.keys() - self.right[role]:
                plain = plain_slip(
                    table, table.terms[row], entries[row], self.formulas[role][row], self.share
                )
                found[role, row] = deep.get(row) or plain
        return found

    def cells(self, diagnoses: dict[tuple[Role, int], Diagnosis | None]) -> list[JudgedCell]:
        table, cells = self.table, dict[tuple[str, Role], JudgedCell]()
        for column, role in enumerate(table.roles):
            for row, term in enumerate(table.terms):
                if not table.has(term, role):
                    continue
                if role in self.forces:
                    is_right, why = row in self.right[role], diagnoses.get((role, row))
                elif role in SUMMED:
                    sources: tuple[Role, ...] = (
                        ("length", "real", "rigidity") if role == "elastic" else ("free",)
                    )
                    used = [
                        cells[term.name, each] for each in (*sources, "virtual") if (term.name, each) in cells
                    ]
                    slip = _PRODUCT if term.member.is_bar else _INTEGRAL
                    is_right, why = self._worked(
                        term.name, role, self._own_product(row, role), used, _FOLLOWS_ROW, slip
                    )
                else:
                    is_right, why = self._given(term, role)
                cells[term.name, role] = JudgedCell(
                    (term.name, column), is_right, why, _WEIGHTS.get(role, 1.0)
                )
        summed = [role for role in SUMMED if role in table.roles]
        weight = _SUM_WEIGHT * sum(cell.weight for cell in cells.values()) / len(summed)
        for role in summed:
            used = [cells[term.name, role] for term in table.terms_in(role)]
            is_right, why = self._worked(SUM, role, self._own_sum(role), used, _FOLLOWS_COLUMN, _ADDING)
            cells[SUM, role] = JudgedCell((SUM, table.roles.index(role)), is_right, why, weight)
        return list(cells.values())

    def _given(self, term: Term, role: Role) -> tuple[bool, Diagnosis | None]:
        """A cell that comes straight from the statement, such as a length."""
        entry, expected = self._entry(term.name, role), [self.expected(term.name, role)]
        if entry is None or is_within(entry.values, expected, self.share):
            return entry is not None, None
        return False, near_miss(entry.values, expected, self.share)

    def _worked(
        self,
        name: str,
        role: Role,
        own: float,
        used: Sequence[JudgedCell],
        follows: Diagnosis,
        slip: Diagnosis,
    ) -> tuple[bool, Diagnosis | None]:
        """A product or a sum. `own` is what the student's own cells give, and `used` are those cells."""
        entry, expected = self._entry(name, role), self.expected(name, role)
        if entry is None:
            return False, None
        largest = self.share * max(abs(self.expected(term.name, role)) for term in self.table.terms_in(role))
        floor = max(_FLOOR * largest, min(entry.last_place / 2, largest))
        if is_within(entry.values, [expected], self.share, floor):
            return True, None
        wrong = [cell for cell in used if not cell.is_right and cell.position in self.typed.entries]
        if is_within(entry.values, [own], self.share, floor):
            # Zeros agree with each other, but show no working.
            return not wrong, follows if wrong and entry.value else None
        is_complete = all(cell.position in self.typed.entries for cell in used)
        return False, near_miss(entry.values, [own], self.share) or (slip if is_complete else None)

    def _own(self, name: str, role: Role) -> float:
        """The student's number, or the right one if they left the cell empty."""
        entry = self._entry(name, role)
        return entry.value if entry else self.expected(name, role)

    def _own_sum(self, role: Role) -> float:
        return math.fsum(self._own(term.name, role) for term in self.table.terms_in(role))

    def _own_product(self, row: int, role: Role) -> float:
        table, term = self.table, self.table.terms[row]

        def force(which: Role) -> Sequence[float]:
            entry = self.forces[which].get(row)
            return entry.values if entry else sampled(term, self.formulas[which][row])

        def given(which: Role, otherwise: float) -> float:
            return (
                self._own(term.name, which) * table.size(term, which) if table.has(term, which) else otherwise
            )

        if role == "imposed":
            work = (
                given("free", 0.0)
                * _mean(force("virtual"))
                * (1.0 if term.quantity == "axial" else term.length)
            )
        else:
            products = [real * virtual for real, virtual in zip(force("real"), force("virtual"), strict=True)]
            work = _mean(products) * given("length", term.length) / (given("rigidity", 1.0) or math.inf)
        return work * self._scale(role) / table.size(term, role)

    def results(self, variant: Variant) -> list[Result]:
        """The real forces, and the displacement that the student's sums give."""
        table, results = self.table, list(self._force_results("real").values())
        judged = {cell.position: cell.is_right for cell in self.cells({})}
        error, is_right = 0.0, True
        for role in SUMMED:
            if entry := self._entry(SUM, role):
                term = table.terms_in(role)[0]
                left_out = term.rigidity if role == "elastic" and table.has_one_rigidity else 1.0
                error += (
                    (entry.value - self.expected(SUM, role))
                    * table.size(term, role)
                    / self._scale(role)
                    / left_out
                )
                is_right &= judged[SUM, table.roles.index(role)]
        if not is_right:
            value = variant.answer(table.displacement) + self.sense * error
            unit = variant.meaning(table.displacement).unit
            results.append(Result(table.displacement, Quantity(value, value, unit), False))
        return results


def _mean(values: Sequence[float]) -> float:
    """Of evenly spaced samples, by Simpson's rule."""
    if len(values) == 1:
        return values[0]
    inner = 4 * math.fsum(values[1:-1:2]) + 2 * math.fsum(values[2:-1:2])
    return (values[0] + inner + values[-1]) / (3 * (len(values) - 1))
