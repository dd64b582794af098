"""Which of a student's lines are steps of a route, and which only claim a value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.kinds.structure.working.so_far.found import stated_answer
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Lines
from grader.marking.working.results import LineVerdict
from grader.statics.actions import Unknown

from .planning import Own, Planner, Route
from .steps import is_section, is_taken_as_a_joint

_UNEARNED = ("unsupported", "deferred", "unreadable")


class Progress:
    def __init__(self, state: Interpretation, verdicts: Mapping[int, LineVerdict], method: str = "") -> None:
        """`verdicts` may differ from the findings, where staff have changed them.

        With a `method`, equations of the other method's free bodies do not count.
        """
        self.state, self.verdicts = state, verdicts
        self._barred = {"joints": is_section, "sections": is_taken_as_a_joint}.get(method)
        #: The equations that do not count, and the results that are only claimed or that come from them.
        self.void: set[int] = set()
        self._claims: dict[int, list[Finding]] = {}
        self.off_method: set[int] = set()
        for finding in state.findings:
            if finding.kind in ("equation", "assumption") and not self._counts(finding):
                self.void.add(finding.line)
            elif finding.kind == "result" and self._is_claim(finding):
                self._claims.setdefault(finding.line, []).append(finding)

    def _is_vouched_for(self, finding: Finding) -> bool:
        return self.verdicts[finding.line] in ("correct", "follows") and finding.verdict not in (
            "correct",
            "follows",
        )

    def _counts(self, finding: Finding) -> bool:
        if self._is_vouched_for(finding):
            return True
        if self._barred and finding.body and self._barred(finding.body):
            self.off_method.add(finding.line)
            return False
        is_far_off = (
            finding.verdict == "wrong"
            and not finding.is_step
            and finding.mistake not in ("arithmetic", "assumption")
        )
        return not is_far_off and not self._is_unearned(finding)

    def _is_unearned(self, finding: Finding) -> bool:
        """On a line of several steps, the worst verdict may belong to another of them."""
        verdict = self.verdicts[finding.line]
        is_changed = all(each.verdict != verdict for each in self.state.findings if each.line == finding.line)
        return (verdict if is_changed else finding.verdict) in _UNEARNED

    def _is_claim(self, finding: Finding) -> bool:
        if self._is_vouched_for(finding) and not finding.sources:
            return False
        if finding.body and self._barred and self._barred(finding.body):
            self.off_method.add(finding.line)
            return True
        if not finding.sources:
            return self._is_unearned(finding) or (finding.verdict == "wrong" and not finding.is_redundant)
        lines, _ = self.split(finding.sources)
        if not lines and finding.verdict in ("unsupported", "deferred", "wrong"):
            return True
        is_struck_out = self._is_unearned(finding) and finding.verdict not in _UNEARNED
        return is_struck_out or not self.void.isdisjoint(lines)

    def split(self, sources: Lines) -> tuple[Lines, list[Unknown]]:
        """The lines that are real steps, and the quantities that were taken on trust."""
        claims = [finding for line in sorted(sources) for finding in self._claims.get(line, ())]
        lines = sources.difference(*(finding.sources | {finding.line} for finding in claims))
        return lines, [finding.quantity for finding in claims if finding.quantity]

    def own(self, planner: Planner) -> Iterator[Own]:
        """What the student has done under the part's loads."""
        state, scope = self.state, planner.case.scope
        scopes = {scope} if planner.case.is_given else {scope, (None, True)}
        stated = set()
        for (its_scope, quantity), values in state.knowledge.stated.items():
            value = next((each for each in values if each.line not in self._claims), None)
            if its_scope in scopes and value:
                lines, trusted = self.split(value.at(1.0).sources)
                stated.add(quantity)
                yield Own({quantity: 1.0}, lines, trusted)
        for relation in state.knowledge.relations:
            if relation.scope in scopes and not stated.issuperset(relation.quantities):
                form = relation.at(1.0)
                lines, trusted = self.split(form.sources)
                if lines and self.void.isdisjoint(lines):
                    yield Own(form.coefficients, lines, trusted)

    def finished_route(self, name: str) -> Lines | None:
        """The lines that lead to the part's result, if it is stated and nothing was taken on trust."""
        if (answer := stated_answer(self.state, name)) is None:
            return None
        return (
            answer.sources
            if self._claims.keys().isdisjoint(answer.sources) and self.void.isdisjoint(answer.sources)
            else None
        )

    def route(self, planner: Planner) -> Route:
        return best_route(planner, list(self.own(planner)))


def best_route(planner: Planner, own: list[Own]) -> Route:
    ways = planner.sought()
    found = planner.routes(own, [quantity for way in ways for quantity in way])
    routes = (Route(NO_LINES).joined(found[quantity] for quantity in way) for way in ways)
    return min(routes, key=lambda route: len(route.missing))
