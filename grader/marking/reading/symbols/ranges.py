"""What is said of a function's x: its subscript, the range over which it holds, and where it starts."""

from __future__ import annotations

import re

from grader.core.expressions import evaluator
from grader.core.units import LENGTH, is_unit, parse_unit
from grader.marking.reading.arithmetic import evaluated, parse_start
from grader.marking.reading.remarks.datums import refuse_other_datum
from grader.marking.reading.remarks.place_names import phrases_for
from grader.marking.reading.text import UnreadableError, quote
from grader.problem.parts import Part
from grader.problem.variants import Variant

_LIMIT = (
    r"(?:[\d.]|(?<=\d),(?=\d)|[A-Za-wyz](?![A-Za-z])|(?<=\w)[/+](?=\w))+(?: ?(?:mm|cm|m|ft|in"
    r"|')(?![A-Za-z]))?"
)
_LESS, _MORE = " ?(?:<=?|[≤⩽≦]|leq?) ?", " ?(?:>=?|[≥⩾≧]|geq?) ?"
_LOW, _HIGH = rf"(?P<low>{_LIMIT})", rf"(?P<high>{_LIMIT})"
_FORMS = (
    rf"{_LOW}{_LESS}x{_LESS}{_HIGH}",
    rf"{_HIGH}{_MORE}x{_MORE}{_LOW}",
    rf"(?:from|for|between) (?:x ?= ?)?{_LOW} (?:to|and) (?:x ?= ?)?{_HIGH}",
    rf"x ?(?:∈|in) ?[(\[]{_LOW}[,;] ?{_HIGH}[)\]]",
    rf"x{_LESS}{_HIGH}",
    rf"x{_MORE}{_LOW}",
)
_LEAD = r"(?:(?:valid )?(?:for|where|when|if) )"
#: Before the function or after it, and always set apart from it.
_RANGES = [
    re.compile(
        rf"(?:^|[,; ]+|(?=[(\[]))(?P<open>[(\[]? ?{_LEAD}?[(\[]?){form}(?P<close>[)\]]?)(?:$"
        r"|[:,;] ?| ?(?==)| (?=[^\W\d]|[(\[]))",
        re.IGNORECASE,
    )
    for form in _FORMS
]
_SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})[xX](_\d|_[A-Z]{1,2}\b|_[a-z]\b|\d(?![\d.]))?")
_X_IN = re.compile(r"[,; ]*\(?(?:with |where )?\bx (?:is )?in (mm|cm|m|ft|in|feet|met(?:re|er)s)\b\)?", re.I)
_X_FROM = r"[,; ]*\(?(?:with |where )?\bx (?:is )?"


def with_plain_x(text: str) -> str:
    """Replace x₁ or x₂ by x. Books call the distance x₁ in the first segment, and x₂ in the second."""
    value = text.rpartition("=")[2]
    names = [found[1] or "" for found in _SUBSCRIPT.finditer(re.sub(r"[xX] ?10", "", value))]
    if len({name.lstrip("_") for name in names} - {""}) > 1 and all("_" in name for name in names if name):
        raise UnreadableError("This has two different distances in it. Write the function in x alone.")
    # A lone x2 is as likely to be a square that lost its raised figure.
    is_subscript = len(set(names)) == 1 and (
        names[0] == "1" or len(names) > 1 or re.search(r"[xX]\d\^", value)
    )
    return _SUBSCRIPT.sub(lambda found: "x" if is_subscript or "_" in found[0] else found[0], text)


def without_range(text: str, variant: Variant, part: Part) -> str:
    """Remove a stated range of x. It must cover the range asked about, with x measured the same way."""
    if found := _X_IN.search(text):
        if parse_unit(found[1]) != variant.problem.units.length:
            raise UnreadableError(f"Write the function with x in {variant.problem.units.length}.")
        text = _cut(text, found)
    if variant.structure:
        datum = phrases_for(tuple(variant.structure.joints), part.symbols).datum
        if found := re.search(rf"{_X_FROM}{datum.pattern}(?: to(?:wards?)? \w+)?\)?", text, re.IGNORECASE):
            refuse_other_datum(found, part, variant.structure)
            text = _cut(text, found)
    for pattern in _RANGES:
        found = pattern.search(text)
        if found and found[0] != text:
            _refuse_other_range(found, variant, part)
            return _cut(text, found)
    return text


def _cut(text: str, found: re.Match[str]) -> str:
    return f"{text[: found.start()]} {text[found.end() :]}".strip()


def _refuse_other_range(found: re.Match[str], variant: Variant, part: Part) -> None:
    assert part.domain
    start, end = part.domain
    low, high = (
        _limit(written, variant, part) if (written := found.groupdict().get(name)) else None
        for name in ("low", "high")
    )
    slack = 0.01 * (end - start)
    if (low is not None and low > start + slack) or (high is not None and high < end - slack):
        raise UnreadableError(
            f"{quote(found[0].strip(',;: '))} does not cover the range that this part asks about. "
            "Check it, or leave it out."
        )


def _limit(written: str, variant: Variant, part: Part) -> float | None:
    """The value of one end of a range. None for a joint's name, or a letter that the question lacks."""
    values = {symbol.name: symbol.value for symbol in part.notation.symbols}
    try:
        tree, rest = parse_start(written, tuple(values))
    except UnreadableError:
        return None
    value = evaluated(evaluator(tree), values)
    if not rest:
        return value
    is_length = is_unit(rest) and parse_unit(rest).dimension == LENGTH
    return value * variant.problem.units.factor(parse_unit(rest)) if is_length else None
