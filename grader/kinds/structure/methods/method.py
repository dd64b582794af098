"""Everything about one method of analysis."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from grader.kinds.structure import topics
from grader.problem.variants import Variant
from grader.writing.rules import Topic


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    #: Why this problem's solution has no use for the method, or "" where it applies.
    why_unused: Callable[[Variant], str]
    #: Its own working, for each usual topic that it takes the place of.
    steps: Mapping[Topic, Topic]
    #: Why the method cannot solve this structure and what to use instead, or "". The file is then refused.
    why_unfit: Callable[[Variant], str] = lambda variant: ""
    #: Printed under the figure. A method that sets the answers must have one.
    instruction: str = ""
    #: The method that students use in its place by mistake.
    mistaken_for: str | None = None


def approximate(name: str, instruction: str, mistaken_for: str | None = None) -> Method:
    """Its assumptions set the answers, so they are also equations in `grader.mechanics.approximate`."""
    steps = dict.fromkeys(topics.OF_FIXED_LOADS, topics.APPROXIMATE)
    return Method(
        name=name,
        why_unused=lambda variant: "",
        steps=steps,
        instruction=instruction,
        mistaken_for=mistaken_for,
    )
