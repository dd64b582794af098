"""Text as lines of cells: as a table is stored, as a spreadsheet copies one, or as someone types one."""

from __future__ import annotations

import csv
import re

from grader.core.units import is_unit
from grader.marking.reading.senses import split_senses

_RULE = re.compile(r"[\s|:+=-]*(?:---|===)[\s|:+=-]*")
#: A comma that cannot be a decimal mark.
_SEPARATING_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
#: Words before the first value, as in `Carry over 3 4`, and a number that belongs to them, as in `Step 2`.
_NAME_IN_FRONT = re.compile(r"(?i)(?:step|cycle) \d+:?|\S+ \(\d+\):?|[^\W\d][^\s]*(?: [^\W\d]{2,}\S*)*")
#: A matrix as MATLAB or NumPy prints it: `[1 2; 3 4]` or `[[1, 2], [3, 4]]`.
_IN_BRACKETS = re.compile(r"\s*\[([^|]*)\]\s*")
_NUMBER_FIRST = re.compile(r"[-+−]?[.,]?\d")
_BETWEEN_ROWS = re.compile(r"\][\s,;]*\[")


def split_table(text: str) -> tuple[list[list[str]], bool]:
    """Each line's cells, and whether empty cells are marked. With only spaces between cells, they are not."""
    if matrix := _IN_BRACKETS.fullmatch(text):
        text = _BETWEEN_ROWS.sub("\n", matrix[1]).strip("[] \n")
    lines = [line for line in text.splitlines() if line.strip() and not _RULE.fullmatch(line)]
    if "|" in text or (len(lines) == 1 and "\t" not in text):
        lines = [row for line in lines for row in line.split(";") if row.strip()]
    if "|" in text:
        if all(line.strip().startswith("|") and line.strip().endswith("|") for line in lines):
            lines = [line.strip()[1:-1] for line in lines]
        return [[cell.strip() for cell in line.split("|")] for line in lines], True
    if "\t" not in text:
        lines = [line.strip() for line in lines]
        if all(line.endswith(";") and line.count(";") == 1 for line in lines[:-1]):
            lines = [line.removesuffix(";") for line in lines]
    if separator := _separator(lines):
        rows = (next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines)
        return [[cell.strip() for cell in row] for row in rows], True
    return list(map(_at_spaces, lines)), False


def _separator(lines: list[str]) -> str:
    text = "\n".join(lines)
    for separator in "\t;":
        if separator in text:
            return separator
    return "," if "," in text and (" " not in text or _SEPARATING_COMMA.search(text)) else ""


def _at_spaces(line: str) -> list[str]:
    name = _NAME_IN_FRONT.match(line)
    is_whole = name and line[name.end() : name.end() + 1] == " "
    return [name[0], *_values(line[name.end() :])] if name and is_whole else _values(line)


def _values(text: str) -> list[str]:
    """Split at spaces, keeping a unit or a sense with the number before it, as in `20 kNm ccw`."""
    values: list[str] = []
    for word in text.split():
        if values and _NUMBER_FIRST.match(values[-1]) and _is_unit_or_sense(word):
            values[-1] += f" {word}"
        else:
            values.append(word)
    return values


def _is_unit_or_sense(word: str) -> bool:
    if re.match(r"[-+.\d]", word):
        return False
    rest, senses = split_senses(word)
    # A sign in words may as well belong to the number after it.
    return is_unit(word) or (not rest and bool(senses) and not {"positive", "negative"} & set(senses))
