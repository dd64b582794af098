"""What the marker knows of one variant, before it has read a line."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from grader.core.caching import cached_property
from grader.kinds.structure.working.bodies.deformation_names import RIGIDITIES, deformation_name
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS, LoadCase
from grader.kinds.structure.working.bodies.symbols import Symbols
from grader.marking.so_far import remembered
from grader.marking.working.headings import Heading
from grader.mechanics import queries as q
from grader.mechanics.end_moments.framework import why_not_solved
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import Member, PointLoad, Structure, StructureError
from grader.problem.variants import Variant

from .extremes import sections_giving
from .knowledge import Linear
from .member_ends import MemberEnds
from .truths import Truths

_MOST_UNIT_LOADS = 6
_MOST_SHAPES = 12


class Setting:
    def __init__(self, variant: Variant) -> None:
        self.variant, self.units = variant, variant.problem.units
        self.structure: Structure = variant.analysis.structure
        queries = [query for _, query in variant.every_query]
        self.moves_a_load = any(map(q.moves_a_load, queries))
        places = dict.fromkeys(query.x for query in queries if isinstance(query, q.InfluenceOrdinate))
        #: Those that a working may be for, when it does not say.
        self.cases = [GIVEN_LOADS] if self.structure.loads or not self.moves_a_load else []
        if self.moves_a_load:
            self.cases += [*map(LoadCase, list(places)[:_MOST_UNIT_LOADS]), LoadCase(moves=True)]
        self.unknown_heights = frozenset(
            name for name, at in self.structure.joints.items() if math.isnan(at[1])
        )
        self.symbols = Symbols(self.structure, self.unknown_heights)
        #: A problem that is set in symbols keeps its numbers from the student.
        self.shows_numbers = not any(ask.symbols for ask in variant.asks.values())
        self.parameters = {
            name: each for name, each in variant.parameters.items() if not isinstance(each, str)
        }
        #: The equations that a route may use, by load case and by part. Planning fills it in.
        self.steps: dict[tuple[LoadCase, str], list[Any]] = {}
        #: The equations that an approximate method assumes, by load case, once they have been needed.
        self.assumed: dict[LoadCase, list[Linear]] = {}
        #: What each part asks for, by its name and the shape of the structure, once it has been needed.
        self.targets: dict[tuple[str, BodyFinder], Any] = {}
        self._finders: dict[tuple[tuple[str, float], ...], BodyFinder] = {}

    def is_name(self, name: str) -> bool:
        if self.symbols(name) or name in self.parameters or name in self.variant.asks:
            return True
        return self.is_indeterminate and bool(name in RIGIDITIES or deformation_name(name, self.structure))

    def is_rigidity(self, name: str) -> bool:
        """Unless a bar or a reaction has that name, as in a truss with the joints A and E."""
        if name not in RIGIDITIES:
            return False
        bars = {member.name for member in self.structure.members if member.is_bar}
        return not any(symbol.member in bars for symbol in self.symbols(name))

    def is_displacement_like(self, name: str) -> bool:
        """Such as Δ_B or f_11. A bare θ or α is an angle, and f_BC may be the force in a bar."""
        found = deformation_name(name, self.structure)
        if found is None or found.spelling in ("θ", "φ", "α"):
            return False
        is_a_bar = self.structure.kind == "truss" and any(symbol.member for symbol in self.symbols(name))
        return "," in name or not is_a_bar

    def spelt(self, name: str) -> str:
        if self.is_indeterminate and self.is_displacement_like(name):
            found = deformation_name(name, self.structure)
            return found.spelling if found else name
        return next((symbol.spelling for symbol in self.symbols(name)), name)

    def finder(self, heights: Mapping[str, float] | None = None) -> BodyFinder:
        """A cable takes the `heights` that the student has found.

        Any other unknown height is given an arbitrary value, so that only an equation which holds whatever
        the height is will match.
        """
        heights = heights or {}
        key = tuple(sorted(heights.items()))
        if key not in self._finders:
            structure, unsettled = self.structure, sorted(self.unknown_heights - heights.keys())
            if self.unknown_heights:
                level = min(y for _, y in structure.joints.values() if not math.isnan(y))
                arbitrary = {
                    name: level - structure.size * (0.2371 + 0.0839 * i) for i, name in enumerate(unsettled)
                }
                known = {**arbitrary, **heights}
                joints = {name: (x, known.get(name, y)) for name, (x, y) in structure.joints.items()}
                structure = replace(structure, joints=joints)
            if len(self._finders) > _MOST_SHAPES:
                self._finders.clear()
            self._finders[key] = BodyFinder(structure, self.moves_a_load, unsettled)
        return self._finders[key]

    @cached_property
    def asked(self) -> dict[str, list[q.Query]]:
        """For each part, the forces of which any one answers it."""
        return {
            name: sections_giving(self.variant.analysis, query)
            for name, query in self.variant.queries.items()
        }

    def cuts_redundant_bars(self, heading: Heading) -> bool:
        """“Cut member AC” may release a redundant, and is then no free body."""
        bars = [self.structure.member_between(*path) for path in heading.members if len(path) == 2]
        is_few = 0 < len(bars) <= self.variant.analysis.stability.degree
        return (
            heading.kind in ("section", "cut")
            and is_few
            and all(bar and bar.is_bar for bar in bars)
            and not heading.side
        )

    @cached_property
    def member_ends(self) -> MemberEnds | None:
        """None if slope-deflection does not fit the structure."""
        analysis = self.variant.analysis
        return MemberEnds(analysis) if self.is_indeterminate and not why_not_solved(analysis) else None

    @property
    def has_real_rigidities(self) -> bool:
        return self.variant.analysis.rigidities.is_absolute

    def _distinct(self, rigidity: Callable[[Member], float], *, is_relative: bool) -> list[float]:
        """The common one first, and then the members' own from the least."""
        sections = ((member, self.structure.section(member)) for member in self.structure.members)
        pairs = [(rigidity(m), (s.relative or 1.0) if is_relative else 1.0) for m, s in sections]
        own = sorted((value / ratio, value) for value, ratio in pairs if value < math.inf)
        common = [own[0][0]] if own and self.has_real_rigidities else [1.0]
        return list(dict.fromkeys(common + [value for _, value in own]))

    @cached_property
    def rigidities(self) -> list[float]:
        return self._distinct(self.variant.analysis.rigidities.bending, is_relative=True)

    @cached_property
    def axial_rigidities(self) -> list[float]:
        return self._distinct(
            self.variant.analysis.rigidities.axial, is_relative=self.structure.kind == "truss"
        )

    @property
    def common_rigidity(self) -> float:
        return self.rigidities[0]

    @cached_property
    def shows_steps(self) -> bool:
        """Whether a member's equation may be judged as it is typed. Not if a part asks for its numbers."""
        return all(isinstance(query, q.Effect | q.Extreme) for query in self.variant.queries.values())

    @property
    def needs_its_equations(self) -> bool:
        """Whether the problem names a method whose equations are marked, so a bare redundant will not do."""
        return self.structure.method in ("force", "slope-deflection")

    @cached_property
    def is_indeterminate(self) -> bool:
        """And with no approximate method to make up the missing equations."""
        analysis = self.variant.analysis
        return not (analysis.is_funicular or analysis.is_approximate) and bool(analysis.stability.degree)

    @cached_property
    def truths(self) -> Truths:
        return Truths(self.variant.analysis, self.finder())


def setting_of(variant: Variant) -> Setting:
    return remembered(variant, "working", lambda: Setting(variant))


def why_not_marked(variant: Variant) -> str:
    """Empty if working on this structure can be marked."""
    analysis = variant.analysis
    structure = analysis.structure
    if structure.dimensions != 2:
        return "Working is marked for plane structures, and this one is in space."
    if analysis.is_funicular:
        if not all(
            isinstance(load, PointLoad) and isinstance(locate(structure, load), str)
            for load in structure.loads
        ):
            return "Working is marked for a cable or a funicular arch only where its loads are at its joints."
    elif all(isinstance(query, q.Classification) for query in variant.queries.values()):
        return "No part of this problem is found from a free body."
    elif not (analysis.stability.is_stable or structure.balanced):
        return "This structure is not in equilibrium under every load, so its working is not marked."
    try:
        _ = analysis.forces
    except StructureError:
        return "No part of this problem uses its loads, and they cannot be solved, so working is not marked."
    return ""
