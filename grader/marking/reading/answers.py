"""Reading an answer of any kind, and saying how it was read."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from grader.core import printing
from grader.core.typesetting import as_mathml, as_text
from grader.marking.free_bodies import MAX_FREE_BODY, asked_body
from grader.mechanics.queries import CurveFunction, DeflectedShape
from grader.problem.parts import Part

from .choices import read_choice
from .counts import read_count
from .drawings import MAX_DRAWING, read_drawing
from .members import MAX_MEMBER_LIST, read_members
from .numerals import with_clear_commas
from .over_rigidity import as_coefficient
from .quantities import quantity_in_words, read_quantity
from .senses import signs_for
from .symbols.formulas import SYMBOL_SAMPLES, read_function, read_symbols, symbols_of
from .tables.cells import layout_of, read_table
from .tables.placing import MAX_TABLE
from .text import MAX_TYPED, UnreadableError, plain, plain_algebra

if TYPE_CHECKING:
    from grader.marking.results import Policy
    from grader.problem.variants import Variant

_LIMITS = {"members": MAX_MEMBER_LIST, "diagram": MAX_DRAWING, "free body": MAX_FREE_BODY, "table": MAX_TABLE}


def answer_limit(part: Part) -> int:
    """The most characters that an answer may have."""
    if part.kind == "choice":
        return MAX_TYPED + max(map(len, part.choices))
    if isinstance(part.query, CurveFunction):
        # It has a term for every load and support.
        return 2 * MAX_TYPED
    return _LIMITS.get(part.kind, MAX_TYPED)


def read_answer(variant: Variant, part: Part, text: str, policy: Policy) -> Any:
    """None when blank; else, by kind: Quantity, float, str, list of names, TypedFunction, TypedSymbols,
    list of Stroke, DrawnBody or FilledTable."""
    units, units_required = variant.problem.units, policy.units_required
    decimal_mark = "point" if units.is_us or part.unit.is_us else policy.decimal_mark
    if part.kind == "table":
        # A tab at the start of a pasted table stands for an empty cell, so nothing is stripped.
        return read_table(variant, part, text, decimal_mark)
    text = text.strip()
    if len(text) > answer_limit(part):
        raise UnreadableError(f"This is longer than the limit of {answer_limit(part):,} characters.")
    if part.kind == "diagram":
        return (text and read_drawing(text, variant, part, decimal_mark)) or None
    if part.kind == "free body":
        return asked_body(part).read(variant, text, decimal_mark) if text else None
    typed = plain(text) if part.kind == "members" else plain_algebra(text)
    if not typed:
        return None
    if len(typed) > 2 * answer_limit(part):
        raise UnreadableError(f"Written out, this is longer than {answer_limit(part):,} characters.")
    if part.kind != "members":
        typed = with_clear_commas(typed, decimal_mark)
    if part.kind in ("number", "function"):
        typed = as_coefficient(typed, part)
    match part.kind:
        case "number":
            return read_quantity(typed, variant, part, units_required=units_required)
        case "count":
            return read_count(typed)
        case "choice":
            return read_choice(text, part)
        case "members":
            return read_members(typed, part)
        case "function":
            return read_function(typed, variant, part, units_required=units_required)
        case "symbolic":
            return read_symbols(typed, variant, part)


def in_words(variant: Variant, part: Part, answer: Any) -> str:
    match part.kind:
        case "number":
            return quantity_in_words(answer, part, variant.structure)
        case "count":
            return printing.number(answer, 6)
        case "choice":
            return str(answer)
        case "members":
            return ", ".join(answer) or "no members"
        case "function":
            return f"{as_text(answer.tree)}, in {answer.unit}" if answer.unit.name else as_text(answer.tree)
        case "symbolic":
            words = as_text(answer.tree) + f" ({', '.join(answer.claims)})" * bool(answer.claims)
            return " ".join([words, *(place.words for place in answer.places)])
        case "diagram":
            return f"a drawing of {len(answer)} segment{'s' * (len(answer) > 1)}"
        case "free body" | "table":
            return str(answer.words)


def fingerprint(part: Part, answer: Any) -> str:
    """A normal form of the answer, which is the same for `12`, `12.0 kN` and `12000 N T`."""
    match part.kind:
        case "number":
            numbers = [answer.value]
        case "count":
            numbers = [answer]
        case "function":
            numbers = answer.values[1::4]
        case "symbolic":
            numbers = answer.values[1:SYMBOL_SAMPLES:4]
        case "diagram":
            numbers = [number for stroke in answer for number in stroke]
        case "free body":
            return "|".join(sorted(answer.text.splitlines()))
        case "table":
            return str(answer.fingerprint)
        case _:
            return answer if part.kind == "choice" else ",".join(answer)
    return ",".join(f"{number + 0.0:.10g}" for number in numbers)


def typeset(part: Part, answer: Any) -> str:
    if part.kind == "function":
        return as_mathml(answer.tree, answer.unit.name)
    return as_mathml(answer.tree) if part.kind == "symbolic" else ""


def how_to_answer(part: Part) -> str:
    """One line to put under the answer's box."""
    match part.kind:
        case "number" if part.positive == "size":
            return "Give the size, without a sign."
        case "number":
            words = list(signs_for(part, None))[:2]
            if part.positive not in (None, "z", "sagging", "shear", "along"):
                return f"Give a signed number, or add {words[0]} or {words[1]}."
            return "Give a number, with its sign." if part.positive else "Give a number."
        case "count":
            return "Give a whole number."
        case "choice":
            return "Choose one."
        case "members":
            return "List the members with commas between them, or write none."
        case "function" if isinstance(part.query, CurveFunction):
            return "Write an expression in x, using ^ for a power. Type a Macaulay bracket as <x-3>^2."
        case "function":
            return "Write an expression in x, using ^ for a power."
        case "symbolic":
            symbols = ", ".join(symbols_of(part))
            return f"Write an expression in {symbols}, using ^ for a power, with {part.notation.in_words}."
        case "free body":
            return "Draw each load on the body, and each unknown, even one that will turn out to be zero."
        case "table":
            return layout_of(part).instructions
        case "diagram" if isinstance(part.query, DeflectedShape):
            return "Sketch it to any scale: place some points, and say how each segment between them bends."
        case "diagram" if part.shape_only:
            return "Sketch the shape, to any scale: place the breakpoints and pick each segment's shape."
        case "diagram":
            return "Place the breakpoints, set the values on each side, and pick each segment's shape."
