"""The cells of a table, between a page and the text that is stored.

A page without scripts sends each row as a field of its own, `answer-NAME=ROW`, with one value for each
column. No part's name holds an equals sign.
"""

from typing import Any

from django.http import QueryDict

from grader.marking.reading.answers import read_answer
from grader.marking.reading.tables.cells import UnreadableCellsError
from grader.marking.results import Policy
from grader.problem.parts import Part
from grader.problem.tables import table_text
from grader.problem.variants import Variant
from problems.display.tables import placed


def has_cells(data: QueryDict, field: str) -> bool:
    return any(name.startswith(f"{field}=") for name in data)


def cells_posted(data: QueryDict, field: str) -> str:
    """The same text as the page's script would have sent. It is empty if there are no such fields."""
    rows = (name for name in data if name.startswith(f"{field}="))
    return table_text((name.removeprefix(f"{field}="), data.getlist(name)) for name in rows)


def table_reading(
    variant: Variant, part: Part, text: str, policy: Policy, *, is_read: bool
) -> dict[str, Any] | None:
    """The text as the grid would send it, and the cells that cannot be read. None if it has another shape."""
    if (typed := placed(part, text)) is None:
        return None
    try:
        if not is_read:
            read_answer(variant, part, text, policy)
    except UnreadableCellsError as error:
        return {"text": typed.text, "unreadable": list(error.reasons)}
    return {"text": typed.text, "unreadable": []}
