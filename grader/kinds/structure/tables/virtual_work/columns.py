"""The columns of the table, their units, and the layout that a student sees."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from grader.core import printing
from grader.core.caching import cached_property
from grader.core.units import RADIAN, UNITLESS, Dimension, Unit, UnitSystem, over_rigidity, parse_unit
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Span, StructureError, SupportMovement
from grader.problem.tables import MAX_ROWS, Cell, Column, Layout, Row

from .terms import Term, terms_of

#: What a column holds. `elastic` is the work through the strain that the forces cause, and `imposed` is the
#: work through the `free` change of length or curvature.
Role = Literal["length", "real", "virtual", "rigidity", "elastic", "free", "imposed"]
SUMMED: tuple[Role, ...] = ("elastic", "imposed")
SUM = "Sum"

_REAL = {"moment": "M", "axial": "N", "shear": "V"}
_RIGIDITY = {"moment": "EI", "axial": "EA", "shear": "GA"}
_FREE = {"moment": "κ", "axial": "ΔL"}


class WorkTable:
    def __init__(self, analysis: Analysis, displacement: q.Displacement, units: UnitSystem) -> None:
        self.analysis, self.displacement, self.units = analysis, displacement, units
        self.structure = analysis.structure
        self.terms = terms_of(analysis)
        if not 1 <= len(self.terms) <= MAX_ROWS:
            why = f"it would have {len(self.terms)} rows, and the limit is {MAX_ROWS}"
            raise StructureError(why if self.terms else "no member is strained, so the table would be empty")
        self.is_rotation = displacement.component == "rotation"
        self._elastic = [term for term in self.terms if term.is_elastic]
        self._free = [term for term in self.terms if term.free]
        #: Whether every row has the same rigidity, so that the products leave it out.
        self.has_one_rigidity = len({(t.quantity, f"{t.rigidity:.9g}") for t in self._elastic}) == 1
        self.is_absolute = analysis.rigidities.is_absolute

    @cached_property
    def roles(self) -> list[Role]:
        is_elastic = bool(self._elastic)
        wanted: dict[Role, bool] = {
            "length": is_elastic and self.structure.kind == "truss",
            "real": is_elastic,
            "virtual": True,
            "rigidity": is_elastic and not self.has_one_rigidity,
            "elastic": is_elastic,
            "free": bool(self._free),
            "imposed": bool(self._free),
        }
        return [role for role in wanted if wanted[role]]

    def has(self, term: Term, role: Role) -> bool:
        if role not in self.roles:
            return False
        return role == "virtual" or bool(term.free if role in ("free", "imposed") else term.is_elastic)

    @property
    def _movement_unit(self) -> Unit:
        return RADIAN if self.is_rotation else parse_unit("in" if self.units.is_us else "mm")

    def unit(self, term: Term, role: Role) -> Unit:
        is_moment, unit = term.quantity == "moment", self.units.unit
        if role == "length":
            return self.units.length
        if role == "real":
            return unit(Dimension(force=1, length=is_moment))
        if role == "virtual":
            return unit(Dimension(length=is_moment - self.is_rotation))
        if role == "rigidity":
            return unit(Dimension(force=1, length=2 * is_moment)) if self.is_absolute else UNITLESS
        if role == "free":
            return unit(Dimension(length=-1)) if is_moment else parse_unit("in" if self.units.is_us else "mm")
        if role == "imposed" or (self.is_absolute and not self.has_one_rigidity):
            return self._movement_unit
        product = unit(Dimension(force=1, length=1 + 2 * is_moment - self.is_rotation))
        return product if self.has_one_rigidity else over_rigidity(product, _RIGIDITY[term.quantity])

    def size(self, term: Term, role: Role) -> float:
        """One of the cell's units, in the file's units."""
        unit = self.unit(term, role)
        return 1.0 if unit == RADIAN else self.units.factor(unit)

    def terms_in(self, role: Role) -> list[Term]:
        return [term for term in self.terms if self.has(term, role)]

    @cached_property
    def layout(self) -> Layout:
        is_truss = self.structure.kind == "truss"
        rows = [
            Row(
                term.name,
                tuple(self._cell(term, role) for role in self.roles),
                self._note(term),
                self._names(term),
            )
            for term in self.terms
        ]
        sums = tuple(self._cell(self.terms_in(r)[0], r) if r in SUMMED else None for r in self.roles)
        rows.append(Row(SUM, sums, other_names=("Total", "Σ", "∑"), is_total=True))
        columns = tuple(
            Column(self._heading(role), _either(self.unit(term, role).name for term in self.terms_in(role)))
            for role in self.roles
        )
        return Layout("Bar" if is_truss else "Member", columns, tuple(rows), self._instructions)

    def _cell(self, term: Term, role: Role) -> Cell | None:
        if not self.has(term, role):
            return None
        is_left_out = (role == "elastic" and self.has_one_rigidity) or not self.is_absolute
        factor = _RIGIDITY[term.quantity] if role in ("elastic", "rigidity") and is_left_out else ""
        return Cell(self.unit(term, role), term.query if role in ("real", "virtual") else None, factor)

    def _heading(self, role: Role) -> str:
        def of(term: Term) -> str:
            real, rigidity, free = (names.get(term.quantity, "") for names in (_REAL, _RIGIDITY, _FREE))
            virtual, is_bar = real.lower(), term.member.is_bar
            product = f"{virtual}{real}L" if is_bar else f"∫{virtual}{real} dx"
            return {
                "length": "L",
                "real": real,
                "virtual": virtual,
                "rigidity": rigidity,
                "elastic": product + f"/{rigidity}" * (not self.has_one_rigidity),
                "free": free,
                "imposed": "∫mκ dx" if term.quantity == "moment" else "n ΔL",
            }[role]

        return _either(map(of, self.terms_in(role)))

    def _note(self, term: Term) -> str:
        if self.structure.kind == "truss":
            return ""
        high = printing.quantity(term.high, self.units.length)
        return (
            f"a bar, {high} long"
            if term.member.is_bar
            else f"x from {term.origin}, {printing.number(term.low)} to {high}"
        )

    def _names(self, term: Term) -> tuple[str, ...]:
        return (term.name.replace(term.signed.name, Span(*term.signed[::-1]).name, 1),)

    @property
    def _instructions(self) -> str:
        structure, quantities = self.structure, {term.quantity for term in self.terms}
        load = "couple" if self.is_rotation else "load"
        words = [f"Put a unit {load} at {self.displacement.joint}, acting either way."]
        if self.analysis.stability.degree:
            words.append("Any stable released structure may carry it.")
        if "moment" in quantities:
            words.append("Write each moment as a function of x.")
            walking = (
                "A moment is positive when it compresses the left side, walking from the first joint named."
            )
            words.append("Sagging is positive." if structure.kind == "beam" else walking)
        words += ["Tension is positive."] * ("axial" in quantities)
        rigidity = _either(_RIGIDITY[term.quantity] for term in self._elastic)
        if self.has_one_rigidity:
            words.append(f"{rigidity} is the same in every row, so leave it out of the products.")
        elif self._elastic and not self.is_absolute:
            words.append(f"Give each {rigidity} as a multiple of the common {rigidity}.")
        if any(term.quantity == "axial" for term in self._free):
            words.append("ΔL is the lengthening from heat and misfit alone.")
        if any(term.quantity == "moment" for term in self._free):
            words.append("κ is the curvature from the temperature gradient alone, signed as a moment is.")
        restraints = (
            each for support in structure.supports for each in support.restraints(structure.dimensions)
        )
        if any(isinstance(each, SupportMovement) for each in structure.loads) or any(
            r.flexibility for r in restraints
        ):
            words.append("The table is for the members only: leave out the work done at the supports.")
        return " ".join(words)


def _either(names: Iterable[str]) -> str:
    return " or ".join(filter(None, dict.fromkeys(names)))


def work_table(analysis: Analysis, displacement: q.Displacement, units: UnitSystem) -> WorkTable:
    key = "virtual work table", displacement
    if key not in analysis.memo:
        analysis.memo[key] = WorkTable(analysis, displacement, units)
    table: WorkTable = analysis.memo[key]
    return table
