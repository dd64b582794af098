"""A free body, which the student isolates and draws the forces on."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from grader.core.expressions import Values
from grader.core.units import UNITLESS, UnitSystem
from grader.kinds.structure import topics
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .ask_type import AskType
from .phrases import Phrase, always

if TYPE_CHECKING:
    from grader.kinds.structure.working.drawn.answers import Drawing
    from grader.marking.working.headings import Heading

_CUT_AT_A_DISTANCE = re.compile(r"(cut (\S+) at) (?!x\b)([^;]+?)((?:[;,] ?side \S+)?)", re.IGNORECASE)
_EXAMPLES = ("free body of whole", "free body of joint B", "free body of section BC, GH, BH; side A")


# The code for drawings is imported where it is used, so that other problems are solved without it.
@dataclass(frozen=True, slots=True)
class FreeBodyOf:
    heading: Heading
    units: UnitSystem

    def read(self, variant: Variant, text: str, decimal_mark: str | None = None) -> Drawing | None:
        from grader.kinds.structure.working.drawn.answers import read_drawing

        return read_drawing(variant, self.heading, text, decimal_mark)

    def outline(self, variant: Variant) -> dict[str, Any]:
        from grader.kinds.structure.working.drawn.outline import outline_of

        return outline_of(variant.analysis.structure, self.units)


def _read(phrase: Phrase, text: str) -> QueryMaker:
    from grader.marking.reading.text import UnreadableError
    from grader.marking.working.headings import read_heading

    names = phrase.blueprint.names
    units = names.scope.units
    if phrase.blueprint.geometry.dimensions == 3:
        raise phrase.refuse("free bodies are drawn only for plane structures")
    # The distance may be a parameter or a formula, as in any other phrase.
    cut = _CUT_AT_A_DISTANCE.fullmatch(text)
    try:
        heading = read_heading(f"{cut[1]} 0{cut[4]}" if cut else text, names.joints, units)
    except UnreadableError as error:
        raise phrase.refuse(str(error).rstrip(".")) from None
    if heading is None or heading.kind in ("unit load", "given loads"):
        raise phrase.refuse(
            "name the body as whole, joint B, members AB, BC, section AB, CD; side A or cut AB at 4; side A"
        )
    if not cut:
        return always(FreeBodyOf(heading, units))
    place = phrase.place(phrase.span(cut[2]), cut[3])

    def query(structure: Structure, values: Values) -> FreeBodyOf:
        distance, joint = place(structure, values)
        return FreeBodyOf(heading._replace(at=joint or float(distance)), units)

    return query


def _answer(analysis: Analysis, query: FreeBodyOf) -> str:
    from grader.kinds.structure.working.drawn.keys import key_of

    return key_of(analysis.structure, query.heading, query.units)


def _meaning(query: FreeBodyOf, variant: Variant) -> Meaning:
    from grader.kinds.structure.working.drawn.spelling import heading_in_words

    words = f"free body of {heading_in_words(query.heading, query.units)}"
    return Meaning(words, UNITLESS, None, "free body", stage=Stage.REACTIONS)


ASK = AskType(
    query=FreeBodyOf,
    pattern=r"free[- ]body(?: diagram)? of (.+)",
    examples=_EXAMPLES,
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.FREE_BODIES,
    is_effect=False,
)
