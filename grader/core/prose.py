"""The names and turns of phrase that steps and figures share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Literal

from .units import Unit

#: `F_{AB}` sets a subscript, in any text of a step or a drawing.
SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_Quantity = Literal["axial", "shear", "moment"]
LETTERS: dict[_Quantity, str] = {"axial": "N", "shear": "V", "moment": "M"}
NOUNS: dict[_Quantity, str] = {"axial": "axial force", "shear": "shear", "moment": "bending moment"}


def plain(text: str) -> str:
    """For where no subscript can be set."""
    return SUBSCRIPT.sub(r"\1", text)


def fit_for_xml(text: str) -> str:
    """Without the control characters that an SVG figure or an Excel sheet cannot hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "", text)


def listed_in_full(names: Sequence[str]) -> str:
    """As in "A, B and C"."""
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def listed(names: Iterable[str], most: int = 12) -> str:
    """A list longer than `most` ends with a count of the rest."""
    every = list(names) or ["none"]
    if len(every) > most:
        every[most - 1 :] = [f"{len(every) - most + 1} more"]
    return listed_in_full(every)


def uncapitalised(title: str) -> str:
    return title[:1].lower() + title[1:]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def headed(heading: str, unit: Unit) -> str:
    """A column's heading, with its unit."""
    return f"{heading} ({unit})" if unit.name else heading
