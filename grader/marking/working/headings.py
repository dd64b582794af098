"""Reading a heading, such as `joint B` or `section AB, CD; side A`, which opens a free body."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Literal, NamedTuple

from grader.core.units import LENGTH, UnitSystem, is_unit, parse_unit
from grader.marking.reading.arithmetic import parse_start, value_of
from grader.marking.reading.text import UnreadableError, plain, quote

#: The joints that a member's name runs through: ("A", "B") for AB, and ("A", "B", "C") for ABC.
Path = tuple[str, ...]
VARIABLE = "x"


class Heading(NamedTuple):
    #: A "unit load" or "given loads" heading says which loads act, and opens the whole.
    kind: Literal["whole", "joint", "section", "members", "cut", "unit load", "given loads"]
    members: tuple[Path, ...] = ()
    #: A joint's name; for a cut or a unit load, also a distance or `VARIABLE`.
    at: str | float | None = None
    #: The part that is kept: a joint's name, or "left", "right", "upper" or "lower". Empty if not said.
    side: str = ""
    #: For a cut beside a load or a joint: "before", "after", "left" or "right". Empty if not said.
    beside: str = ""
    #: The joint that a distance is measured from, where that is said.
    origin: str = ""
    #: The values of x that it is meant for, where they are said.
    limits: tuple[float, float] | None = None


WHOLE = Heading("whole")

_STRUCTURE = r"(?:structure|truss|beam|frame|arch|cable|body|system|girder)"
_LEAD_IN = re.compile(
    r"(?:\(?\d{1,2}[.)] |step \d+[.:]? |[-*•@] ?|(?:now|next|check|then|first|consider(?:ing)?|take|taking"
    r"|isolat(?:e|ing)|draw|pass|make|for|at|on|of|the|use|using|an?(?= [a-z]{3})|equilibrium|analy[sz]e"
    r"|(?:suspended|overhanging|main|simply[- ]supported|inclined|cantilever)(?= (?:[a-z]+ )?(?-i:[A-Z]{2}))"
    r"|f\.?b\.?d\.?(?: ?\d(?= ?:))?"
    r"|free[- ]?body(?: diagram)?|method of (?:joints|sections))(?![\w])[ :,-]*)*",
    re.IGNORECASE,
)
_WHOLE = re.compile(
    rf"(?:(?:whole|entire|complete|full|overall|global|external)(?: (?:{_STRUCTURE}|equilibrium|reactions))?"
    rf"|{_STRUCTURE}(?: as a whole)?|(?:find )?(?:the )?(?:support )?reactions)(?: f\.?b\.?d\.?)?",
    re.IGNORECASE,
)
_KEYWORD = re.compile(
    r"(?:(?P<joint>joint|jt\.?|node|pin|hinge|point|support)|(?P<cut>section|cut)"
    rf"|(?P<members>(?:member|bar|segment|portion|part|piece|span|column|half|link)s?|{_STRUCTURE}s?)"
    r"|(?P<unit>(?:place |put )?(?:an? |the )?(?:unit load|1 ?(?:kn|k|kip|n|lb)? load|load(?= at x)))"
    r"|(?P<given>(?:given|real|actual) loads?))(?![\w])[ :]*",
    re.IGNORECASE,
)
_HANDS = {
    "top": "upper",
    "above": "upper",
    "bottom": "lower",
    "below": "lower",
    "lhs": "left",
    "rhs": "right",
}
_HAND = r"left|right|upper|lower|top|bottom|above|below|lhs|rhs"
_PART = r"(?:side|part|portion|half|piece|segment|section|body)"
_KEEP = r"(?:(?:keep(?:ing)?|tak(?:e|ing)|us(?:e|ing)|consider(?:ing)?|look(?:ing)?(?: at)?) )?(?:the )?"
_BESIDE = re.compile(
    r"\b(?:(?:just|immediately) (?:to the )?(left|right) of|(?:just |immediately )?(before|after))\b", re.I
)
_SIDE_FIRST = re.compile(
    rf"(?:{_PART} (?:to the )?(?=\w+ of))?({_HAND})(?:[- ]hand)?(?: {_PART})?(?: of(?: the)?|[ ,:]|$) ?",
    re.IGNORECASE,
)
_SIDE_LAST = re.compile(
    rf"[;,(: -]+{_KEEP}(?:(?:side[ :]+)?(?:to the )?(?P<hand>{_HAND})(?:[- ]hand)?(?: {_PART})?"
    r"(?: of (?:the )?(?:cut|section))?"
    rf"|(?:{_PART}(?: (?:with|of|containing))?|keep(?:ing)?|containing)[ :]+(?:joint )?(?P<joint>\w+)"
    r"|(?P<owner>\w+)(?:'s)?[ -]side)\)?$",
    re.IGNORECASE,
)
#: Before a name, as in "0 < x < 4 in AB", the word "in" is not inches.
_NUMBER = r"(-?\d+(?:[.,]\d+)?)(?: ?(?:mm|cm|m|ft|in(?! (?!from |measured )\w))\b)?"
_LESS = r" ?(?:<=?|≤) ?"
_LIMITS = re.compile(
    rf"[;,(: ]*(?:for |where |with )?(?:{_NUMBER}{_LESS}x{_LESS}{_NUMBER}|x{_LESS}{_NUMBER}"
    rf"|x ?(?:>=?|≥) ?{_NUMBER}|(?:from|between) {_NUMBER} (?:to|and) {_NUMBER})\)?",
    re.IGNORECASE,
)
_RANGE = re.compile(
    r"[*\s]*(?:(?:for|when|in) (?:the )?)?(?:(?:segment|region|portion|span|interval|part|zone) ([\w-]+))?",
    re.IGNORECASE,
)
_ASIDE = re.compile(
    r" \((?:by |the )?(?:method of \w+|f\.?b\.?d\.?|free[- ]body(?: diagram)?|pin|roller|hinge|support)\)$"
    r"|,? again$",
    re.I,
)
#: Words in brackets that say nothing about the body, as in "joint A (two unknowns)".
_REMARK = re.compile(r"(?i) \((?![^()]*\b(?:side|keep))[^()]*(?-i:[a-z]{4})[^()]*\)$")
_ORIGIN = re.compile(r"(?:, (?:with )?x)?,? (?:measured )?from (?:joint )?([^\W\d]\w*)", re.IGNORECASE)
_SECTION_LABEL = re.compile(r"^(\w) ?- ?\1\b[ :,]*", re.IGNORECASE)
_FILLER = re.compile(
    r"\b(?:through|thru|across|cut(?:ting|s)?|members?|bars?|and|the|in|of)\b|[,;&:+/]", re.I
)


def read_heading(text: str, joints: Collection[str], units: UnitSystem) -> Heading | None:
    """None if the text is not a heading at all. Raises UnreadableError for one that cannot be understood."""
    text = _ASIDE.sub("", plain(text).strip(" .:*_-"))
    try:
        return _heading(text, joints, units)
    except UnreadableError:
        if remark := _REMARK.search(text):
            return _heading(text[: remark.start()], joints, units)
        raise


def _heading(whole_text: str, joints: Collection[str], units: UnitSystem) -> Heading | None:
    lead_in = _LEAD_IN.match(whole_text)
    text = whole_text[lead_in.end() :] if lead_in else whole_text
    if text != whole_text and (bracketed := re.fullmatch(r"\(([^()]*)\)", text)):
        text = bracketed[1]
    if _WHOLE.fullmatch(text) or (not text and re.search(r"(?i)f\.?b\.?d|free", whole_text)):
        return WHOLE
    if re.match(r"(?i)just |immediately ", text) and _BESIDE.match(text) and "=" not in text:
        return _cut_or_section(Heading("cut"), text, joints, units)
    side = ""
    if hand := _SIDE_FIRST.match(text):
        side, text = _hand(hand[1]), text[hand.end() :].removeprefix("a ")
    keyword = _KEYWORD.match(text)
    rest = text[keyword.end() :] if keyword else text
    kind = keyword.lastgroup if keyword else None
    if "=" in re.sub(r"(?i)\bx ?=|[<>]=", "", rest):
        return None
    if kind == "given":
        return Heading("given loads")
    if kind == "unit":
        return _placed(Heading("unit load"), rest, joints, units)
    if kind == "cut":
        return _cut_or_section(Heading("cut", side=side), rest, joints, units)
    if side and (path := path_named(rest.strip("()"), joints)):
        return Heading("members", (path,))
    if side and rest.lower() == "crown":
        return Heading("cut", side=side)
    if text != whole_text and re.fullmatch(r"x ?= ?[\d.,]+ ?(?:m|ft)?", text) and "at" in whole_text.lower():
        return _placed(Heading("cut"), text, joints, units)
    if side and (not rest or joint_named(rest, joints)):
        return Heading("cut", at=joint_named(rest, joints), side=side)
    if kind == "joint":
        return Heading("joint", at=_joint(re.sub(r"(?i)^at | f\.?b\.?d$", "", rest), joints))
    if kind == "members":
        return Heading("members", _paths(re.sub(r"(?i) f\.?b\.?d$", "", rest), joints))
    if text != whole_text and (joint := joint_named(text, joints)):
        return Heading("joint", at=joint)
    # With no other word, two letters may as well be a caption for the force in that member.
    if (path := path_named(text, joints)) and (text != whole_text or (len(path) > 2 and text.isupper())):
        return Heading("members", (path,))
    return None


def read_range(text: str, joints: Collection[str]) -> tuple[Heading, str] | None:
    """A line that opens with a range of x, as in `For 0 < x < 4:`, is a cut at x. With the rest of it."""
    if (
        "x" not in text
        or not (found := _RANGE.match(text))
        or not (limits := _LIMITS.match(text, found.end()))
    ):
        return None
    rest = text[limits.end() :].lstrip(" ,;:.*")
    path = path_named(found[1] or "", joints)
    if (rest and "=" not in rest) or "x" not in limits[0]:
        return None
    return Heading("cut", (path,) if path else (), VARIABLE, limits=_limits(limits)), rest


def joint_named(word: str, joints: Collection[str]) -> str | None:
    """Letter case matters only between joints that differ by it alone."""
    if word in joints:
        return word
    lowered = word.lower().replace("_", "")
    return next((joint for joint in joints if joint.lower().replace("_", "") == lowered), None)


def path_named(word: str, joints: Collection[str]) -> Path | None:
    """The two or more joints whose names make up the word, as in AB, L0U1 or A1-A2."""
    found = _split(word.replace("_", "").replace(",", "-"), joints) if len(word) <= 40 else None
    return found if found and len(set(found)) == len(found) > 1 else None


def _split(word: str, joints: Collection[str]) -> Path | None:
    # From the end backwards, so that no stretch of the word is tried twice.
    paths: dict[int, Path] = {len(word): ()}
    for start in reversed(range(len(word))):
        for end in list(paths):
            if joint := joint_named(word[start:end].removesuffix("-"), joints):
                paths[start] = (joint, *paths[end])
                break
    return paths.get(0)


def _hand(word: str) -> str:
    return _HANDS.get(word.lower(), word.lower())


def _joint(word: str, joints: Collection[str]) -> str:
    if joint := joint_named(word.strip(" ()"), joints):
        return joint
    if not word.strip():
        raise UnreadableError(f"Say which joint, as in “joint {next(iter(joints))}”.")
    raise UnreadableError(f"There is no joint {quote(word)} in this structure.")


def _paths(text: str, joints: Collection[str]) -> tuple[Path, ...]:
    words = _FILLER.sub(" ", re.sub(r" ?- ?", "-", text)).split()
    if not words:
        raise UnreadableError("Say which members, each by the joints at its ends.")
    paths = []
    for word in words:
        if not (path := path_named(word.strip("()"), joints)):
            raise UnreadableError(f"There is no member {quote(word)} in this structure.")
        paths.append(path)
    return tuple(paths)


def _cut_or_section(heading: Heading, text: str, joints: Collection[str], units: UnitSystem) -> Heading:
    text = " " + _SECTION_LABEL.sub("", text)
    if found := _LIMITS.search(text):
        heading, text = heading._replace(limits=_limits(found)), _without(text, found)
    if heading.limits and " at " not in text and (found := _ORIGIN.search(text)):
        heading, text = heading._replace(origin=_joint(found[1], joints)), _without(text, found)
    if found := _SIDE_LAST.search(text):
        side = _hand(found["hand"]) if found["hand"] else _joint(found["joint"] or found["owner"], joints)
        heading, text = heading._replace(side=side), text[: found.start()]
    if found := _BESIDE.search(text):
        heading = heading._replace(beside=(found[1] or found[2]).lower())
        text = re.sub(r"(?i)\bat +at\b", "at", f"{text[: found.start()]} at {text[found.end() :]}")
    members, *place = re.split(r"(?i) at |@| (?=x\b|\d[\d.,]* ?[a-z]* from )", text + " ", maxsplit=1)
    if not place and not heading.limits:
        if joint := joint_named(members.strip(), joints):
            return heading._replace(at=joint)
        return heading._replace(kind="section", members=_paths(members, joints))
    if place and (later := re.search(r"(?i) (?:in|on|along) (?:member |span )?(\S+) *$", place[0])):
        members, place = later[1], [place[0][: later.start()]]
    if _FILLER.sub("", re.sub(rf"(?i)\b{_STRUCTURE}\b", "", members)).strip():
        heading = heading._replace(members=_paths(members, joints))
    if len(heading.members) > 1:
        if place and re.search(r"(?i)hinge|mid|inflect", place[0]):
            return heading._replace(kind="section")
        raise UnreadableError("A cut at a distance passes through one member. For several, write “section”.")
    return _placed(heading, place[0] if place else VARIABLE, joints, units)


def _placed(heading: Heading, text: str, joints: Collection[str], units: UnitSystem) -> Heading:
    if found := _LIMITS.search(text):
        heading, text = heading._replace(limits=_limits(found)), _without(text, found)
    if found := _ORIGIN.search(text):
        heading, text = heading._replace(origin=_joint(found[1], joints)), _without(text, found)
    text = re.sub(r"(?i)^ *(?:at )? *(?:(?:a )?distance |joint |hinge |point )?(?:x ?= ?)?", "", text)
    text = text.strip(" ,;")
    if text in (VARIABLE, "") or (text == "X" and "X" not in joints):
        return heading._replace(at=VARIABLE)
    if re.fullmatch(r"(?i)(?:the |its )?(?:mid(?:dle|[- ]?span|[- ]?point|[- ]?height)|cent(?:re|er))", text):
        return heading._replace(at="middle")
    if text[0].isalpha():
        return heading._replace(at=_joint(text, joints))
    tree, unit = parse_start(text)
    unit = unit.strip()
    if unit and not (is_unit(unit) and parse_unit(unit).dimension == LENGTH):
        raise UnreadableError(f"{quote(unit)} is not understood. Write as in “cut AB at 4; side A”.")
    return heading._replace(at=value_of(tree) * (units.factor(parse_unit(unit)) if unit else 1.0))


def _limits(found: re.Match[str]) -> tuple[float, float]:
    low, high, below, above, start, end = (
        None if each is None else float(each.replace(",", ".")) for each in found.groups()
    )
    lows = (each for each in (low, above, start) if each is not None)
    highs = (each for each in (high, below, end) if each is not None)
    return next(lows, -1e30), next(highs, 1e30)


def _without(text: str, found: re.Match[str]) -> str:
    return text[: found.start()] + text[found.end() :]
