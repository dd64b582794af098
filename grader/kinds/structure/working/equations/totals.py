"""Finding the slip in an equation whose loads were added up beforehand, as in `Ay - By = 60`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product

from grader.kinds.structure.working.bodies.load_cases import BodyLoad

from .fitting import Fault, Fit
from .matching import is_near


def with_a_total_of_loads(fit: Fit) -> Iterator[Fit]:
    """Each way to take one number as the total of several known forces, with the faults that remain."""
    forces = fit.matched.expected_left
    if not fit.is_natural or len(forces) < 2:
        return
    # The slip may be in the term of one force that was kept apart.
    groups = [tuple(forces), *(combinations(forces, len(forces) - 1) if len(forces) > 2 else ())]
    for term, group in product(fit.matched.typed_left, groups):
        total, subjects = sum(each.value for each in group), [each.subject for each in group]
        if not is_near(abs(term.value), abs(total), term.error):
            continue
        faults = [Fault("sign", subjects[0], term)] if term.value * total < 0 else []
        for fault in fit.faults:
            if fault.term is term and fault.subject is not None and fault.subject not in subjects:
                faults.append(Fault("missing force", fault.subject))
            elif fault.term is not term and fault.subject not in subjects:
                faults.append(fault)
            elif fault.term is not term and fault.term is not None:
                faults.append(Fault("extra force", None, fault.term))
        yield fit._replace(faults=faults)


def is_a_total_of_moments(fit: Fit) -> bool:
    """As in `10 By = 280`: each unknown is in place, and one number stands for several loads."""
    _, typed_left, expected_left = fit.matched
    if not (fit.balance.turn and fit.is_natural) or fit.gap.coefficients or fit.body.x is not None:
        return False
    is_one_number = len(typed_left) == 1 and len(typed_left[0].factors) == 1
    are_loads = all(isinstance(each.subject, BodyLoad) for each in expected_left)
    return is_one_number and are_loads and len(expected_left) > 1
