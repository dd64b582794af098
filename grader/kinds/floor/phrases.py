"""The phrases that can be asked of a floor, and what each means to a student."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from grader.core import printing
from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Scope
from grader.core.spelling import phrase_advice
from grader.core.units import (
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    PRESSURE,
    Unit,
    UnitSystem,
    parse_unit,
)
from grader.mechanics.model import StructureError
from grader.problem.parts import Positive
from grader.problem.signs import SENSE_WORDS, which_extreme

from .combinations import read_combination
from .design_loads import CASES, SLAB_ACTIONS, Combination, Floor, FloorQuery, Measure, diagram_of
from .framing import FloorMember

_MEMBER = r"(?:the )?(?P<member>[jbgc]\d{1,4}|(?:(?:inner|edge|corner) )?(?:joist|beam|girder|column))"
_LOADS = rf"(?:(?P<loads>{'|'.join(CASES.values())}|total|(?:least )?(?:factored|design)) )?"
_GEOMETRY = (
    "(?P<measure>slab action)",
    f"(?P<measure>tributary area|tributary width|reduced live load) (?:of|on|for) {_MEMBER}",
)
_EFFECTS = (
    f"{_LOADS}(?P<measure>load|pressure)",
    f"{_LOADS}(?P<measure>load|line load|point load|resultant|reaction) (?:on|of) {_MEMBER}",
    f"{_LOADS}(?P<measure>shear|moment) in {_MEMBER} (?P<side>at|before|after) (?P<where>.+)",
    f"(?P<sense>max|min|peak) {_LOADS}(?P<measure>shear|moment) in {_MEMBER}",
)
_EXAMPLES = (
    *("dead load", "factored load", "load on B2", "live load on inner column", "point load on G1"),
    *("resultant on B2", "reaction of B2", "shear in G1 at 2", "max factored moment in G1", "slab action"),
    *("tributary area of C1", "tributary width of B2", "reduced live load on C1"),
    *("load on B2 under 1.2 D + 1.6 L", "governing combination for load on B2"),
)
_DIMENSIONS = {
    "pressure": PRESSURE,
    "reduced live load": PRESSURE,
    "line load": LINE_LOAD,
    "moment": MOMENT,
    "tributary area": AREA,
    "tributary width": LENGTH,
    "slab action": NUMBER,
}
#: A key of zero accepts this share of the diagram's peak.
_ZERO_BAND = 0.005


class FloorPhrase:
    def __init__(self, node: Node, scope: Scope) -> None:
        text = " ".join(node.text("a phrase, such as load on B2")[:300].split())
        effect = re.sub("(?i)^governing combination for (?:the )?", "", text)
        self.wants_combination = effect != text
        effect, _, under = effect.partition(" under ")
        patterns = _EFFECTS if under or self.wants_combination else _GEOMETRY + _EFFECTS
        found = next(
            filter(None, (re.fullmatch(pattern, effect, re.IGNORECASE) for pattern in patterns)), None
        )
        if found is None:
            raise node.error(
                f"{quoted(text)} is not a phrase that can be asked of a floor; "
                f"{phrase_advice(text, _EXAMPLES)}"
            )
        self.words: dict[str, Any] = {key: word.lower() for key, word in found.groupdict().items() if word}
        self.where = scope.quantity(node, LENGTH, found["where"]) if "where" in self.words else None
        loads = self.words.get("loads", "")
        self.loads = next(
            (Combination(name, {case: 1.0}) for case, name in CASES.items() if name == loads), None
        )
        self.is_governed = self.wants_combination or loads.endswith(("factored", "design"))
        if (under and (loads or self.is_governed)) or (self.loads and self.is_governed):
            raise node.error(
                f"{quoted(text)} names the loads in two ways; name one kind of load or one combination"
            )
        self.loads = read_combination(node, under) if under else self.loads

    def query(self, floor: Floor, values: Values) -> FloorQuery:
        words = self.words
        member = floor.framing.find(words["member"]) if "member" in words else None
        measure: Measure = words["measure"]
        if words["measure"] == "load":
            measure = (
                "pressure" if member is None else "resultant" if member.role == "column" else "line load"
            )
        if (
            member
            and member.role == "column"
            and measure not in ("resultant", "tributary area", "reduced live load")
        ):
            raise StructureError(f"a column has no {measure}; ask for “load on {member.mark}”")
        if measure == "reduced live load" and not floor.reduces:
            raise StructureError("the file must say “reduce: true”")
        loads = self.loads
        if loads and loads.name == "live" and floor.live_case == "Lr":
            loads = Combination(CASES["Lr"], {"Lr": 1.0})
        if loads:
            _require_acting(floor, loads)
        if self.is_governed and floor.roof_rule and not floor.source:
            _require_live_load_counted(floor, member)
        query = FloorQuery(
            measure,
            member,
            loads,
            ("least" if "least" in words.get("loads", "") else "greatest") if self.is_governed else None,
            self.wants_combination,
            sense=words.get("sense", "peak"),
        )
        if member is None or self.where is None:
            return query
        if not 0 <= (distance := self.where(values)) <= member.length * (1 + 1e-9):
            raise StructureError(f"{distance:g} is not on {member.name}, which is {member.length:g} long")
        return replace(query, section=(distance, words["side"]))


def _require_acting(floor: Floor, loads: Combination) -> None:
    named, acting = loads.factors.keys(), set(floor.cases)
    if (
        "Lr" in named
        and "Lr" not in acting
        and ((floor.is_roof and "L" in acting) or "L" in floor.roof_above)
    ):
        raise StructureError("this roof's live load is L; it is Lr only with “standard: ASCE 7-16”")
    if "L" in named and "Lr" not in named and floor.live_case == "Lr":
        raise StructureError("this roof's live load is Lr, and not L")
    if not named & acting:
        raise StructureError(f"the floor has no {loads.name} load")


def _require_live_load_counted(floor: Floor, member: FloorMember | None) -> None:
    """Refuse an author's combinations that leave out the live load, as by naming L where it is Lr."""
    named = {case for combination in floor.combinations for case in combination.factors}
    acting = {*floor.pressures, *(load.case for load in floor.loads)}
    if member and member.role == "column":
        acting |= floor.roof_above.keys()
    if "Lr" in acting - named and "L" in named:
        raise StructureError(
            "this roof's live load is Lr, and not L, so these combinations leave it out. Give Lr a factor",
            "combinations",
        )
    if "L" in acting - named and "Lr" in named:
        raise StructureError(
            "this live load is L, and not Lr, so these combinations leave it out. Give L a factor",
            "combinations",
        )


def floor_units(query: FloorQuery, units: UnitSystem) -> tuple[Unit, Unit]:
    """The unit that the answer is worked out in, and the one that is usual for it."""
    dimension = NUMBER if query.wants_combination else _DIMENSIONS.get(query.measure, FORCE)
    return units.unit(dimension), pressure_unit(units) if dimension == PRESSURE else units.unit(dimension)


def pressure_unit(units: UnitSystem) -> Unit:
    return parse_unit("psf" if units.is_us else "kN/m^2")


def floor_choices(floor: Floor, query: FloorQuery) -> tuple[str, ...]:
    if query.wants_combination:
        return tuple(combination.name for combination in floor.distinct_combinations)
    return SLAB_ACTIONS if query.measure == "slab action" else ()


def floor_positive(query: FloorQuery) -> Positive | None:
    if query.wants_combination or query.measure.startswith(("tributary", "slab")):
        return None
    if query.measure == "reaction":
        return "reaction"
    if query.measure not in ("shear", "moment"):
        is_column = query.measure == "resultant" and query.member and query.member.role == "column"
        return "column" if is_column else "load"
    if query.section is None and query.sense == "peak":
        return "size"
    return "shear" if query.measure == "shear" else "sagging"


def floor_zero_band(floor: Floor, query: FloorQuery) -> float:
    return _ZERO_BAND * diagram_of(floor, query).peak if query.measure in ("shear", "moment") else 0.0


def floor_label(floor: Floor, query: FloorQuery, units: UnitSystem) -> str:
    text = _describe(floor, query, units)
    if query.wants_combination:
        return f"Combination that governs the {text.removeprefix('governing ')}"
    return text[0].upper() + text[1:]


def _describe(floor: Floor, query: FloorQuery, units: UnitSystem) -> str:
    member, loads, suffix = query.member, "", ""
    if query.measure == "slab action":
        return "how the slab spans"
    if query.governs:
        loads = f"{'least' if query.governs == 'least' else 'governing'} "
        loads += "design " if floor.is_working_stress else "factored "
    elif query.loads and query.loads.name in CASES.values():
        loads = f"{query.loads.name} " if "load" in query.measure else f"{query.loads.name}-load "
    elif query.loads:
        suffix = f", under {query.loads.name}"
    elif len(floor.cases) > 1:
        suffix = ", with all loads unfactored"
    noun = f"{loads.replace('-load', '')}load"
    if member is None:
        return f"{noun} per area of {floor.level}{suffix}"
    match query.measure:
        case "tributary area":
            return f"tributary area of {member.name}" + " on one floor" * (floor.floors_on(member) > 1)
        case "tributary width":
            return f"tributary width of {member.name}, at its widest"
        case "reduced live load":
            return f"{CASES[floor.live_case]} load per area for {member.name}, after any reduction"
        case "line load":
            return f"{noun} per length on {member.name}, at its peak{suffix}"
        case "point load":
            return f"largest {loads}point load on {member.name}{suffix}"
        case "resultant":
            return f"{noun} on {member.name}{', in all' * (member.role != 'column')}{suffix}"
        case "reaction":
            return f"larger {loads}reaction of {member.name}{suffix}"
    what = f"{loads}{'shear' if query.measure == 'shear' else 'bending moment'} in {member.name}"
    if query.section is None:
        return f"{SENSE_WORDS[query.sense]} {what.removeprefix('governing ')}{suffix}" + which_extreme(
            query.sense
        )
    distance, side = query.section
    place = f"{'at' if side == 'at' else f'just {side}'} {printing.quantity(distance, units.length, 5)}"
    return f"{what} {place} from its {'left' if member.start[1] == member.end[1] else 'top'} end{suffix}"
