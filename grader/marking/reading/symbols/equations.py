"""What stands left of the equals sign, in a function or an answer in symbols."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from grader.marking.reading.arithmetic import is_expression
from grader.marking.reading.senses import split_senses
from grader.marking.reading.text import UnreadableError, last_equation, quote
from grader.mechanics.queries import AnyFunction, is_a_function
from grader.problem.parts import Part

_WORD = r"[^\W\d][\w.']*(?:(?<=[A-Z\d])-[A-Z\d]+\b|(?<=x)-x|(?<=[a-z]{3})-[a-z]{3,})?"
_NAME = re.compile(rf"(?:\(?\w\) ?|\d\. )?∑? ?{_WORD}(?:[ ,]+{_WORD})*(?:\^?[+-])?")
_NOTE = re.compile(r" ?[(\[{]([^()\[\]{}]*)[)\]}]")
_ARITHMETIC_IN_WORDS = re.compile(
    r"\b(?:sqrt|abs|sin|cos|tan|log|ln|minus|plus|times|over|half|twice|double|squared|cubed)\b",
    re.IGNORECASE,
)
#: Other names for a function, by what is asked.
_DERIVATIVES = {
    "shear": re.compile(r"dM(?:\(x\))? ?/ ?dx|M'(?:\(x\))?"),
    "moment": re.compile(r"""E ?I ?[*·]? ?\(?(?:d\^2 ?[yv] ?/ ?dx\^2|[yv](?:''|"))\)?(?:\(x\))?"""),
    "rotation": re.compile(r"d ?[yvwuδΔ](?:\(x\))? ?/ ?dx|[yvwuδΔ]'(?:\(x\))?"),
}


def refuse_unsolved(
    text: str, symbols: Sequence[str], part: Part, are_equal: Callable[[str, str], bool]
) -> None:
    """The left side must name the answer, or be the same expression as the right."""
    *before, value = last_equation(text)
    if not before:
        return
    subject = before[0]
    if _is_name(subject, symbols, part):
        name = re.escape(re.sub(r"^[Σ∑] ?|\(.*", "", subject))
        again = re.compile(rf"(?<![^\W\d]){name}(?!\w)")
        unsolved = [side for side in before[1:] if again.search(side) and not _is_name(side, symbols, part)]
        if subject in symbols or not name or not unsolved:
            return
        subject = unsolved[0]
    elif is_expression(subject, symbols) and are_equal(subject, value):
        return
    raise UnreadableError(
        f"{quote(subject)} is not just the name of the answer. "
        "Solve the equation for what is asked, and give that alone."
    )


def _is_name(side: str, symbols: Sequence[str], part: Part) -> bool:
    is_function = is_a_function(part.query)
    derivative = _DERIVATIVES.get(part.query.quantity) if isinstance(part.query, AnyFunction) else None
    if not side or side == part.name or (derivative and derivative.fullmatch(side)):
        return True
    if is_expression(side, symbols):
        return side.isidentifier() and any(
            is_expression(side, [symbol]) for symbol in symbols if symbol != "x"
        )
    if any(not _is_note(note, symbols, is_function=is_function) for note in _NOTE.findall(side)):
        return False
    side = _NOTE.sub(" ", side).strip()
    side = " ".join(re.sub(r"[^\w\x00-\x7f]", _without_arrow, side).split())
    if part.positive == "size":
        side = side.strip("|")
    words = re.split("[ ,]+", side)
    is_product = (
        len(words) > 1 and all(len(word) < 3 for word in words) and not set(words).isdisjoint(symbols)
    )
    is_changed = is_function and bool(re.search(r"'$|^x[A-Z]|^E ?I", side))
    return bool(_NAME.fullmatch(side)) and not (is_product or is_changed or _ARITHMETIC_IN_WORDS.search(side))


def _is_note(note: str, symbols: Sequence[str], *, is_function: bool) -> bool:
    """A unit, a sense, a place or the x of M(x). M(2x) is another function, and M(1 + a) a product."""
    if is_function:
        return note.strip() in ("x", "X") or not is_expression(note, symbols)
    return not (is_expression(note, symbols) and re.search(r"\w ?[+-]", note))


def _without_arrow(mark: re.Match[str]) -> str:
    return " " if split_senses(mark[0])[1] else mark[0]
