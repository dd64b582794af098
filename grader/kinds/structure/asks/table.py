"""Everything that can be asked of a structure, and reading a phrase as one of those."""

from __future__ import annotations

import re
from functools import partial
from typing import Any

from grader.core.caching import cached_property
from grader.core.errors import quoted
from grader.core.files.nodes import NOTHING, Node
from grader.core.spelling import phrase_advice
from grader.kinds.structure.reading.blueprint import Blueprint
from grader.kinds.structure.redundants import RedundantsMaker, read_redundants
from grader.problem.asks import QueryMaker

from . import (
    bar_force,
    classification,
    diagram,
    displacement,
    distribution_table,
    extreme,
    flexibility,
    free_body,
    function,
    pin_force,
    reaction,
    section_force,
    step_case,
    virtual_work_table,
    zero_force_members,
)
from .ask_type import AskType
from .cables import height, length, lowest_point, sag, tension, thrust
from .elastic_curve import at_point, contraflexure, curve_extreme, curve_function, shape
from .end_moments import chord_rotation, distribution_factor, end_moment, fixed_end_moment, kinematic_degree
from .moving_loads import (
    absolute_maximum,
    influence_function,
    influence_line,
    influence_ordinate,
    moving_extreme,
)
from .phrases import Phrase
from .stiffness import entries, matrices

_LONGEST_PHRASE = 300

_IN_STEP_CASE = step_case.ask_of(lambda query: ask_type(query))
_LISTED: tuple[AskType[Any], ...] = (
    reaction.ASK,
    bar_force.ASK,
    section_force.ASK,
    pin_force.ASK,
    extreme.ASK,
    function.ASK,
    diagram.ASK,
    displacement.ASK,
    at_point.ASK,
    curve_extreme.ASK,
    curve_function.ASK,
    contraflexure.ASK,
    shape.ASK,
    end_moment.ASK,
    fixed_end_moment.ASK,
    distribution_factor.ASK,
    chord_rotation.ASK,
    kinematic_degree.ASK,
    free_body.ASK,
    virtual_work_table.ASK,
    distribution_table.ASK,
    classification.ASK,
    zero_force_members.ASK,
    influence_ordinate.ASK,
    influence_line.ASK,
    influence_function.ASK,
    moving_extreme.ASK,
    absolute_maximum.ASK,
    thrust.ASK,
    height.ASK,
    sag.ASK,
    tension.ASK,
    length.ASK,
    lowest_point.ASK,
    _IN_STEP_CASE,
    flexibility.COEFFICIENT,
    flexibility.DISPLACEMENT,
    matrices.ASK,
    entries.ENTRY,
    entries.LOCAL_ENTRY,
    entries.LOAD,
)
#: By the class of their queries.
ASKS: dict[type, AskType[Any]] = {ask.query: ask for ask in _LISTED}


def ask_type(query: object) -> AskType[Any]:
    try:
        return ASKS[type(query)]
    except KeyError:
        raise ValueError(f"unknown query {query!r}; list its AskType in ASKS") from None


class StructurePlan(Blueprint):
    """A structure's blueprint, which can also read what is asked of it."""

    noun, takes_symbols = "structure", True

    @cached_property
    def redundants(self) -> RedundantsMaker:
        return read_redundants(self.fields.get("redundants", NOTHING), self.read_phrase)

    def read_phrase(self, node: Node) -> QueryMaker:
        return self._read(node, " ".join(node.text("a phrase, such as force AB").split()), only_effects=False)

    def _read(self, node: Node, text: str, *, only_effects: bool) -> QueryMaker:
        effect, whole = (partial(self._read, node, only_effects=only) for only in (True, False))
        phrase = Phrase(
            node, self, effect, whole, lambda structure, values: self.redundants(structure, values)
        )
        # A unit load follows another phrase, whose own pattern might swallow it.
        for ask in (_IN_STEP_CASE, *ASKS.values()) if len(text) <= _LONGEST_PHRASE else ():
            if (ask.is_effect or not only_effects) and (
                found := re.fullmatch(ask.pattern, text, re.IGNORECASE)
            ):
                return ask.read(phrase, *found.groups())
        examples = [example for ask in ASKS.values() for example in ask.examples]
        raise node.error(f"{quoted(text)} is not a phrase that can be asked; {phrase_advice(text, examples)}")
