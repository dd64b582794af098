"""The deflection or the rotation of a joint."""

from __future__ import annotations

from grader.kinds.structure import topics
from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.zero_bands import displacement_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from . import wording
from .ask_type import AskType
from .phrases import Phrase, always


def _read(phrase: Phrase, moved: str | None, axis: str | None, turned: str | None) -> QueryMaker:
    joint = phrase.joint(str(moved or turned))
    return always(q.Displacement(joint, phrase.axis(axis) or "rotation"))


def _meaning(query: q.Displacement, variant: Variant) -> Meaning:
    if query.component == "rotation":
        return Meaning(
            f"rotation of {query.joint}", rotation_unit(variant), "anticlockwise", stage=Stage.POSITIONS
        )
    words = f"{wording.way(query.component, variant)} deflection of {query.joint}"
    return Meaning(words, deflection_unit(variant), wording.AT_A_JOINT[query.component])


ASK = AskType(
    query=q.Displacement,
    pattern=r"deflection (\S+) (x|y|z)|(?:rotation|slope) (\S+)",
    examples=("deflection C y", "rotation C"),
    read=_read,
    answer=answers.of_effect,
    meaning=_meaning,
    zero_band=displacement_band,
    topic=topics.VIRTUAL_WORK,
    is_effect=True,
)
