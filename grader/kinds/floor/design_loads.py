"""The loads on a floor, their reduction and their combinations, and what can be asked about them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.model import ROUND_OFF, Side, StructureError
from grader.mechanics.piecewise import Piecewise, Sense

from .framing import FloorMember, Framing
from .tributary import Loading, Ramp, take_down, under_unit_pressure

#: Each load case, by the letter that stands for it in a combination.
CASES = {
    "D": "dead",
    "L": "live",
    "Lr": "roof live",
    "S": "snow",
    "R": "rain",
    "W": "wind",
    "E": "earthquake",
}
SLAB_ACTIONS = ("one-way", "two-way")
#: L = L₀ (BASE + SCALE / √(K·A)), with SCALE in metres; and the least share under one floor, and under more.
REDUCTION_BASE, REDUCTION_SCALE, LEAST_SHARES = 0.25, 4.57, (0.5, 0.4)
#: ASCE 7-16 lets a heavy or a garage's live load fall only to this share, and only under several floors.
LEAST_HEAVY_SHARE = 0.8

Factors = Mapping[str, float]
UNFACTORED: Factors = dict.fromkeys(CASES, 1.0)


class Combination(NamedTuple):
    name: str
    factors: Factors


class Layer(NamedTuple):
    """One part of a pressure. With a thickness, `rate` is a weight per volume; without, the pressure."""

    #: A row of the tables, or empty where the author gave the number.
    name: str
    rate: float
    thickness: float | None = None
    #: The rows of the live-load table that an author's number was worked out from, as in `live(office)`.
    looked_up: tuple[str, ...] = ()

    @property
    def use(self) -> str:
        """For a live load, what the floor is used for, if the file says so."""
        return self.name or " and ".join(self.looked_up)

    @property
    def pressure(self) -> float:
        return self.rate * (1.0 if self.thickness is None else self.thickness)


#: The layers of each load case that acts.
Pressures = Mapping[str, tuple[Layer, ...]]


class MemberLoad(NamedTuple):
    """A line load over a whole member; a force `at` a distance along it; or a force on a column."""

    mark: str
    case: str
    size: float
    at: float | None = None
    #: Of a wall, whose weight per length is `size`.
    height: float = 0.0
    layers: tuple[Layer, ...] = ()


class RoofRule(NamedTuple):
    """ASCE 7-16, 4.8.2, for a flat roof: Lr = L₀ R₁, where R₁ = 1.2 − `per_area` × A, from 0.6 to 1."""

    per_area: float
    #: Lr is not reduced below `least`. A load over `greatest` is not an ordinary roof's, and is not reduced.
    least: float
    greatest: float


@dataclass(frozen=True)
class Floor:
    framing: Framing
    pressures: Pressures
    combinations: tuple[Combination, ...]
    #: One metre, in the unit of length.
    metre: float = 1.0
    #: The weight per length of each sort of member.
    weights: Mapping[str, float] = field(default_factory=dict)
    loads: tuple[MemberLoad, ...] = ()
    #: Whether the live load is to be reduced where that is allowed, and why it is not allowed here.
    reduces: bool = False
    irreducible: str = ""
    impact: float = 0.0
    is_roof: bool = False
    is_working_stress: bool = False
    #: The columns carry this many such floors, and then the roof over them.
    storeys: int = 1
    roof_above: Pressures = field(default_factory=dict)
    #: Where the combinations come from. Empty for an author's own.
    source: str = ""
    #: Only under ASCE 7-16.
    roof_rule: RoofRule | None = None
    #: Why the live load may be reduced by a fifth at most, under ASCE 7-16.
    heavy: str = ""
    #: Stands in for the reduced live load, to follow a student's own value through.
    reduced_live: float | None = None

    @property
    def live_case(self) -> str:
        """What “live” means here: the floor's live load, or the roof's where there is no other."""
        return "Lr" if "Lr" in self.cases and "L" not in self.cases else "L"

    @property
    def level(self) -> str:
        return "roof" if self.is_roof else "floor"

    def pressure(self, case: str) -> float:
        return sum(layer.pressure for layer in self.pressures.get(case, ()))

    def roof_pressure(self, case: str) -> float:
        return sum(layer.pressure for layer in self.roof_above.get(case, ()))

    @cached_property
    def cases(self) -> list[str]:
        acting = {
            *self.pressures,
            *self.roof_above,
            *(load.case for load in self.loads),
            *"D" * bool(self.weights),
        }
        return [case for case in CASES if case in acting]

    @cached_property
    def distinct_combinations(self) -> list[Combination]:
        """Without those that repeat an earlier one, once the loads that do not act are left out."""
        kept: dict[tuple[float, ...], Combination] = {}
        for combination in self.combinations:
            kept.setdefault(tuple(combination.factors.get(case, 0.0) for case in self.cases), combination)
        return list(kept.values())

    def slab_loading(self, member: FloorMember) -> Loading:
        """The load that the member takes from one floor's slab, under a pressure of 1."""
        return under_unit_pressure(self.framing)[member.mark]

    def floors_on(self, member: FloorMember) -> int:
        return self.storeys if member.role == "column" else 1

    def element_factor(self, member: FloorMember) -> int:
        """K_LL. An outer column counts for less where the floor cantilevers past it."""
        xs = self.framing.column_xs
        if member.role != "column":
            return 1 if self.roof_rule and member.role == "girder" and xs[0] > 0 else 2
        is_overhung = xs[0] > 0 and member.start[0] in (xs[0], xs[-1])
        return {"edge": 3, "corner": 2}[member.position] if is_overhung else 4

    def formula_share(self, member: FloorMember) -> float:
        """The share of the live load that the reduction formula keeps, before its limits are applied."""
        influence = self.element_factor(member) * self.slab_loading(member).total * self.floors_on(member)
        return REDUCTION_BASE + REDUCTION_SCALE * self.metre / math.sqrt(influence) if influence > 0 else 1.0

    def reduction(self, member: FloorMember) -> float:
        if not self.reduces or self.irreducible:
            return 1.0
        return min(1.0, max(self.formula_share(member), self.least_share(member)))

    def least_share(self, member: FloorMember) -> float:
        is_under_several = self.floors_on(member) > 1
        if self.heavy:
            return LEAST_HEAVY_SHARE if is_under_several else 1.0
        return LEAST_SHARES[is_under_several]

    def reduced(self, case: str, pressure: float, member: FloorMember) -> float:
        """A pressure of this load case, after any live load reduction that applies to this member."""
        if pressure and case == self.live_case and self.reduced_live is not None:
            return self.reduced_live
        if case == "L":
            return pressure * self.reduction(member)
        rule = self.roof_rule
        if case != "Lr" or not self.reduces or rule is None or not rule.least < pressure <= rule.greatest:
            return pressure
        return max(
            pressure * min(1.0, max(0.6, 1.2 - rule.per_area * self.slab_loading(member).total)), rule.least
        )

    @cached_property
    def _on_members(self) -> dict[str, Mapping[str, Loading]]:
        """By case: one floor's walls, member weights and other loads that are not pressures."""
        members = self.framing.members
        weights = [
            MemberLoad(m.mark, "D", self.weights[m.role]) for m in members.values() if m.role in self.weights
        ]
        applied: dict[str, list[tuple[str, Loading]]] = {}
        for load in (*weights, *self.loads):
            if (member := members[load.mark]).role != "column":
                line = Loading((Ramp(0.0, member.length, load.size, load.size),))
                loading = line if load.at is None else Loading(points=((load.at, load.size),))
                applied.setdefault(load.case, []).append((load.mark, loading))
        return {case: take_down(self.framing, loadings) for case, loadings in applied.items()}

    def other_loading(self, member: FloorMember, case: str) -> Loading:
        """All of a case's load that does not come from a pressure, before any impact."""
        carried = self._on_members[case][member.mark] if case in self._on_members else Loading()
        if member.role != "column":
            return carried
        own = tuple((0.0, load.size) for load in self.loads if load[:2] == (member.mark, case))
        return carried.times(self.storeys) + Loading(points=own)

    def with_impact(self, case: str) -> float:
        return 1.0 + self.impact * (case == ("Lr" if self.is_roof and self.live_case == "Lr" else "L"))

    def loading(self, member: FloorMember, factors: Factors) -> Loading:
        loading, pressure = Loading(), 0.0
        for case in self.cases:
            factor = factors.get(case, 0.0)
            on_each, on_roof = self.reduced(case, self.pressure(case), member), self.roof_pressure(case)
            pressure += factor * self.with_impact(case) * on_each * self.floors_on(member)
            if member.role == "column":
                pressure += factor * (self.reduced(case, on_roof, member) if case == "Lr" else on_roof)
            loading += self.other_loading(member, case).times(factor * self.with_impact(case))
        return self.slab_loading(member).times(pressure) + loading


Measure = Literal[
    "pressure",
    "line load",
    "point load",
    "resultant",
    "reaction",
    "shear",
    "moment",
    "tributary area",
    "tributary width",
    "reduced live load",
    "slab action",
]


@dataclass(frozen=True)
class FloorQuery:
    measure: Measure
    member: FloorMember | None = None
    #: The loads that act. With `governs`, each of the floor's combinations is tried in its place.
    loads: Combination | None = None
    governs: Literal["greatest", "least"] | None = None
    #: The name of the combination that governs is wanted, and not its value.
    wants_combination: bool = False
    #: A shear or a moment is asked either at a section, or at its extreme.
    section: tuple[float, Side] | None = None
    sense: Sense = "peak"

    def under(self, combination: Combination) -> FloorQuery:
        return replace(self, loads=combination, governs=None, wants_combination=False)

    @property
    def factors(self) -> Factors:
        return self.loads.factors if self.loads else UNFACTORED


def floor_answer(floor: Floor, query: FloorQuery) -> float | str:
    if query.measure == "slab action":
        actions = {floor.framing.is_two_way(panel) for panel in floor.framing.panels}
        if len(actions) > 1:
            raise StructureError("some panels span one way and others two ways")
        return SLAB_ACTIONS[actions.pop()]
    if not query.governs:
        return floor_value(floor, query)
    (best, value), *others = ranked(floor, query)
    if not query.wants_combination:
        return value
    if others and math.isclose(others[0][1], value, rel_tol=1e-6):
        raise StructureError(f"{best.name} and {others[0][0].name} give the same value")
    return best.name


def ranked(floor: Floor, query: FloorQuery) -> list[tuple[Combination, float]]:
    """Each combination with its value, the one that governs first."""
    values = [(each, floor_value(floor, query.under(each))) for each in floor.distinct_combinations]
    return sorted(values, key=lambda pair: pair[1] if query.governs == "least" else -abs(pair[1]))


def floor_value(floor: Floor, query: FloorQuery) -> float:
    member, factors = query.member, query.factors
    if member is None:
        return sum(
            factor * floor.with_impact(case) * floor.pressure(case) for case, factor in factors.items()
        )
    if query.measure == "tributary area":
        return floor.slab_loading(member).total
    if query.measure == "tributary width":
        return floor.slab_loading(member).intensity(member).peak
    if query.measure == "reduced live load":
        case = floor.live_case
        return floor.reduced(case, floor.pressure(case) or floor.roof_pressure(case) * (case == "Lr"), member)
    loading = floor.loading(member, factors)
    match query.measure:
        case "resultant":
            return loading.total
        case "line load":
            return max((value for _, value in loading.intensity(member).turning_points()), key=abs)
        case "point load":
            return max((force for _, force in loading.merged_points(member)), key=abs, default=0.0)
        case "reaction":
            return max(loading.reactions(member), key=abs)
    curve = diagram_of(floor, query)
    value = (
        _at_section(curve, query.measure, *query.section)
        if query.section
        else curve.extreme(query.sense).value
    )
    return value if abs(value) > ROUND_OFF * curve.peak else 0.0


def diagram_of(floor: Floor, query: FloorQuery) -> Piecewise:
    """The shear or moment diagram of the member that the query is about."""
    assert query.member
    loading = floor.loading(query.member, query.factors)
    return loading.shear(query.member) if query.measure == "shear" else loading.moment(query.member)


def _at_section(curve: Piecewise, measure: str, distance: float, side: Side) -> float:
    if side == "at" and abs(curve.value(distance, "before") - curve.value(distance)) > 1e-7 * curve.peak:
        raise StructureError(f"the {measure} jumps at {distance:g}; ask for it before or after that place")
    return curve.value(distance, side)
