"""Judging one equation or result of a working by slope-deflection."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from grader.core.expressions import Number, leaves
from grader.kinds.structure.working.bodies.deformation_names import RIGIDITIES
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation, Step, best_of
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Linear, Lines
from grader.kinds.structure.working.so_far.member_ends import is_a_displacement, summed
from grader.marking.working.expressions import names_in
from grader.marking.working.results import LineKind
from grader.marking.working.statements import Side
from grader.mechanics.end_moments.layout import End
from grader.mechanics.model import Span

from .conventions import end_called, ends_of, movement_called, readings
from .deriving import derived, is_combination, is_equilibrium, is_true, rests_of
from .member_equations import faults_in, right_forms
from .reading import defined_sources, names_of, subject_of, with_equation
from .results import with_result, with_senses

_NO_SUPPORT = "Nothing above gives this. Show the equations that it comes from."
_ZERO = Number(0.0)


def _mirrored_moments(state: Interpretation) -> list[Linear]:
    """Once a student has said that the structure is symmetrical, like ends have like moments."""
    if not (state.sees_truth and any(each.kind == "assumption" for each in state.findings)):
        return []
    ends, places = ends_of(state), state.setting.structure.joints
    across = min(x for x, _ in places.values()) + max(x for x, _ in places.values())
    image = {
        a: b
        for a in places
        for b in places
        if math.dist((across - places[a][0], places[a][1]), places[b]) < 1e-6
    }
    pairs = ((end, Span(image.get(end.start, ""), image.get(end.end, ""))) for end in ends.equations)
    rows = (
        summed([(1.0, ends.moment(end)), (sign, ends.moment(twin))])
        for end, twin in pairs
        if twin in ends.equations and end < twin
        for sign in (1.0, -1.0)
    )
    return [row for row in rows if is_true(state, row)]


class SlopeDeflectionJudge:
    def __init__(self, state: Interpretation, line: int, sides: Sequence[Side], reason: str) -> None:
        self.state, self.line, self.sides, self.reason = state, line, sides, reason
        self.sources = defined_sources(state, sides)
        self.subject = subject_of(sides[0])
        unknowns = [n for n in names_of(sides[1:]) if end_called(state, n) or movement_called(state, n)]
        is_ours = self.subject and (end_called(state, self.subject) or movement_called(state, self.subject))
        self.is_result = bool(is_ours and not unknowns)

    def judged(self) -> list[Interpretation]:
        read = [
            (state, with_senses(state, self.subject, self.sides[1], form) if self.is_result else form)
            for state, form in readings(self.state, self.sides)
        ]
        # Each way to be right is tried on every reading before the next, which is dearer, is tried on any.
        for way in (self._as_a_step, self._as_algebra, self._with_a_step_left_out):
            if found := [self._recorded(s, form, each) for s, form in read if (each := way(s, form))]:
                return best_of(found, 0.05)[:6] + self._with_the_other_sense(found, read)
        ranked = [(*self._otherwise(state, form), state, form) for state, form in read]
        least = min(badness for badness, *_ in ranked)
        return best_of([self._recorded(s, form, each) for bad, each, s, form in ranked if bad == least])[:4]

    def _with_the_other_sense(
        self, right: Sequence[Interpretation], read: Sequence[tuple[Interpretation, Linear]]
    ) -> list[Interpretation]:
        """One signed number does not settle the convention, since the lines below may show its sign wrong."""
        senses = {each.convention.sense for each in right}
        others = [pair for pair in read if self.is_result and pair[0].convention.sense not in senses]
        message = "The size is right, but the sign does not fit your convention."
        wrong = Finding(self.line, "equation", "wrong", "sign", message, step=("statics", self.subject))
        return [self._recorded(state, form, wrong) for state, form in others[:1]]

    def _right(self, state: Interpretation, sources: Lines = NO_LINES, step: Step | None = None) -> Finding:
        sources |= self.sources
        finding = Finding(self.line, "equation", "correct", sources=sources, step=step)
        return finding._replace(verdict="follows") if sources & state.wrong else finding

    def _the_end(self, state: Interpretation, form: Linear) -> End | None:
        """The end whose equation this is, if it holds one end moment and otherwise only displacements."""
        ends = ends_of(state)
        forces = [each for each in form.coefficients if not is_a_displacement(each)]
        return next((end for end in ends.equations if forces == [ends.quantity(end)]), None)

    def _as_a_step(self, state: Interpretation, form: Linear) -> Finding | None:
        """A fact of geometry, a member's equation, or an equation of equilibrium."""
        ends = ends_of(state)
        if not form.coefficients:
            is_zero = abs(form.constant) <= form.error + 1e-9 + 0.011 * self._size_of_left(state)
            return self._right(state)._replace(kind="definition") if is_zero else None
        if (end := self._the_end(state, form)) and (self.sources or not self._is_a_bare_value(form)):
            for right, sources in right_forms(state, end):
                if is_combination(form, [right]):
                    return self._right(state, sources, ("member", end))
        if any(is_combination(form, [row]) for row in (*ends.by_statics.values(), *ends.spring_laws())):
            return self._right(state, step=("statics", frozenset(form.coefficients)))
        if len(form.coefficients) > 1 and not self.is_result:
            is_balance = any(is_combination(form, rows) for rows in self._balances(state))
            is_balance = is_balance and not is_combination(form, _mirrored_moments(state))
            if is_balance or (state.sees_truth and is_equilibrium(state, form)):
                return self._right(state, step=("balance", frozenset(form.coefficients)))
        is_repeated = any(is_combination(form, [row]) for row in _mirrored_moments(state))
        if is_repeated or (
            self.reason == "symmetry" and state.sees_truth and self._is_symmetrical(state, form)
        ):
            return self._right(state)._replace(kind="assumption")
        return None

    def _is_a_bare_value(self, form: Linear) -> bool:
        every = (leaf for side in self.sides for leaf in leaves(side.tree) if leaf != _ZERO)
        return len(form.coefficients) == 1 and sum(isinstance(leaf, Number) for leaf in every) < 2

    def _size_of_left(self, state: Interpretation) -> float:
        return max((abs(form.constant) for _, form in readings(state, self.sides[:1])), default=0.0)

    @staticmethod
    def _is_symmetrical(state: Interpretation, form: Linear) -> bool:
        sizes = {f"{abs(each):.3g}" for each in form.coefficients.values()}
        return not form.constant and len(sizes) == 1 and len(form.coefficients) < 3 and is_true(state, form)

    @staticmethod
    def _balances(state: Interpretation) -> Iterator[list[Linear]]:
        """What one step may draw on: a joint's equation or the sways', and the moments known by statics."""
        ends = ends_of(state)
        known = [*ends.by_statics.values(), *_mirrored_moments(state)]
        yield from ([*known, row] for each, row in ends.balances.items() if each.component == "rotation")
        if sways := [row for each, row in ends.balances.items() if each.component == "sway"]:
            yield [*known, *sways]

    def _as_algebra(self, state: Interpretation, form: Linear) -> Finding | None:
        rest = derived(state, form) if form.coefficients else None
        if not (rest and rest.sources):
            return None
        finding = self._right(state, rest.sources)
        # With no equation among its sources, it only repeats a value, which may have been a guess.
        if not (rest.givers or rest.sources) & state.claimed:
            return finding
        if state.sees_truth:
            return finding._replace(verdict="unsupported", message=_NO_SUPPORT)
        return finding._replace(verdict="deferred", message=CHECKED_LATER)

    def _with_a_step_left_out(self, state: Interpretation, form: Linear) -> Finding | None:
        """A member's or a joint's equation, with the student's values or other equations already put in."""
        ends = ends_of(state)
        if not form.coefficients or self._is_a_bare_value(form):
            return None
        if end := self._the_end(state, form):
            solver = state.solver(None)
            for right, sources in right_forms(state, end):
                own = ends.quantity(end)
                typed, known = (solver.substituted(each, own) for each in (form, right))
                if is_combination(typed._replace(error=typed.error + known.error), [known]):
                    return self._right(state, sources | known.sources, ("member", end))
            # A rotation or a sway that the student has ruled out by symmetry, say.
            has_assumed = any(each.kind == "assumption" for each in state.findings)
            for right, sources in right_forms(state, end) if has_assumed else ():
                if rest := derived(state, form, [right]):
                    return self._right(state, sources | rest.sources, ("member", end))
        elif all(map(is_a_displacement, form.coefficients)):
            for index, rows in enumerate(self._balances(state)):
                if (rest := derived(state, form, rows)) and rest.sources:
                    return self._right(state, rest.sources, ("balance", index))
            for index, rows in enumerate(self._balances(state) if state.sees_truth else ()):
                if self._is_assembled(form) and is_combination(form, [*ends.equations.values(), *rows]):
                    return self._right(state, step=("assembled", index))
        return None

    def _is_assembled(self, form: Linear) -> bool:
        """Whether it shows more than an answer does: several unknowns, or each member's own term."""
        trees = [side.tree for side in self.sides]
        mentions = sum(name not in RIGIDITIES for tree in trees for name in names_in(tree))
        numbers = sum(isinstance(leaf, Number) for tree in trees for leaf in leaves(tree))
        return not self.is_result and (len(form.coefficients) > 1 or mentions > 1 or numbers > 4)

    def _otherwise(self, state: Interpretation, form: Linear) -> tuple[float, Finding]:
        """With how far off it is, so that the nearest reading is the one that is diagnosed."""
        ends, blank = ends_of(state), Finding(self.line, "equation", "wrong", sources=self.sources)
        rest = next((each for each in rests_of(state, form) if each.sources), None)
        if not form.coefficients:
            message = "These are not equal. Check the geometry and the arithmetic."
            return 1.0, blank._replace(mistake="arithmetic", message=message)
        end = self._the_end(state, form)
        has_equation = any(each.step == ("member", end) for each in state.findings)
        is_new_equation = end and not (self.is_result and (has_equation or self.sides[1].number is not None))
        if state.sees_truth and is_true(state, form):
            if rest and not rest.sources & (state.wrong | state.claimed):
                return 0.0, self._right(state, rest.sources)
            if not is_new_equation or len(form.coefficients) == 1:
                return 0.0, blank._replace(verdict="unsupported", message=_NO_SUPPORT)
        is_waiting = not state.sees_truth and any(each.kind == "assumption" for each in state.findings)
        if is_waiting:
            # It may rest on a claim of symmetry, which is checked on submitting.
            return 0.0, blank._replace(verdict="deferred", message=CHECKED_LATER)
        if end and is_new_equation and not has_equation and (faults := faults_in(state, end, form)):
            # To overlook the sway is one mistake, however many members it shows in.
            is_unswayed = faults[0].mistake == "sway" and all(
                q.component != "sway" for q in form.coefficients
            )
            cause = faults[0].mistake, "" if is_unswayed else ends.layout.name_of(end)
            is_an_attempt = len(faults) < (3 if form.constant else 2)
            step: Step | None = ("member", end) if is_an_attempt else None
            return len(faults), blank._replace(**faults[0]._asdict(), step=step, cause=cause)
        if not (rest or state.sees_truth) or self.reason:
            if not state.sees_truth:
                kind: LineKind = "assumption" if self.reason else "equation"
                return 0.0, blank._replace(kind=kind, verdict="deferred", message=CHECKED_LATER)
            return 1.0, blank._replace(kind="assumption", mistake="assumption", message="This does not hold.")
        if not self.is_result and not any(map(is_a_displacement, form.coefficients)):
            return self._unbalanced(state, form, blank)
        return self._miscalculated(state, form, rest, blank)

    def _miscalculated(
        self, state: Interpretation, form: Linear, rest: Linear | None, blank: Finding
    ) -> tuple[float, Finding]:
        if self.is_result and not rest:
            message = "This is not right, and no equation above gives it."
            return 2.0, blank._replace(mistake="no working", message=message, cause="bare")
        if self.is_result and derived(state, form._replace(constant=-form.constant)):
            message = "The size is right, but the lines above give the opposite sign."
            return 0.9, blank._replace(
                mistake="sign", message=message, sources=rest.sources if rest else NO_LINES
            )
        steps = frozenset(each.line for each in state.findings if each.step)
        message = "This is not what the lines above give. Check the arithmetic."
        return 1.0, blank._replace(
            mistake="arithmetic", message=message, sources=rest.sources if rest else steps
        )

    def _unbalanced(self, state: Interpretation, form: Linear, blank: Finding) -> tuple[float, Finding]:
        joints = {each.joint for each in form.coefficients}
        if len(joints) == 1 and all(each.component == "moment" for each in form.coefficients):
            message = (
                f"The end moments of all the members at {joints.pop()} must add up to the couple that is "
                "applied there. Check that none is missing, and each sign."
            )
        else:
            message = (
                "These are not in equilibrium. Take moments on the member to find its shear, and check each "
                "load, length and sign."
            )
        step: Step = "balance", frozenset(form.coefficients)
        is_nearly = is_equilibrium(state, form._replace(error=1e30))
        return 1.0 - 0.1 * is_nearly, blank._replace(mistake="equation", message=message, step=step)

    def _recorded(self, state: Interpretation, form: Linear, finding: Finding) -> Interpretation:
        if (
            finding.step
            and finding.step[0] == "member"
            and not (state.sees_truth or state.setting.shows_steps)
        ):
            finding = finding._replace(verdict="deferred", mistake=None, message=CHECKED_LATER)
        if self.is_result and len(form.coefficients) == 1:
            return with_result(state, form, finding, end_called(state, self.subject))
        if form.coefficients:
            state = with_equation(state, self.line, form, finding.sources)
        return state.finding(finding)
