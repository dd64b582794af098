"""A variant's worked solution, hints and key figures, kept in memory since each takes a while to write."""

import json
import logging
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from grader.figures import Figure, key_figures
from grader.pages import Hint, hints, solution_fragment
from grader.problem import Problem, Variant

T = TypeVar("T")

logger = logging.getLogger(__name__)


class _Numbers(NamedTuple):
    """What makes one variant, in a form that can key a cache."""

    problem: Problem
    parameters: str

    @classmethod
    def of(cls, variant: Variant) -> "_Numbers":
        return cls(variant.problem, json.dumps(variant.parameters, sort_keys=True))

    def write(self, writer: Callable[[Variant], T]) -> T | None:
        """A fault in the explaining must not take down the page on which answers are given and marked."""
        try:
            return writer(self.problem.variant_with(json.loads(self.parameters)))
        except Exception:
            logger.exception("a worked solution could not be written")
            return None


def solution_of(variant: Variant, *, wrong: Iterable[str], tension_side: bool, prefix: str) -> str | None:
    """HTML, or None if it cannot be written."""
    return _solution(_Numbers.of(variant), frozenset(wrong), tension_side, prefix)


def hints_of(variant: Variant) -> list[Hint]:
    return _hints(_Numbers.of(variant)) or []


def key_figures_of(variant: Variant, *, tension_side: bool) -> list[Figure]:
    return _key_figures(_Numbers.of(variant), tension_side) or []


@lru_cache(maxsize=64)
def _solution(numbers: _Numbers, wrong: frozenset[str], tension_side: bool, prefix: str) -> str | None:
    return numbers.write(
        lambda v: solution_fragment(v, wrong=wrong, tension_side=tension_side, prefix=prefix)
    )


@lru_cache(maxsize=256)
def _hints(numbers: _Numbers) -> list[Hint] | None:
    return numbers.write(hints)


@lru_cache(maxsize=128)
def _key_figures(numbers: _Numbers, tension_side: bool) -> list[Figure] | None:
    return numbers.write(lambda variant: key_figures(variant, tension_side=tension_side))
