"""Equations of compatibility are not checked. The redundant that one gives is taken as an answer."""

from __future__ import annotations

from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.so_far.interpretation import Interpretation

_NOT_CHECKED = (
    "Equilibrium alone cannot give this, and compatibility is not checked. This line neither earns nor costs "
    "marks. State the redundant as a result."
)


def passed_over(before: Interpretation, after: Interpretation) -> Interpretation:
    """If the equation that led to `after` failed and holds only redundants, nothing is left to rest on it."""
    finding, relations = after.findings[-1], after.knowledge.relations
    if finding.verdict in ("correct", "follows") or len(relations) == len(before.knowledge.relations):
        return after
    known = [
        each for scope, each in before.knowledge.stated if scope == after.case.scope and each.side != VARIES
    ]
    sought = [each for each in relations[0].quantities if each not in known]
    if not sought or any(each.side == VARIES for each in sought):
        return after
    # Which forces are redundant depends on the structure alone, so asking gives nothing away.
    is_redundant = before.setting.truths.is_redundant
    if not all(is_redundant(each, [*known, *sought[:index]]) for index, each in enumerate(sought)):
        return after
    verdict = finding.verdict if after.sees_truth else "deferred"
    mistake = "equation" if verdict == "wrong" else None
    passed = finding._replace(kind="other", verdict=verdict, mistake=mistake, message=_NOT_CHECKED, body=None)
    return before.finding(passed)
