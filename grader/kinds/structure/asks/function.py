"""An internal force as a polynomial in x, over a stretch where its formula does not change."""

from __future__ import annotations

from collections.abc import Callable

from grader.core import printing
from grader.core.expressions import Values
from grader.kinds.structure import topics
from grader.mechanics import answers
from grader.mechanics import queries as q
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.spans import span_length
from grader.mechanics.zero_bands import force_band
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning
from grader.problem.variants import Variant

from . import wording
from .ask_type import AskType
from .phrases import QUANTITY, Phrase, lower

_ORIGIN = r"(?:,? with x (?:measured )?from ([^\s,]+))?"
#: The pattern of what follows “function in”.
STRETCH = rf"([^\s,]+){_ORIGIN}(?:,? from (.+?))?(?: to (.+?))?{_ORIGIN}"
#: Gives the span from x's origin, the two limits of x, and whether the span was named the other way.
Stretch = Callable[[Structure, Values], tuple[Span, float, float, bool]]


def read_stretch(phrase: Phrase, name: str, *words: str | None) -> Stretch:
    """`words` are x's origin if it is written first, `from`, `to`, and the origin if it is last."""
    span, origins = phrase.span(name), {phrase.joint(word) for word in (words[0], words[3]) if word}
    if len(origins) > 1 or not origins <= set(span):
        raise phrase.refuse(
            f"x counts from one end of the span, {span.start} or {span.end}. For another origin, "
            "name a span that ends there, and give the part that you want with from and to"
        )
    is_backward = origins == {span.end}
    span = Span(span.end, span.start) if is_backward else span
    first, last = (phrase.place(span, end) if end else None for end in words[1:3])

    def make(structure: Structure, values: Values) -> tuple[Span, float, float, bool]:
        start, start_joint = first(structure, values) if first else (0.0, None)
        end, end_joint = last(structure, values) if last else (span_length(structure, span), None)
        if is_backward and start_joint and end_joint and start > end:
            start, end = end, start
        if end - start <= 1e-9 * structure.size:
            raise StructureError(f"from ({start:g}) must be less than to ({end:g})")
        return span, start, end, is_backward

    return make


def _read(phrase: Phrase, quantity: str, name: str, *words: str | None) -> QueryMaker:
    stretch = read_stretch(phrase, name, *words)
    return lambda structure, values: q.Function(lower(quantity), *stretch(structure, values))


def over_stretch(query: q.AnyFunction, variant: Variant) -> str:
    return (
        f"as a function of x, the distance from {query.span.start}, "
        f"for {printing.number(query.start, 5)} < x < {wording.length(query.end, variant)}"
    )


def _meaning(query: q.Function, variant: Variant) -> Meaning:
    words = f"in {query.signed_along.name} {over_stretch(query, variant)}"
    meaning = wording.internal_force(words, query.quantity, variant)
    return meaning._replace(kind="function", domain=(query.start, query.end))


ASK = AskType(
    query=q.Function,
    pattern=rf"{QUANTITY} function in {STRETCH}",
    examples=("moment function in AB", "moment function in AB with x from B"),
    read=_read,
    answer=answers.function,
    meaning=_meaning,
    zero_band=force_band,
    topic=topics.INTERNAL_FORCES,
    is_effect=False,
)
