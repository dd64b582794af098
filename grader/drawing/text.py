"""Text: how much room it needs, and its SVG. `F_{AB}` sets a subscript."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from html import escape

from grader.core.prose import SUBSCRIPT, fit_for_xml

FONT = "Arial, Helvetica, 'Liberation Sans', Roboto, sans-serif"

_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP = 0.75, 0.25
_SYMBOL = re.compile(r"(?<![^\W\d])[A-Za-z](?=\0)|^[A-Za-z](?=$| =|\()|(?:^|(?<=\d))(?:E[IA]|I)$")
#: Upper bounds, in ems, for the faces in FONT.
_WIDTHS = {
    character: width
    for width, characters in (
        (0.26, "ijl'|"),
        (0.3, " \xa0.,:;/!ftI[]"),
        (0.37, "r()-·²³¹"),
        (0.44, "°⁰⁴⁵⁶⁷⁸⁹⁻*"),
        (0.53, "cksvxyz"),
        (0.58, "0123456789abdeghnopquJL_?"),
        (0.61, "=+−×<>"),
        (0.69, "ABEFKPSTVXYZ"),
        (0.8, "CDGHNOQRUw"),
        (0.89, "mM"),
    )
    for character in characters
}


def safe(text: str) -> str:
    """Escape text from a user, so that it is safe in an SVG element or a quoted attribute."""
    return escape(fit_for_xml(text))


def _ems(text: str) -> float:
    return sum(_WIDTHS.get(c) or (0.0 if unicodedata.combining(c) else 1.1) for c in text)


@lru_cache(maxsize=4096)
def extent(text: str, size: float) -> complex:
    """The size of the text as a complex number: its width is the real part, and its height the other."""
    runs = SUBSCRIPT.split(text)
    width = _ems("".join(runs[::2])) + _SUBSCRIPT_SIZE * _ems("".join(runs[1::2]))
    return complex(width * size + 2, size * (1.2 + _SUBSCRIPT_DROP * (len(runs) > 1)))


@lru_cache(maxsize=4096)
def markup(text: str, size: float) -> str:
    """The content of a <text>. A letter that stands as a symbol is set in italics."""
    runs = SUBSCRIPT.split(fit_for_xml(text))
    drop, result = _SUBSCRIPT_DROP * size, ""
    for index, run in enumerate(runs):
        if index % 2:
            result += f'<tspan dy="{drop:g}" font-size="{_SUBSCRIPT_SIZE * size:g}">{escape(run)}</tspan>'
        elif run:
            marked = escape(run) + "\0" * (index + 1 < len(runs))
            marked = _SYMBOL.sub(r'<tspan font-style="italic">\g<0></tspan>', marked).rstrip("\0")
            result += f'<tspan dy="{-drop:g}">{marked}</tspan>' if index else marked
    return result


def wrap(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    used = 0.0
    for word in text.split(" "):
        needed = extent(word, size).real - 2
        if lines and used + needed <= width:
            lines[-1] += " " + word
        else:
            lines.append(word)
            used = 0.0
        used += needed + _WIDTHS[" "] * size
    return lines
