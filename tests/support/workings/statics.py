"""Free bodies from coordinates alone. Nothing here uses Kingpost's own mechanics."""

import math
from itertools import pairwise
from typing import NamedTuple

from numpy.polynomial import Polynomial

X = Polynomial([0.0, 1.0])
RIGHT, UP, DOWN = (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)


class Force(NamedTuple):
    """An unknown, which has a name, or a load, which has the numbers whose product is its size."""

    at: tuple
    #: A vector of any length. None for an anticlockwise couple.
    line: tuple | None
    name: str = ""
    numbers: tuple = ()
    sign: int = 1

    def reversed(self):
        return self._replace(sign=-self.sign)


class Body(NamedTuple):
    heading: str
    forces: list
    #: The points that moments may be taken about, by name.
    centres: dict
    #: The unknowns to find here. With none, all of them.
    finds: tuple = ()
    #: Each is (name, factor, other name), and is written before the equations.
    assumptions: tuple = ()


class Exercise(NamedTuple):
    problem: dict
    #: In the order of solving. Those in one inner list are solved together.
    bodies: list
    #: The phrase that asks for each unknown which can be asked for.
    phrases: dict


class Spread(NamedTuple):
    start: float
    end: float
    first: float
    last: float
    line: tuple = DOWN


def minus(a, b):
    return a[0] - b[0], a[1] - b[1]


class Chain:
    """Members end to end. A place on it is the distance `s` along it."""

    def __init__(self, joints):
        self.joints, self.s = joints, {next(iter(joints)): 0.0}
        for a, b in pairwise(joints):
            self.s[b] = self.s[a] + math.dist(joints[a], joints[b])
        self.length = max(self.s.values())
        self.forces, self.spreads = [], []

    def member_at(self, s):
        return next((a, b) for a, b in pairwise(self.joints) if s <= self.s[b] + 1e-9)

    def tangent(self, s):
        a, b = self.member_at(s)
        return minus(self.joints[b], self.joints[a])

    def point(self, s):
        a, b = self.member_at(s)
        share = (s - self.s[a]) / (self.s[b] - self.s[a])
        return tuple(p + share * d for p, d in zip(self.joints[a], self.tangent(s), strict=True))

    def put(self, s, line, name="", numbers=(), sign=1):
        self.forces.append((s, Force(self.point(s), line, name, numbers, sign)))

    def between(self, low, high):
        found = [force for s, force in self.forces if low <= s <= high]
        for start, end, first, last, line in self.spreads:
            a, b = max(start, low), min(end, high)
            if (run := round(b - a, 5)) > 1e-3:
                p, q = (round(first + (last - first) * (s - start) / (end - start), 5) for s in (a, b))
                if min(p, q):
                    found.append(Force(self.point((a + b) / 2), line, "", (min(p, q), run)))
                if p != q:
                    centre = self.point(a + run * (2 if q > p else 1) / 3)
                    found.append(Force(centre, line, "", (0.5, abs(p - q), run)))
        return found

    def centres(self, low, high):
        return {name: at for name, at in self.joints.items() if low - 1e-3 <= self.s[name] <= high + 1e-3}

    def part(self, low, high, heading, ends=(), finds=()):
        return Body(heading, [*self.between(low, high), *ends], self.centres(low, high), finds)

    def hinge(self, joint):
        return [Force(self.joints[joint], RIGHT, f"{joint}x"), Force(self.joints[joint], UP, f"{joint}y")]

    def cut(self, s):
        """N, V and M on what lies before the cut."""
        at, (x, y) = self.point(s), self.tangent(s)
        return [Force(at, (x, y), "N"), Force(at, (y, -x), "V"), Force(at, None, "M")]


class Parabola(Chain):
    """An arch ABC on level supports. A place on it is its x."""

    def __init__(self, span, rise):
        super().__init__({"A": (0, 0), "B": (span / 2, rise), "C": (span, 0)})
        self.s, self.length, self.rise = {"A": 0, "B": span / 2, "C": span}, span, rise

    def point(self, s):
        return s, 4 * self.rise * s * (self.length - s) / self.length**2

    def tangent(self, s):
        return self.length**2, 4 * self.rise * (self.length - 2 * s)
