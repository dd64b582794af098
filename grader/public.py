"""What programs may rely on, from one release to the next."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .kinds.table import read_problem_file
from .problem import problems, variants

if TYPE_CHECKING:
    from .marking.results import Marks
    from .marking.working.results import WorkingMarks


class Variant:
    """One student's version of a problem."""

    def __init__(self, solved: variants.Variant) -> None:
        self._solved = solved

    @property
    def parameters(self) -> dict[str, float | str]:
        """The value drawn for each `vary` name."""
        return self._solved.parameters

    @property
    def answers(self) -> dict[str, Any]:
        """The key to each part, as `kingpost solve --json` prints it."""
        return dict(self._solved.answers)

    def mark(self, answers: Mapping[str, str], *, decimal_mark: str | None = None) -> Marks:
        """The result has `score`, and `parts[name]` with `verdict`, `credit`, `mistake` and `message`.

        A `decimal_mark` of "point" reads 1,371 as 1371, and "comma" as 1.371. Without one, such a number is
        unreadable, except in US units, where its comma always groups thousands.
        """
        from .marking.marker import mark  # solving alone should not pay for importing this
        from .marking.results import Policy  # solving alone should not pay for importing this

        return mark(self._solved, answers, Policy(decimal_mark=decimal_mark))

    def mark_working(self, text: str, *, decimal_mark: str | None = None) -> WorkingMarks:
        """The result has `score`, and `lines`, each with `verdict`, `mistake` and `message`.

        Raises ValueError for a working of more than 300 lines.
        """
        from .marking.results import Policy  # solving alone should not pay for importing this
        from .marking.working.marker import mark_working  # solving alone should not pay for importing this

        return mark_working(self._solved, text, Policy(decimal_mark=decimal_mark))


class Problem:
    """A problem file that has been read and checked."""

    def __init__(self, read: problems.Problem) -> None:
        self._read = read

    def variant(self, seed: int = 0) -> Variant:
        """A seed gives the same variant on every machine. Raises ProblemError if it cannot be solved."""
        return Variant(self._read.variant(seed))


def load_problem(path: str | os.PathLike[str]) -> Problem:
    """Raises ProblemError, with the line and the cause, if the file is wrong."""
    return Problem(read_problem_file(path))
