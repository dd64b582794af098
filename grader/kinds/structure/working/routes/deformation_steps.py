"""How far a student is through their equations of compatibility or slope-deflection, and what comes next.

These equations are solved all together, so a route through them is counted here and not step by step.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Lines
from grader.statics.actions import Unknown


class System(NamedTuple):
    lines: Lines
    #: What the equations give once they are all there.
    gives: list[Unknown]
    steps: int
    #: For each step that is missing, a hint.
    missing: list[str]


def system_so_far(state: Interpretation, void: Collection[int]) -> System | None:
    """None if the student has written no such equation. The lines in `void` do not count."""
    written = [each for each in state.findings if each.step and each.line not in void]
    if state.convention.is_slope_deflection:
        return _of_slope_deflection(state, written)
    rows = {each.step[1]: each for each in written if each.step and each.step[0] == "gap"}
    if not rows:
        return None
    lines = NO_LINES.union(*(each.sources | {each.line} for each in rows.values()))
    held = (each.quantities for each in state.knowledge.relations if each.line in lines)
    named = dict.fromkeys(
        q for quantities in held for q in quantities if state.setting.truths.is_redundant(q, ())
    )
    advice = "Write the compatibility equation at another of your redundants."
    return System(lines, list(named), len(named), [advice] * max(len(named) - len(rows), 0))


def _of_slope_deflection(state: Interpretation, written: list[Finding]) -> System:
    ends = state.setting.member_ends
    assert ends
    steps = {each.step for each in written if each.step}
    needed = [end for end in ends.equations if end not in ends.pinned]
    missing = [
        f"Write the slope-deflection equation for M_{e.name}." for e in needed if ("member", e) not in steps
    ]
    balances = [
        f"Write the equilibrium of the end moments at joint {node.joint}." for node in ends.factors.nodes
    ]
    sways = len(ends.framework.linkage.sways) - sum(each.component == "sway" for each in ends.idle)
    balances += ["Write the shear equation for the sway, in the end moments."] * sways
    held = [
        {q.joint for q in step[1]}
        for step in steps
        if isinstance(step[1], frozenset) and step[0] == "balance"
    ]
    undone = [
        text
        for text in balances
        if not any(len(each) == 1 and text.endswith(f" {min(each)}.") for each in held)
    ]
    others = sum(len(each) > 1 for each in held) + sum(isinstance(step[1], int) for step in steps)
    missing = [] if any(step[0] == "assembled" for step in steps) else missing
    gives = [*ends.unknowns, *map(ends.quantity, ends.equations)]
    quantities = state.finder.quantities(state.case)
    return System(
        NO_LINES.union(*(each.sources | {each.line} for each in written)),
        [quantities.of(each).quantity if each.member else each for each in gives],
        len(needed) + len(balances),
        missing + undone[: max(len(undone) - others, 0)],
    )
