"""Whether an equation that comes out right shows its working, or is only an answer dressed as an equation."""

from __future__ import annotations

from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.marking.working.terms import Term

from .fitting import Fit, shares_out
from .matching import Expected, is_near, shows_force, shows_intensity


def _is_plain(term: Term) -> bool:
    return len(term.factors) == 1 and not term.parts and is_near(term.factors[0], abs(term.value))


def _shows(term: Term, expected: Expected) -> bool:
    if term.parts and all(shows_force(part, expected) for part in term.parts):
        # One term for each component of the force.
        return True
    return shows_force(term, expected) or shows_intensity(term, expected)


def is_shown_term_by_term(fit: Fit) -> bool:
    """For a fit with no faults. One unknown and one number must stand as they do in the body's equation."""
    typed = fit.typed
    if any(group.quantity not in fit.body.unknowns for group in typed.groups) and not fit.matched.pairs:
        return len(typed.groups) > 1 or len(typed.groups[0].terms) > 1
    if len(typed.groups) != 1 or len(fit.matched.pairs) != 1 or fit.is_natural:
        return bool(typed.groups or typed.constants)
    term, expected = fit.matched.pairs[0]
    return not _is_plain(term) and _shows(term, expected)


def is_shown(fit: Fit, is_labelled: bool) -> bool:
    """For a fit whose terms agree only in total."""
    typed, matched = fit.typed, fit.matched
    if matched.pairs or (not matched.typed_left and len(typed.groups) > 1):
        return True
    if astray := [group for group in typed.groups if group.quantity in fit.gap.coefficients]:
        # One unknown may stand twice, the second time for another that is equal to it.
        # In `4V = 36` and `V = 36/4` it is written once, against the whole load.
        has_the_loads = matched.typed_left and abs(fit.gap.constant) <= fit.gap.error
        stands_for_others = len(astray[0].terms) > 1 or bool(has_the_loads)
        is_as_it_comes = fit.is_natural or (
            bool(has_the_loads)
            and all(shares_out(term, term.value / fit.scale) for term in matched.typed_left)
        )
        return is_as_it_comes and stands_for_others and len(fit.gap.coefficients) > len(astray)
    if len(typed.groups) > 1:
        return True
    if any(
        not _is_plain(term) and _shows(term, each)
        for term in matched.typed_left
        for each in matched.expected_left
    ):
        return True
    # All that is left to show is the unknown's own lever arm or component, which the number must not repeat.
    shares = [abs(term.value) for group in typed.groups for term, _ in group.terms]
    products = [term for term in matched.typed_left if not _is_plain(term)]
    is_repeated = any(is_near(each, share) for term in products for each in term.factors for share in shares)
    return (
        is_labelled
        and fit.is_natural
        and not is_repeated
        and not all(is_near(share, 1.0) for share in shares)
    )


def is_a_sum_of_loads(fit: Fit) -> bool:
    """As in `Ay + By = 100`: a sum of forces that is all there, but with its loads added up beforehand."""
    typed, (pairs, typed_left, expected_left) = fit.typed, fit.matched
    if fit.balance.turn or not fit.is_natural or fit.gap.coefficients or fit.body.x is not None:
        return False
    forces = len(typed.groups) + sum(not isinstance(each.subject, BodyLoad) for _, each in pairs)
    are_whole_loads = all(
        isinstance(each.subject, BodyLoad) and is_near(abs(each.value), each.size) for each in expected_left
    )
    return forces > 1 and len(typed_left) == 1 and len(expected_left) > 1 and are_whole_loads


def may_be_a_guess(fit: Fit, is_labelled: bool) -> bool:
    """Whether a verdict on it could tell a student that a number which they only guessed is right.

    Such a line waits until it is submitted, whether it is true or false.
    """
    typed, matched = fit.typed, fit.matched
    has_free_number = any(
        fault.mistake not in ("sign", "missing force") or fault.term
        for fault in fit.faults
        if fault.mistake != "sign"
    )
    is_lumped = any(fault.mistake == "missing force" for fault in fit.faults)
    if len(fit.faults) > 1 and (has_free_number or is_lumped):
        return True
    if matched.typed_left and not matched.pairs and not (is_labelled and fit.is_natural):
        # With no number in its place and no label to go by, it may be a total for some other sum.
        return True
    if fit.body.structure.method == "tension diagonals" and any(
        each.kind == "bar" for each in fit.gap.coefficients
    ):
        # Whether a diagonal may be left out depends on the true forces.
        return True
    if len(typed.groups) != 1 or len(typed.constants) > 1:
        return False
    if not typed.constants:
        return not is_labelled and len(typed.groups[0].terms) == 1
    term = typed.constants[0]
    if len(matched.pairs) > 1:
        return False
    expected = [each for _, each in matched.pairs] + matched.expected_left
    if not fit.is_natural:
        return True
    is_given = (
        each for each in expected if not (isinstance(each.subject, BodyLoad) and each.subject.is_distributed)
    )
    return not any(_shows(term, each) for each in (is_given if _is_plain(term) else expected))
