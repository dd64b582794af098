"""An answer in terms of EI or EA, such as `-640/(3EI)` or `3EI/4`, read as its coefficient."""

from __future__ import annotations

import re

from grader.mechanics.queries import OfStiffness
from grader.problem.parts import Part

from .senses import is_displacement
from .text import UnreadableError, last_equation, plain_algebra, quote

_SPELLINGS = {"EI": r"E ?[*·×.]? ?I|I ?[*·×]? ?E|ei|Ei", "EA": r"E ?[*·×.]? ?A|A ?[*·×.]? ?E|ea|ae"}
_NUMBER = r"\d+(?:\.\d+)?"
#: What takes the place of each way of dividing by the rigidity, once that is written as `§`.
_DIVISIONS = (
    (rf"/ ?[(\[] ?({_NUMBER}) ?[*·×]? ?§ ?[)\]]", r"/\1"),
    (rf"/ ?[(\[] ?§ ?[*·×] ?({_NUMBER}) ?[)\]]", r"/\1"),
    # As books print it, 640/3EI has both below the line.
    (rf"/ ?({_NUMBER}) ?§", r"/\1"),
    (r" ?(?:/|\bover\b|\bper\b) ?(?:[(\[] ?§ ?[)\]]|\(\( ?§ ?\)\)|§)", " "),
    (r" ?[*·×]? ?(?:\(§\)|§) ?\^ ?(?:-1|\(-1\))", " "),
)
_LABEL = re.compile(r"^\(?§\)? ?[*·×]? ?(?=[^=]+=)|(?<=\S) ?[*·×]? ?§(?= ?=)")


def as_coefficient(text: str, part: Part) -> str:
    """The same answer with the rigidity taken as 1. A bare number is the coefficient already."""
    rigidity = part.unit.rigidity
    if isinstance(part.query, OfStiffness):
        return _as_a_stiffness(text, part)
    if not rigidity:
        _refuse_letters(text, part)
        return text
    # Books write a slope as 45/EI rad, since the whole quotient is an angle.
    marked = re.sub(r"(?<=§)(\)?) ?rad(?:ians?)?\b", r"\1", _marked(text, rigidity))
    for pattern, instead in _DIVISIONS:
        marked = re.sub(pattern, instead, marked)
    # In `EI θ = -45`, the right side is the coefficient too.
    marked = _LABEL.sub("", marked)
    marked = re.sub(r"\brad(?:s|ians?)?\b", " ", marked) if _is_rotation(part) else marked
    if "§" in marked:
        raise UnreadableError(
            f"{rigidity} belongs below the line, as in 120/{rigidity} or 360/(3{rigidity})."
        )
    other = "EA" if rigidity == "EI" else "EI"
    if re.search(r"/[ (\d]*§", _marked(marked, other)):
        raise UnreadableError(f"Give this in terms of {rigidity}, not of {other}.")
    return " ".join(marked.split())


def without_rigidity_in_label(text: str, rigidity: str) -> str | None:
    """`EIv = PL^3/3` as `v = PL^3/3`, whose value is still to be divided. None if it has no such label."""
    subject, *sides = last_equation(text)
    letters = rf"\(?(?:{_SPELLINGS[rigidity]})\)?"
    name = r"[^\W\d].*?"
    found = re.fullmatch(rf"{letters} ?[*·×]? ?({name})|({name}) ?[*·× ] ?{letters}", subject)
    # With letters run together in lower case, as in `eigenvalue`, it is a word.
    if not (found and sides) or re.match(r"(?:[eE][ia]|ae)[a-z]{2}", subject):
        return None
    if any("§" in _marked(side, rigidity) for side in sides):
        raise UnreadableError(
            f"With {quote(subject)} on the left, {rigidity} does not belong on the right too."
        )
    before, _, after = text.rpartition(subject)
    return before + (found[1] or found[2]) + after


def with_plain_division(text: str, rigidity: str) -> str:
    """With `/E/I` and `over EI` written as `/EI`."""
    return re.sub(
        rf"/ ?{rigidity[0]} ?/ ?{rigidity[1]}\b|\bover (?:{_SPELLINGS[rigidity]})\b", f"/{rigidity}", text
    )


def _as_a_stiffness(text: str, part: Part) -> str:
    """A radian is a plain number here, so kN·m/rad is kN·m."""
    text = re.sub(r" ?(?:/|\bper) ?rad(?:s|ians?)?\b", "", text)
    label, equals, value = text.rpartition("=")
    rigidity = part.unit.multiple_of
    for other in (each for each in _SPELLINGS if each != rigidity and "§" in _marked(value, each)):
        if rigidity:
            raise UnreadableError(f"Give this in terms of {rigidity}, not of {other}.")
        raise UnreadableError(f"Put in the value of {other}, and give the answer in {part.unit}.")
    marked = _marked(value, rigidity) if rigidity else value
    if "§" not in marked:
        return text
    if (marked.count("§") > 1 and not re.search(r"§.*[-+].*§", marked)) or re.search(
        r"/ ?(?:\([^()]*)?§", marked
    ):
        raise UnreadableError(
            f"{rigidity} belongs above the line, once, as in 0.75{rigidity} or 3{rigidity}/4."
        )
    if re.search(r"(?<![A-Za-z])L(?![A-Za-z])", marked):
        raise UnreadableError(f"Put in the value of L, and give the answer in {part.unit}.")
    marked = re.sub(r"(?<=[\d.)]) ?[*·×]? ?§", "", marked).replace("§", "1")
    # The letters stand for the whole unit, unless a length follows them.
    has_length = re.search(r"/ ?[A-Za-z]{1,2}(?:\^?\d)? ?$", marked)
    return label + equals + marked + ("" if has_length else " " + plain_algebra(part.unit.name[2:]))


def _is_rotation(part: Part) -> bool:
    """In terms of EI, a rotation is a force times a length squared; in terms of EA, a force."""
    return part.unit.dimension.length == (2 if part.unit.rigidity == "EI" else 0)


def _marked(text: str, rigidity: str) -> str:
    text = re.sub(rf"/ ?{rigidity[0]} ?/ ?{rigidity[1]}\b", "/§", text)
    return re.sub(
        rf"(?<![A-Za-z_])(?:{_SPELLINGS[rigidity]})(?:(?![A-Za-z])|(?=(?:v|y|theta|delta)))", "§", text
    )


def _refuse_letters(text: str, part: Part) -> None:
    value = text.rpartition("=")[2]
    if is_displacement(part) and (found := re.search(r"/[ (\d.*]*(EI|EA|AE)\b", value)):
        raise UnreadableError(f"Put in the value of {found[1]}, and give the answer in {part.unit}.")
