"""What the marker knows of one variant, before it has read a line."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from grader.core.caching import cached_property
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS, LoadCase
from grader.kinds.structure.working.bodies.symbols import Symbols
from grader.marking.so_far import remembered
from grader.mechanics import queries as q
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import PointLoad, Structure
from grader.problem.variants import Variant

from .extremes import sections_giving
from .knowledge import Linear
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
        return bool(self.symbols(name)) or name in self.parameters or name in self.variant.asks

    def spelt(self, name: str) -> str:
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

    @property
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
    elif not analysis.stability.is_stable:
        return "This structure is not in equilibrium under every load, so its working is not marked."
    return ""
