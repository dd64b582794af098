"""A “max” or “min” that is not the greatest in size. Books often mean the greatest in size by “maximum”."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.core import printing
from grader.core.scope import shown
from grader.mechanics import queries as q
from grader.problem.problems import Problem
from grader.problem.variants import Variant

from .report import Trial

#: Each costs a solution of its own. The variants are well mixed, so the first few stand for the rest.
_MOST_VARIANTS = 12
_SAYS_WHICH = re.compile(
    r"(?i)positive|negative|sagging|hogging|tens|compress|upward|downward|uplift|clockwise"
)


def extreme_cautions(problem: Problem, example: Variant, trials: Sequence[Trial]) -> list[str]:
    found: dict[str, str] = {}
    if any(True for _ in _doubtful(example)):
        for trial in trials[:_MOST_VARIANTS]:
            found = dict(_outdone(problem.variant_with(trial.parameters, trial.answers))) | found
    return list(found.values())


def _doubtful(variant: Variant) -> Iterator[tuple[str, q.AnyExtreme | q.MovingExtreme, q.Query]]:
    """Each part that asks for a max or a min, with its query and the opposite extreme.

    It is left out if the file shows that the author knows of both extremes.
    """
    values = {
        name: replace(query, wants_position=False) if isinstance(query, q.AnyExtreme) else query
        for name, query in variant.queries.items()
    }
    for name, query in values.items():
        if not isinstance(query, q.AnyExtreme | q.MovingExtreme) or query.sense == "peak":
            continue
        opposite = replace(query, sense="min" if query.sense == "max" else "max")
        label, is_size = variant.asks[name].label, variant.parts[name].positive == "size"
        if (
            opposite not in values.values()
            and not is_size
            and not (label and _SAYS_WHICH.search(label(variant.values)))
        ):
            yield name, query, opposite


def _outdone(variant: Variant) -> Iterator[tuple[str, str]]:
    for name, query, opposite in _doubtful(variant):
        asked, other = (variant.answer(each) for each in (query, opposite))
        if abs(other) > 1.01 * abs(asked):
            unit = variant.meaning(query).unit
            given = ", ".join(f"{key} = {shown(value)}" for key, value in variant.parameters.items())
            cure = (
                "ask for “peak”" if isinstance(query, q.AnyExtreme) else "ask for both “max of” and “min of”"
            )
            yield (
                name,
                f"{name} is about the most {'positive' if query.sense == 'max' else 'negative'} value, "
                f"{printing.quantity(asked, unit)}, but the greatest in size is "
                f"{printing.quantity(other, unit)}"
                + f" (with {given})"
                * bool(given)
                + f". If you mean the greatest in size, {cure}. If not, say so in the part's label, "
                "with a word such as “positive” or “sagging”.",
            )
