"""Judging an equation of compatibility, for whichever redundants it names.

With the named forces released, each has one equation: its row of flexibility coefficients, and the gap that
they close. The three-moment equation is such a row too, for the moments over the supports.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from grader.kinds.structure.working.bodies.deformation_names import deformation_name
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.equations.messages import force_in_words
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear, Lines
from grader.kinds.structure.working.so_far.names import is_force
from grader.marking.working.statements import Side
from grader.marking.working.terms import Term
from grader.mechanics.model import Imposed, SupportMovement
from grader.statics.actions import Unknown

from .deriving import derived, is_true, true_value
from .reading import defined_sources, force_readings, is_near, names_of, terms_in, with_equation

#: What an equation may be multiplied through by, besides EI: for millimetres, inches and three moments.
_USUAL_FACTORS = (1.0, 2.0, 3.0, 6.0, 12.0, 1000.0)
_GAP = "the displacement that the loads cause in the primary structure"


class _Match(NamedTuple):
    """A typed equation beside one true row."""

    released: Unknown
    #: Each term that differs: its force, or None for the number, and whether only its sign does.
    faults: list[tuple[Unknown | None, bool]]
    #: Whether its numbers are real displacements, or those times EI.
    is_usual_scale: bool

    @property
    def badness(self) -> float:
        return sum(0.9 if is_sign else 1.0 for _, is_sign in self.faults) + 0.5 * (not self.is_usual_scale)


class CompatibilityJudge:
    def __init__(self, state: Interpretation, line: int, sides: Sequence[Side]) -> None:
        self.state, self.line, self.sides = state, line, sides
        self.names = names_of(sides)
        self.sources = defined_sources(state, sides)
        self.terms = terms_in(state, sides, {})

    def judged(self) -> list[Interpretation]:
        """Empty if the forces in it are not a valid choice of redundants."""
        found: list[tuple[float, Interpretation]] = []
        for state, typed in force_readings(self.state, self.terms):
            if self._turns_a_bar_round(state):
                continue
            form, sources = self._in_redundants(state, typed)
            if matches := list(self._matches(state, form)):
                best = min(matches, key=lambda each: each.badness)
                found.append((best.badness, self._outcome(state, form, best, sources)))
        least = min((badness for badness, _ in found), default=0.0)
        return [each for badness, each in found if badness < least + 0.05 or not self.state.sees_truth]

    def _turns_a_bar_round(self, state: Interpretation) -> bool:
        """A redundant bar is taken in tension. With either sense, no sign of a misfit could be wrong."""
        new = (each for name in self.names if (each := state.bound.get(name)) and each.quantity.kind == "bar")
        return any(
            each.key not in self.state.senses and state.senses.get(each.key, each.usual) != each.usual
            for each in new
        )

    def _in_redundants(self, state: Interpretation, form: Linear) -> tuple[Linear, Lines]:
        """With a value for each force that statics gives, such as the moment at a pinned end."""
        truths, solver, sources = state.setting.truths, state.solver(None), self.sources
        kept, constant = {}, form.constant
        for quantity, coefficient in form.coefficients.items():
            if truths.is_redundant(quantity, ()):
                kept[quantity] = coefficient
            else:
                constant += coefficient * true_value(state, quantity)
                sources |= stated.sources if (stated := solver.stated(quantity)) else frozenset()
        return form._replace(coefficients=kept, constant=constant), sources

    def _matches(self, state: Interpretation, form: Linear) -> Iterator[_Match]:
        named = list(form.coefficients)
        if not named or (rows := state.setting.truths.flexibilities(named)) is None:
            return
        gaps = -rows @ np.array([true_value(state, each) for each in named])
        typed = [*form.coefficients.values(), form.constant]
        usual = [factor * each for each in self._multipliers() for factor in _USUAL_FACTORS]
        for released, row, gap in zip(named, rows.tolist(), gaps.tolist(), strict=True):
            expected = [*row, gap]
            for scale in (own / true for own, true in zip(typed, expected, strict=True) if own and true):
                faults = [
                    (quantity, is_near(-own, scale * true))
                    for quantity, own, true in zip([*named, None], typed, expected, strict=True)
                    if not is_near(own, scale * true, form.error * (quantity is None))
                ]
                yield _Match(released, faults, any(is_near(abs(scale), each) for each in usual))

    def _multipliers(self) -> set[float]:
        setting = self.state.setting
        return {1.0, *setting.rigidities, *setting.axial_rigidities}

    def _shows_its_origin(self, form: Linear, match: _Match) -> bool:
        """One force beside one number is an answer in disguise, unless they are real displacements."""
        numbers = [term for term in self.terms if not term.name and term.value]
        if len(form.coefficients) > 1:
            return True
        answer = abs(form.constant / next(iter(form.coefficients.values())))
        quoting = [term for term in numbers if any(is_near(factor, answer) for factor in term.factors)]
        if match.is_usual_scale:
            return not any(len(term.factors) == 2 and 1.0 not in term.factors for term in quoting[:1])
        is_worked = all(len(term.factors) > (1 if len(numbers) > 1 else 2) for term in numbers)
        is_the_only_redundant = self.state.setting.variant.analysis.stability.degree == 1
        return bool(numbers) and is_worked and is_the_only_redundant and not quoting

    def _outcome(self, state: Interpretation, form: Linear, match: _Match, sources: Lines) -> Interpretation:
        finding = Finding(self.line, "equation", "correct", sources=sources, step=("gap", match.released))
        if not state.sees_truth:
            finding = finding._replace(verdict="deferred", message=CHECKED_LATER)
        elif not match.faults and self._shows_its_origin(form, match):
            pass
        elif (rest := derived(state, form)) and not rest.givers & state.claimed:
            sources |= rest.sources
            finding = Finding(
                self.line, "equation", "follows" if sources & state.wrong else "correct", sources=sources
            )
        elif is_true(state, form):
            message = "This is true, but its terms are not displacements. Show the flexibility coefficients."
            finding = Finding(self.line, "equation", "unsupported", None, message)
        else:
            state, finding = self._named_slip(state, finding, form) or self._blamed(state, finding, match)
            if len(form.coefficients) == 1 and not form.constant:
                # It only calls a force zero, which is no attempt at the equation.
                finding = finding._replace(step=None)
        return with_equation(state, self.line, form, sources).finding(finding)

    @staticmethod
    def _named_slip(
        state: Interpretation, finding: Finding, form: Linear
    ) -> tuple[Interpretation, Finding] | None:
        """Whether it is the right equation for a support's movement or a gradient that was mistaken."""
        truths, loads = state.setting.truths, state.setting.structure.loads
        forces = tuple(load for load in loads if not isinstance(load, Imposed))
        if len(forces) == len(loads):
            return None
        mistake = "settlement" if any(isinstance(load, SupportMovement) for load in loads) else "temperature"
        what = "the support's movement" if mistake == "settlement" else "the temperature or the misfit"
        without = truths.analysis.forces_under(forces)
        for times, how in ((2, "has the wrong sign"), (1, "is left out")):
            imposed = sum(
                c * (true_value(state, each) - truths.read(each, without))
                for each, c in form.coefficients.items()
            )
            if imposed and is_true(state, form._replace(constant=form.constant - times * imposed)):
                return state, finding._replace(
                    verdict="wrong", mistake=mistake, message=f"The term for {what} {how}."
                )
        return None

    def _blamed(
        self, state: Interpretation, finding: Finding, match: _Match
    ) -> tuple[Interpretation, Finding]:
        """A wrong number that was worked out on an earlier line is that line's mistake."""
        quantity, is_sign = match.faults[0] if match.faults else (None, False)
        what = f"the flexibility coefficient of {force_in_words(quantity)}" if quantity else _GAP
        origins = [self._origin_of(state, each) for each, _ in match.faults]
        springs = {each.joint for each in state.setting.structure.supports if each.stiffness or each.turning}
        if quantity and quantity.joint in springs and not is_sign:
            message = f"Check {what}, and that the spring's own movement is counted."
            return state, finding._replace(verdict="wrong", mistake="flexibility", message=message)
        if origins and all(origins) and not is_sign:
            for origin in set(origins) - state.wrong:
                message = f"Line {self.line} uses this as {what}, and it is not right."
                wrong = Finding(origin, "definition", "wrong", "flexibility", message)
                state = state.finding(wrong)
            return state, finding._replace(verdict="follows", sources=finding.sources | set(origins))
        if is_sign:
            message = f"Check the sign of {what}. Every term is measured the same way."
        else:
            message = f"Check {what}{self._advice(state, quantity)}."
        step = finding.step if len(match.faults) < 3 else None
        mistake = "sign" if is_sign else "flexibility"
        return state, finding._replace(verdict="wrong", mistake=mistake, message=message, step=step)

    def _advice(self, state: Interpretation, quantity: Unknown | None) -> str:
        analysis = state.setting.variant.analysis
        named = {state.bound[name].quantity for name in self.names if name in state.bound}
        if quantity is None:
            return ", and any movement of the supports" * any(
                isinstance(x, Imposed) for x in analysis.structure.loads
            )
        return ", and that no other redundant is left out" * (len(named) < analysis.stability.degree)

    def _origin_of(self, state: Interpretation, quantity: Unknown | None) -> int:
        """The line that worked out the number in this term, by its name or its value. 0 if none did."""
        terms = [term for term in self.terms if term.value and self._holds(state, term) == quantity]
        lines = {
            max(found.typed.sources)
            for name, found in state.definitions.items()
            for term in terms
            if (name == "f" or deformation_name(name, state.setting.structure))
            and any(is_near(abs(found.typed.value) * each, abs(term.value)) for each in self._multipliers())
        }
        return max(lines) if len(terms) == 1 and lines else 0

    @staticmethod
    def _holds(state: Interpretation, term: Term) -> Unknown | None:
        return state.bound[term.name].quantity if term.name else None


def is_general_form(state: Interpretation, sides: Sequence[Side]) -> bool:
    """As in `Δ_B + f_BB By = 0`, which books write before they work out its terms."""
    names = names_of(sides)
    waiting = [n for n in names if n not in state.definitions and state.setting.is_displacement_like(n)]
    return bool(waiting) and any(is_force(state, name) for name in names if name not in waiting)
