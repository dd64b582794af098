"""Undoing what a word processor does to a working: its line breaks, list markers and symbol fonts."""

from __future__ import annotations

import re
from collections.abc import Sequence

_LINE_BREAK = re.compile("\r\n|[\r\v\f\x1c-\x1e\x85\u2028\u2029]")
#: Word gives the characters of its Symbol and Wingdings fonts private code points.
_SYMBOL_FONTS = str.maketrans(
    {
        **dict.fromkeys("\uf053\uf0e5", "Σ"),
        **dict.fromkeys("\uf0ae\uf0e0\uf0e8", "→"),
        **dict.fromkeys("\uf0de\uf0f0", "⇒"),
        **dict(zip("\uf061\uf062\uf071\uf0b0\uf0b4\uf0d6\uf02d\uf05c", "αβθ°×√−∴", strict=True)),
    }
)
_LIST_MARKER = re.compile(
    r"\s*(?:[•◦▪▫■□●○‣⁃·➢➤►\uf0b7\uf0a7\uf0d8\uf076\uf0fc]|\*(?= )"
    r"|(?:[-–—*o]|\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})[.)])\t"
    r"|\d{1,3}[.)] +(?=[^\W\d]{3}))\s*"
)
#: What becomes of a label's Σ in a file that is saved in a Windows code page.
_LOST_SIGMA = re.compile(r"^\s*[?S](?=M about |(?:M_?[A-Z]\d*|F_?[xy]) ?(?:= ?0 ?)?:)")
_DASH = re.compile(r"\s*[-–—] +")


def with_plain_breaks(text: str) -> str:
    """With one kind of line break, so that every page numbers the lines alike."""
    return _LINE_BREAK.sub("\n", text)


def without_list_marker(line: str) -> str:
    marker = _LIST_MARKER.match(line)
    return line[marker.end() :] if marker else line


def as_written(lines: Sequence[str]) -> list[str]:
    """A dash that starts a line may be a minus sign, so it is a list marker only if it starts every line."""
    if len(lines) > 1 and all(map(_DASH.match, lines)) and not all("=" in line for line in lines):
        lines = [_DASH.sub("", line, count=1) for line in lines]
    return [_LOST_SIGMA.sub("Σ", without_list_marker(line).translate(_SYMBOL_FONTS)) for line in lines]
