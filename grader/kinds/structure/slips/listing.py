"""The slips that students make on a structure, from the likeliest to the last resort."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import Any

from numpy.linalg import LinAlgError

from grader.core.errors import ProblemError
from grader.kinds.structure.step_variants import variant_in
from grader.marking.comparing import expected_from
from grader.marking.results import Diagnosis
from grader.marking.rules import KeyUnder, Likelihood, Slip
from grader.marking.so_far import remembered
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.answers import is_a_moment
from grader.mechanics.model import StructureError
from grader.problem.parts import Part
from grader.problem.variants import Variant

from . import model_slips
from .body_slips import components_of_bar, loads_mistaken_on_a_body, resolving_slips
from .end_moments.mistakes import end_moment_mistakes, without_lookalikes
from .end_moments.other_ways import mixed_ways, on_the_other_end
from .misreadings import misreadings, positions_from_the_other_end
from .model_slips import OtherStructure
from .step_slips import step_slips
from .stiffness.mistakes import stiffness_slips

_OF_A_SIMPLE_SPAN = (q.Reaction, q.SectionForce, q.Extreme, q.Function, q.Diagram)
_UNDER_A_TRAIN = (q.MovingExtreme, q.AbsoluteMaximum)


def _obvious(variant: Variant, part: Part) -> Iterable[Slip]:
    return chain(positions_from_the_other_end(variant, part), mixed_ways(variant, part))


def _common(variant: Variant, part: Part) -> Iterator[Slip]:
    ask = variant.asks[part.name]
    if not (ask.query or ask.using or variant.answers_used_by(part.name)) or part.kind == "symbolic":
        return
    slips = list(_keys_under(variant, part, _other_structures(variant, part.query)))
    yield from without_lookalikes(slips, _of_end_moments(variant, part))
    if part.kind == "number":
        with suppress(StructureError):
            yield from resolving_slips(variant, part)


def _rarer(variant: Variant, part: Part) -> Iterable[Slip]:
    """Those in which a load is counted properly for the reactions, and mistaken afterwards."""
    return loads_mistaken_on_a_body(variant, part) if part.query else ()


def _neighbouring(variant: Variant, part: Part) -> Iterator[Slip]:
    if part.query and part.kind != "symbolic":
        yield from misreadings(variant, part)
        yield from _keys_under(variant, part, _simple_spans(variant, part))
        own = _of_end_moments(variant, part)
        yield from without_lookalikes(own, own)


def _of_end_moments(variant: Variant, part: Part) -> list[Slip]:
    return list(_keys_under(variant, part, end_moment_mistakes(variant, part.query)))


def _last_resort(variant: Variant, part: Part) -> Iterator[Slip]:
    if part.query and part.kind != "symbolic":
        yield from components_of_bar(variant, part)
        yield from on_the_other_end(variant, part)
        yield from _keys_under(variant, part, model_slips.with_couples_reversed(variant.analysis))


SLIPS: dict[Likelihood, Callable[[Variant, Part], Iterable[Slip]]] = {
    "obvious": _obvious,
    "common": _common,
    "rarer": _rarer,
    "neighbouring": _neighbouring,
    "last resort": _last_resort,
}


def slips_of(variant: Variant, part: Part, likelihood: Likelihood) -> Iterable[Slip]:
    """A force under a unit load, or in the primary structure, has the slips of any other force."""
    if not isinstance(part.query, q.InStepCase):
        return chain(
            SLIPS[likelihood](variant, part),
            step_slips(variant, part) if likelihood == "common" else (),
            stiffness_slips(variant, part, likelihood),
        )
    within = variant_in(variant, part.query.case)
    own = step_slips(variant, part) if likelihood == "neighbouring" else ()
    return chain(own, SLIPS[likelihood](within, within.parts[part.name]))


def mistaken_models(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, KeyUnder]]:
    others = [*_other_structures(variant, part.query), *model_slips.with_couples_reversed(variant.analysis)]
    others += end_moment_mistakes(variant, part.query)
    # A student may find the reactions correctly, and still use wL²/8 for the moment.
    if not (part.query and is_a_moment(part.query)):
        others += _simple_spans(variant, part)
    for diagnosis, analysis in others:
        yield diagnosis, partial(_key_under, variant, analysis)


def _simple_spans(variant: Variant, part: Part) -> list[OtherStructure]:
    if not isinstance(part.query, _OF_A_SIMPLE_SPAN):
        return []
    return remembered(variant, "simple spans", lambda: model_slips.without_overhangs(variant.analysis))


def _keys_under(variant: Variant, part: Part, others: list[OtherStructure]) -> Iterator[Slip]:
    for diagnosis, analysis in others:
        if (key := _key_under(variant, analysis, part)) is not None:
            yield diagnosis, expected_from(part, key)


def _key_under(variant: Variant, analysis: Analysis, part: Part) -> Any:
    try:
        return variant.key_under(part.name, analysis)
    except (StructureError, ProblemError, LinAlgError, KeyError):
        # The mistaken structure may be one that the question does not fit, or may lack its support.
        return None


def _other_structures(variant: Variant, query: q.Query | None) -> list[OtherStructure]:
    analysis, found = variant.analysis, []
    if query is None or q.counts_standing_loads(query):
        found += remembered(variant, "other loads", lambda: model_slips.with_other_loads(analysis))
    if query is None or isinstance(query, _UNDER_A_TRAIN):
        found += remembered(variant, "other trains", lambda: model_slips.with_other_trains(analysis))
    return found + remembered(
        variant,
        "other models",
        lambda: model_slips.with_other_assumptions(analysis.structure, variant.problem.units),
    )
