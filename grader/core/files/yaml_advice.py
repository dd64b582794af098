"""Plain words for the places where YAML does not read a file as its author meant."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from grader.core.errors import ProblemError, quoted

#: The keys whose values are sentences, in which any character may be meant.
PROSE_KEYS = ("title", "text", "topic", "picture_text", "label", "choices", "answer")
_PROSE_LINE = re.compile(rf"(?:^|[\s{{,])({'|'.join(PROSE_KEYS[:5])}):\s+(\S)")
_SPECIAL_STARTS = "{[\"'*&!%@`|>,]}?-"
_LEADING_GROUP = re.compile(r"(?<![\w.])[1-9]\d{0,2}$")
_NEXT_GROUP = re.compile(r"\d{3}(?!\d)")
#: Two neighbours in a real list seldom differ by this factor, as the 1 and the 200 of 1,200 do.
_UNLIKELY_STEP = 20


def syntax_error(text: str, error: Any) -> ProblemError:
    problem, context = str(getattr(error, "problem", error)), str(getattr(error, "context", ""))
    mark = getattr(error, "problem_mark", None)
    if ("flow" in context and "node" not in context) or "quoted" in context or "simple key" in context:
        mark = getattr(error, "context_mark", None) or mark
    lines = text.rstrip().split("\n")
    number = min(mark.line + 1 if mark else 1, len(lines))
    line = lines[number - 1]
    above = next((other for other in reversed(lines[: number - 1]) if other.strip()), "")
    if ("flow" in context and " #" in line) or ("block" in context and _continues_a_comment(above, line)):
        advice = (
            "“ #” starts a comment, which hides the rest of its line. Put quotes around text that holds it"
        )
    elif "quoted" in context:
        advice = "a quote is not closed, or there is a backslash inside double quotes"
    elif advice := starts_with_a_symbol(line):
        pass
    elif "flow" in context:
        advice = "a [ or { is not closed, or a comma is missing"
    elif "mapping values" in problem:
        advice = "text that holds a colon needs quotes, and keys at one level need the same indent"
    elif "simple key" in context:
        advice = "a key needs a colon and a space after it"
    elif mark and not line[: mark.column].strip():
        advice = (
            "its indent does not fit. Start it exactly under the other keys, or the other “-”, of its level"
        )
    else:
        rest = f" at {quoted(line[mark.column :])}" if mark and line[mark.column :].strip() else ""
        advice = f"the reading stops{rest}. Check the brackets there, or put quotes around the whole value"
    return ProblemError(f"{quoted(line)} cannot be read: {advice}", number)


def _continues_a_comment(above: str, line: str) -> bool:
    return bool(_PROSE_LINE.search(above)) and " #" in above and line[0] == " " and ": " not in line


def starts_with_a_symbol(line: str) -> str:
    """Advice for a line of prose whose first character means something in YAML. Otherwise empty."""
    found = _PROSE_LINE.search(line)
    if not found or found[2] not in _SPECIAL_STARTS:
        return ""
    quote = "'" if found[2] == '"' else '"'
    example = f"{found[1]}: {quote}{line[found.start(2) :].strip()[:20]}…{quote}"
    return f"a {found[1]} that starts with {found[2]} needs quotes around all of it, as in {example}"


def lost_text(line: str, key: str, end: int, anchor: str | None) -> str | None:
    """A warning if YAML has dropped some of this line's unquoted prose, which it read up to column `end`."""
    if line[end:].lstrip().startswith("#"):
        return (
            f"{quoted(line[end:])} is left out of the {key}, because “ #” starts a comment. "
            f"Put quotes around the {key}: with that part inside them to keep it, "
            "or outside if it is a comment."
        )
    if anchor:
        return (
            f"“&{anchor}” is left out of the {key}, because & starts a YAML anchor. "
            f"Put quotes around the {key}."
        )
    return None


def split_number(items: Sequence[str], is_tight: Sequence[bool], *, is_point: bool) -> str | None:
    """A warning if a comma in this […] list seems to stand inside a number.

    `is_tight` says, for each item but the last, whether a comma and no space parts it from the next.
    """
    is_in_pairs = len(items) > 3 and list(is_tight) == [True, False] * (len(items) // 2 - 1) + [True]
    for first, second, tight in zip(items, items[1:], is_tight, strict=False):
        if not (tight and first[-1:].isdigit() and second[:1].isdigit()):
            continue
        lead, group = _LEADING_GROUP.search(first), _NEXT_GROUP.match(second)
        is_thousands = (
            lead
            and group
            and (
                (len(lead[0]) < 3 and not all(is_tight))
                or (not is_point and int(group[0]) >= _UNLIKELY_STEP * int(lead[0]))
            )
        )
        if is_in_pairs or is_thousands or re.match(r"0\d", second):
            return (
                f"{quoted(f'{first},{second}')} is read as two numbers, {first} and {second}. Write one "
                "number with no comma in it, as in 1500 or 1.5. "
                "If two are meant, put a space after the comma."
            )
    return None


def refuse_split_value(value: str, rest: str, line: int) -> None:
    """In `{down: 1,200}`, YAML takes 200 for a key that has no value."""
    if value[-1:].isdigit() and rest[:1].isdigit():
        raise ProblemError(
            f"the comma in {quoted(f'{value},{rest}')} ends the value. "
            "Write a number with no comma in it, as in 1500 or 1.5",
            line,
        )
