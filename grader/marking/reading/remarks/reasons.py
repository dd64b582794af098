"""A reason given with an answer. It is not marked, but it must not contradict the answer."""

from __future__ import annotations

import re

from grader.marking.reading.arithmetic import is_expression, parse_start, value_of
from grader.marking.reading.text import UnreadableError, quote

BECAUSE = r"because|since|as|due to|b/c|∵"
_REASON_AFTER = re.compile(
    rf" ?[(\[]|[,;:.] | - | ?[→⇒]| (?=[bmr] ?[+=<>])| ?(?:(?<!\w)(?:{BECAUSE})|\bi\.?e\.?|\bby|\bwith)(?!\w)",
    re.I,
)
_REASON_BEFORE = re.compile(r" ?(?:[→⇒∴]|=>|->|: |\b(?:so|therefore|hence|thus)\b)", re.IGNORECASE)
HEDGE = re.compile(
    r"\?|\b(?:or|maybe|perhaps|possibly|probably|unless|guess|wrong|false|kidding|joking|actually|opposite"
    r"|reversed?|not (?:sure|really|true|so))\b|\b(?:not|no|never)\W*$",
    re.IGNORECASE,
)
_RELATIONS = {
    ">": r"(?<![=-])>|≥|\b(?:more|greater|exceeds?|too many|extra)\b",
    "<": r"<|≤|\b(?:less|fewer|too few|not enough)\b",
    "≠": r"!=|≠|\b(?:not equal|unequal)\b",
}
_UNKNOWNS = r"(?:\d ?)?[bm] ?\+ ?r|r ?\+ ?(?:\d ?)?[bm]|r|unknowns|reactions"
_EQUATIONS = r"[23] ?[jn](?: ?\+ ?\w+)?|3(?: ?\+ ?[a-z]\w*)?|equations"
_COUNTS_EQUAL = re.compile(
    rf"(?<![\w+])(?:{_UNKNOWNS}) ?=(?: ?[\d +]+=)? ?(?:[23] ?[jn]|equations)\b(?! ?[+<>])"
    rf"|(?<![\w+])(?:[23] ?[jn]|equations) ?= ?(?:{_UNKNOWNS})\b(?! ?[-<>])|\b[bm] ?= ?2 ?j ?- ?[3r]\b",
    re.IGNORECASE,
)
_MORE_EQUATIONS = re.compile(
    rf"(?<![\w+])(?<!\+ )(?:(?:{_UNKNOWNS}) ?< ?(?:{_EQUATIONS})|(?:[23] ?[jn]"
    rf"|equations) ?> ?(?:{_UNKNOWNS}))\b"
    r"|more equations|fewer unknowns",
    re.IGNORECASE,
)
#: The degree of indeterminacy, as in `b + r - 2j = 1`, `DSI = 1` or `degree 1`.
_DEGREE = re.compile(
    r"(?:- ?(?:[23] ?[jn]|\(?\d[\d ×*()]*)[^=,;]*=|\b(?:degree|d[os]i|dos|i) ?(?:=|of|is)?) ?(-?\d+)\W*$",
    re.I,
)


def splits(text: str) -> list[tuple[str, str]]:
    """Each way to split the text into an answer and the reason given for it."""
    after = [(text[: found.start()], text[found.start() :]) for found in _REASON_AFTER.finditer(text)]
    before = [(text[found.end() :], text[: found.start()]) for found in _REASON_BEFORE.finditer(text)]
    pairs = ((answer.strip(), reason.strip(" ,;:.-")) for answer, reason in after + before)
    return [(answer, reason) for answer, reason in pairs if answer and reason]


def refuse_reason(reason: str, answer: str) -> UnreadableError:
    return UnreadableError(
        f"{quote(reason)} does not agree with {quote(answer)}. Correct it, or leave it out."
    )


def stated_degree(reason: str) -> int | None:
    found = _DEGREE.search(reason)
    return int(found[1]) if found else None


def _has_false_sum(reason: str) -> bool:
    for found in re.finditer(r"(?:^|[(,;:] ?)(\d[\d +×*]*)= ?(\d[\d +×*]*)(?=$|[),;])", reason):
        sides = [side.strip() for side in found.groups()]
        if all(is_expression(side, ()) for side in sides):
            left, right = (value_of(parse_start(side)[0]) for side in sides)
            if left != right:
                return True
    return False


def count_disagrees(reason: str, choice: str) -> bool:
    """Whether a count of unknowns against equations rules the choice out. Any count may be unstable."""
    relations = {sign for sign, pattern in _RELATIONS.items() if re.search(pattern, reason, re.IGNORECASE)}
    degree = stated_degree(reason)
    if _has_false_sum(reason):
        return True
    if choice == "determinate":
        is_denied = re.search(r"\bno (?:extra|more)\b", reason, re.IGNORECASE)
        return bool((relations and not is_denied) or degree)
    if choice == "indeterminate":
        is_balanced = _COUNTS_EQUAL.search(reason) and not relations
        return bool(is_balanced or _MORE_EQUATIONS.search(reason) or (degree is not None and degree < 1))
    return False
