"""Which mistakes in a working's drawings belong to which of its equations."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Sequence

from grader.kinds.structure.working.so_far.interpretation import Finding


def drawings_above(findings: Sequence[Finding], lines: Collection[int]) -> set[int]:
    """The lines of the drawings that are under the same headings as these lines, and those headings."""
    if not (arrows := {each.line for each in findings if each.kind == "arrow"}):
        return set()
    # A heading may share its line with an equation, which has its own verdict.
    with_steps = {each.line for each in findings if each.kind not in ("heading", "arrow")}
    starts = sorted({each.line for each in findings if each.kind == "heading"})
    wanted = {bisect_right(starts, line) for line in lines}
    drawn = wanted & {bisect_right(starts, line) for line in arrows}
    return {line for line in (arrows | set(starts)) - with_steps if bisect_right(starts, line) in drawn}
