"""The equations that solve an exercise, term by term."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from .statics import minus


class Term(NamedTuple):
    sign: int
    #: The unknown. Empty for a load, whose size is the product of `numbers`.
    name: str = ""
    numbers: tuple = ()
    #: For a component: the side of the force's slope triangle that it lies along, and the other side.
    slope: tuple | None = None
    arm: float | Polynomial | None = None

    @property
    def coefficient(self):
        share = self.slope[0] / math.hypot(*self.slope) if self.slope else 1
        return self.sign * math.prod(self.numbers) * share * (1 if self.arm is None else self.arm)


class Equation(NamedTuple):
    heading: str
    #: "x", "y", "assume", or the point that moments are taken about.
    balance: str
    terms: tuple
    #: The unknowns that are worked out straight after it, from it and those above that are still unsolved.
    finds: tuple = ()
    #: The forces at a hinge that act on this body against their usual sense.
    reversed: tuple = ()


def at_some_x(value):
    return value(101.3) if isinstance(value, Polynomial) else value


def _signed(term, *factors):
    return term._replace(sign=term.sign * round(math.copysign(1, math.prod(map(at_some_x, factors)))))


def _terms_of(force, balance, centre, resolves):
    term = Term(force.sign, force.name, force.numbers)
    if force.line is None:
        return [term] * (centre is not None)
    x, y = force.line
    slopes = {"x": (abs(x), abs(y)), "y": (abs(y), abs(x))} if min(abs(x), abs(y)) > 1e-9 else {}
    if centre is None:
        along = x if balance == "x" else y
        return [_signed(term._replace(slope=slopes.get(balance)), along)] * (abs(along) > 1e-9)
    dx, dy = minus(force.at, centre)
    arm = (dx * y - dy * x) / math.hypot(x, y)
    if abs(at_some_x(arm)) < 1e-7:
        return []
    if not (slopes and resolves):
        return [_signed(term._replace(arm=arm * math.copysign(1, at_some_x(arm))), arm)]
    return [
        _signed(term._replace(slope=slopes[axis], arm=abs(reach)), reach, part)
        for axis, reach, part in (("y", dx, y), ("x", -dy, x))
        if abs(reach) > 1e-7
    ]


def _equations_of(body, random, resolves):
    against = tuple(force.name for force in body.forces if force.sign < 0)
    sums = [("x", None), ("y", None), *body.centres.items()]
    return [
        Equation(
            body.heading,
            name,
            tuple(t for force in body.forces for t in _terms_of(force, name, centre, resolves)),
            (),
            against,
        )
        for name, centre in random.sample(sums, len(sums))
    ]


def names_in(equation):
    return list(dict.fromkeys(term.name for term in equation.terms if term.name))


def matrix_of(equations, names):
    return [
        [sum(t.coefficient for t in each.terms if t.name == name) for name in names] for each in equations
    ]


def planned(exercise, random):
    """One unknown at a time where that can be done, and otherwise two together."""
    plan, known, resolves = [], set(), random.random() < 0.7
    for step in exercise.bodies:
        bodies = step if isinstance(step, list) else [step]
        assumed = [
            Equation(body.heading, "assume", (Term(1, name), Term(-1, other, (share,))))
            for body in bodies
            for name, share, other in body.assumptions
        ]
        choices = [each for body in bodies for each in _equations_of(body, random, resolves)]
        while group := _next_group(choices, assumed, known, bodies[0].finds):
            finds = dict.fromkeys(name for each in group for name in names_in(each) if name not in known)
            plan += [*group[:-1], group[-1]._replace(finds=tuple(finds))]
            known |= finds.keys()
            if len(bodies) > 1:
                break
    return plan


def _next_group(choices, assumed, known, wanted):
    choices = [each for each in choices if set(names_in(each)) - known]
    for size in (1, 2):
        for chosen in combinations(choices, size):
            group = [*assumed, *chosen]
            names = sorted({name for each in group for name in names_in(each)} - known)
            if len(names) == len(group) and (not wanted or set(names) <= set(wanted)):
                rows = np.array([[at_some_x(each) for each in row] for row in matrix_of(group, names)])
                if abs(np.linalg.det(rows / np.linalg.norm(rows, axis=1, keepdims=True))) > 0.05:
                    return group
    return None
