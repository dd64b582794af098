"""How many independent movements the joints have: all of them, or the sways alone."""

from __future__ import annotations

import math

from grader.core.units import UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.asks.ask_type import AskType
from grader.kinds.structure.asks.phrases import Phrase, always
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.framework import framework_of
from grader.mechanics.end_moments.freedoms import count_freedoms
from grader.mechanics.rigidities import Rigidities
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant


def _read(phrase: Phrase, which: str) -> QueryMaker:
    only_sways, kind = which.lower() == "sway", phrase.blueprint.kind
    if kind not in ("beam", "frame") and (only_sways or kind != "truss"):
        raise phrase.refuse(f"this can be asked only of {'' if only_sways else 'a truss, '}a beam or a frame")
    return always(q.KinematicDegree(only_sways))


def _answer(analysis: Analysis, query: q.KinematicDegree) -> int:
    if query.only_sways:
        return len(framework_of(analysis).linkage.sways)
    return count_freedoms(analysis.structure, Rigidities(analysis.structure)).degree


def _meaning(query: q.KinematicDegree, variant: Variant) -> Meaning:
    if query.only_sways:
        words = "number of independent sways (joint translations), not counting the tip of an overhang"
    else:
        words = f"degree of kinematic indeterminacy, {_which_stretch(variant)}"
    return Meaning(words, UNITLESS, None, "count", stage=Stage.FACTORS)


def _which_stretch(variant: Variant) -> str:
    rigidities, members = Rigidities(variant.model), variant.model.members
    stretching = [member.name for member in members if rigidities.axial(member) < math.inf]
    if len(stretching) in (0, len(members)):
        return f"with members that {'can' if stretching else 'do not'} stretch"
    return f"where only {', '.join(stretching)} can stretch"


ASK = AskType(
    query=q.KinematicDegree,
    pattern="(kinematic|sway) degree",
    examples=("kinematic degree", "sway degree"),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.FREEDOMS,
    is_effect=False,
)
