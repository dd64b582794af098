"""Whether the file's `redundants` leave a primary structure that the force method can use."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import queries as q
from grader.mechanics.model import StructureError
from grader.mechanics.primary_structure import (
    UnfitRedundantsError,
    independent_redundants,
    phrase_of,
    primary_structure,
)
from grader.problem.variants import Variant

from .redundants import chosen_redundants
from .solutions.equilibrium.redundants import as_redundant, choose_redundants, release_of


def check_redundants(variant: Variant) -> None:
    """Refuse a choice that leaves no stable and determinate primary structure, and suggest one that does."""
    if not (chosen := chosen_redundants(variant)):
        return
    analysis, node = variant.analysis, variant.problem.fields["redundants"]
    if analysis.is_approximate or analysis.is_funicular:
        raise node.error("redundants is for an exact analysis by the force method; leave it out here")
    usable: Sequence[q.Redundant] = ()
    try:
        analysis.require_stable()
        for redundant in chosen:
            release_of(analysis.structure, redundant)
        primary_structure(analysis, chosen)
    except UnfitRedundantsError as error:
        why, usable = str(error), error.usable
    except StructureError as error:
        if not analysis.stability.is_stable and not analysis.structure.balanced:
            raise node.error(str(error)) from None
        why = str(error)
    else:
        return
    raise node.error(f"these redundants do not work: {why}. {_suggestion(variant, usable)}")


def _suggestion(variant: Variant, kept: Sequence[q.Redundant] = ()) -> str:
    analysis = variant.analysis
    usual = [as_redundant(analysis.structure, unknown) for unknown in choose_redundants(analysis)]
    if not usual:
        return "Leave redundants out: statics alone solves this structure"
    phrases = map(phrase_of, independent_redundants(analysis, [*kept, *usual]))
    return f"One choice that works is “redundants: [{', '.join(phrases)}]”"
