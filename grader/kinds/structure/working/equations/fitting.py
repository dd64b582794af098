"""Comparing a typed equation, term by term, with one sum of forces or moments on one free body."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple, Protocol

from grader.kinds.structure.working.bodies.balances import Balance
from grader.kinds.structure.working.bodies.body import Body, resultant_of
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.kinds.structure.working.so_far.effort import spend
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Linear, Lines, Solved
from grader.marking.working.terms import Term, rounding_of, total_of
from grader.statics.actions import Unknown

from .matching import (
    TERM_TOLERANCE,
    Expected,
    Matched,
    is_near,
    is_trapezoid,
    paired,
    refined,
    shows_force,
    shows_intensity,
)
from .typed import Group, Option, Typed

#: An unknown whose share in a sum is below this may be left out, since the point taken may be rounded.
_NEGLIGIBLE = 0.004


class Facts(Protocol):
    def value(self, quantity: Unknown) -> Solved | None: ...

    def other_values(self, quantity: Unknown) -> list[Solved]: ...


class Fault(NamedTuple):
    mistake: str
    #: The load or the quantity that it concerns. None for a number that is no force at all.
    subject: BodyLoad | Unknown | None
    term: Term | None = None
    #: A closer account, for the message: "swapped", "no part", "not here" or "not found".
    detail: str = ""
    #: "horizontal" or "vertical", if it concerns one component of a load.
    component: str = ""


class Fit(NamedTuple):
    body: Body
    balance: Balance
    typed: Typed
    #: One for each of the typed groups.
    options: Sequence[Option]
    #: The typed equation is this many times the body's.
    scale: float
    faults: Sequence[Fault]
    matched: Matched
    #: The lines that found the values which it holds as numbers.
    sources: Lines
    #: The typed equation less the body's, once the terms that agree are struck out.
    gap: Linear

    @property
    def is_natural(self) -> bool:
        """Whether it is the sum as it comes, with nothing multiplied through."""
        return abs(self.scale) == 1

    @property
    def cost(self) -> float:
        return sum(option.cost for option in self.options)

    @property
    def unexplained(self) -> int:
        """How many of the typed terms are no term of the body's equation."""
        astray = sum(group.quantity in self.gap.coefficients for group in self.typed.groups)
        return astray + len(self.matched.typed_left)

    @property
    def has_only_a_wrong_arm(self) -> bool:
        """A load is written with its lever arm, and that arm is the equation's one fault."""
        if len(self.faults) != 1 or not self.is_natural:
            return False
        fault = self.faults[0]
        has_an_arm = fault.term is not None and len(fault.term.factors) > 1
        return fault.mistake == "lever arm" and isinstance(fault.subject, BodyLoad) and has_an_arm

    @property
    def badness(self) -> float:
        # A bracket of several terms may come to one force's term by chance.
        doubtful = self.unexplained + 2 * sum(bool(term.parts) for term, _ in self.matched.pairs)
        return len(self.faults) + 0.02 * doubtful + 0.3 * (not self.is_natural) + self.cost


def fits(
    typed: Typed, body: Body, balance: Balance, facts: Facts, *, most_missing: int, exact: bool
) -> Iterator[Fit]:
    """Each way to line the equation up with the body's. With `exact`, only those that have no fault."""
    spend(2)
    bx, by, turn, _ = balance
    reach = body.structure.size if turn else 1.0
    named = {group.quantity for group in typed.groups}
    shares: dict[Unknown, float] = {}
    known: list[Expected] = []
    missing: list[Unknown] = []
    sources = NO_LINES
    for quantity, (fx, fy, moment) in body.unknowns.items():
        share = bx * fx + by * fy + turn * moment
        if abs(share) < 1e-7 * reach:
            continue
        shares[quantity] = share
        if quantity in named:
            continue
        if (found := facts.value(quantity)) is None:
            if abs(share) > _NEGLIGIBLE * (reach if fx or fy else 1.0):
                missing.append(quantity)
                if len(missing) > most_missing:
                    return
        elif abs(found.value) > 1e-9:
            known.append(
                Expected(
                    share * found.value, abs(share) * found.error, quantity, abs(found.value), found.sources
                )
            )
        else:
            sources |= found.sources
    for load, (fx, fy, moment) in zip(body.loads, body.load_resultants, strict=True):
        if abs(share := bx * fx + by * fy + turn * moment) > 1e-7 * (reach * math.hypot(fx, fy) + 1e-3):
            known.append(Expected(share, 0.0, load, math.hypot(fx, fy) or abs(moment)))
    comparison = _Comparison(typed, body, balance, facts, shares, known, missing, sources)
    scales = _scales(typed, shares, known, exact=exact)
    if (
        missing
        and not exact
        and (body.quantities.assumed_hinges or body.structure.method == "shared diagonals")
    ):
        scales += _share_of_the_loads(typed, known)
    for scale in scales:
        spend((len(typed.groups) + len(typed.constants) + len(known)) * (1 if exact else 2))
        yield from comparison.at_scale(scale, exact=exact)


def _scales(
    typed: Typed, shares: Mapping[Unknown, float], known: Sequence[Expected], *, exact: bool
) -> list[float]:
    scales = [1.0, -1.0]
    present = [group for group in typed.groups if group.quantity in shares]
    present.sort(key=lambda group: group.error / group.gross)
    for group in present[: 1 if exact else 3]:
        for option in group.options:
            scale = option.coefficient / shares[group.quantity]
            if abs(option.coefficient) > 1e-9 * group.gross and not any(
                is_near(scale, each) for each in scales
            ):
                scales += [scale, -scale][: 2 - exact]
    return scales


def _share_of_the_loads(typed: Typed, known: Sequence[Expected]) -> list[float]:
    """The scale of `V = (20 + 40)/4`, where a method's assumption shares the loads among several members."""
    total = sum(each.value for each in known)
    if len(typed.groups) != 1 or len(typed.constants) != 1 or not total:
        return []
    term = typed.constants[0]
    is_shown = all(any(shows_force(part, each) for part in term.parts or [term]) for each in known)
    return [term.value / total] if is_shown or shares_out(term, total) else []


def shares_out(term: Term, total: float) -> bool:
    """Whether the term is written as a share of that total, as 60/4 is of 60."""
    return len(term.factors) > 1 and any(is_near(factor, abs(total)) for factor in term.factors)


class _Comparison(NamedTuple):
    typed: Typed
    body: Body
    balance: Balance
    facts: Facts
    shares: Mapping[Unknown, float]
    known: Sequence[Expected]
    missing: Sequence[Unknown]
    sources: Lines

    def at_scale(self, scale: float, *, exact: bool) -> Iterator[Fit]:
        choices, astray = [], []
        for group in self.typed.groups:
            wanted = scale * self.shares.get(group.quantity, 0.0)
            slack = max(TERM_TOLERANCE * max(abs(wanted), group.gross * (not wanted)), group.error)
            options = [each for each in group.options if abs(each.coefficient - wanted) <= slack]
            if not options:
                if exact and not self._is_known_zero(group):
                    return
                options = [
                    min(
                        group.options,
                        key=lambda each: abs(each.coefficient - wanted) + each.cost * group.gross,
                    )
                ]
                astray += [group] * (not self._is_known_zero(group))
            choices.append(options)
        expected = [
            Expected(scale * e.value, abs(scale) * e.error, e.subject, e.size, e.sources) for e in self.known
        ]
        matched = paired(self.typed.constants, expected)
        if matched.typed_left and (
            matched.expected_left or any(is_trapezoid(each) for _, each in matched.pairs)
        ):
            others = {
                each.subject: self.facts.other_values(each.subject)
                for each in matched.expected_left
                if not isinstance(each.subject, BodyLoad)
            }
            scaled = Balance(scale * self.balance.x, scale * self.balance.y, scale * self.balance.turn)
            matched = refined(matched, self.body, scaled, others)
        # A force that is zero but for rounding may be left out.
        matched = matched._replace(
            expected_left=[each for each in matched.expected_left if abs(each.value) > each.error]
        )
        if exact and (matched.typed_left or matched.expected_left):
            return
        sources = self.sources.union(*(each.sources for _, each in matched.pairs))
        for chosen in islice(product(*choices), 4):
            faults, gap = [], {quantity: -scale * self.shares[quantity] for quantity in self.missing}
            for group, option in zip(self.typed.groups, chosen, strict=True):
                if any(group is each for each in astray):
                    wanted = scale * self.shares.get(group.quantity, 0.0)
                    faults.append(self._fault_in(group, option, wanted))
                    gap[group.quantity] = option.coefficient - wanted
            faults += self._faults_in_numbers(matched)
            yield Fit(
                self.body,
                self.balance,
                self.typed,
                chosen,
                scale,
                faults,
                matched,
                sources,
                _gap(gap, matched),
            )

    def _is_known_zero(self, group: Group) -> bool:
        """A force that is not on the body does no harm once the student has found that it is zero."""
        if group.quantity in self.body.unknowns:
            return False
        found = self.facts.value(group.quantity)
        return bool(found and found.sources and not found.value)

    def _fault_in(self, group: Group, option: Option, wanted: float) -> Fault:
        quantity, term = group.quantity, group.terms[0][0]
        senses = dict(option.senses)
        for each, meaning in group.terms if quantity in self.body.unknowns and self.balance.turn else ():
            own = each.value * meaning.factor * senses[meaning.key]
            for factor in _if_swapped(each, self.body.unknowns[quantity]):
                if is_near(own * factor, wanted - option.coefficient + own, group.error):
                    return Fault("component", quantity, each, "swapped")
        if not wanted:
            if len(group.terms) > 1:
                return Fault("sign" if len(group.options) == 1 else self._misplaced, quantity, term)
            return Fault(
                "extra force", quantity, term, "no part" if quantity in self.body.unknowns else "not here"
            )
        for each, meaning in group.terms:
            if is_near(
                option.coefficient - 2 * each.value * meaning.factor * senses[meaning.key],
                wanted,
                group.error,
            ):
                return Fault("sign", quantity, each)
        return self._wrong_share(
            quantity, term, abs(option.coefficient / wanted), self.body.unknowns[quantity]
        )

    @property
    def _misplaced(self) -> str:
        return "lever arm" if self.balance.turn else "component"

    def _wrong_share(
        self, subject: BodyLoad | Unknown, term: Term, ratio: float, line: Sequence[float]
    ) -> Fault:
        x, y = abs(line[0]), abs(line[1])
        is_swapped = x > 1e-9 and y > 1e-9 and (is_near(ratio, x / y) or is_near(ratio, y / x))
        is_resolved = any(is_near(ratio * factor, 1.0) for factor in _if_swapped(term, line))
        if is_swapped and (term.has_angle or is_resolved or not self.balance.turn):
            return Fault("component", subject, term, "swapped")
        return Fault(self._misplaced, subject, term)

    def _faults_in_numbers(self, matched: Matched) -> list[Fault]:
        typed, expected, faults = list(matched.typed_left), list(matched.expected_left), list[Fault]()
        for is_its_term in (_is_reversed, shows_force, shows_intensity, lambda term, each: not self.missing):
            for each in expected[:]:
                terms = [term for term in typed if is_its_term(term, each)]
                if terms and (
                    len(typed) == len(expected) or is_its_term in (_is_reversed, shows_force, shows_intensity)
                ):
                    term = min(terms, key=lambda term: abs(abs(term.value) - abs(each.value)))
                    faults.append(self._fault_in_number(term, each)._replace(component=each.component))
                    typed.remove(term)
                    expected.remove(each)
        for quantity in self.missing:
            faults.append(
                Fault("missing force", quantity, typed[0] if typed else None, "not found" if typed else "")
            )
        faults += [Fault("missing force", each.subject, component=each.component) for each in expected]
        return faults + [Fault("extra force", None, term) for term in typed]

    def _is_other_component(self, term: Term, load: BodyLoad) -> bool:
        """Whether the term would be the moment of one of the load's components, with sin and cos swapped."""
        x, y, turn, _ = self.balance
        (at_x, at_y), (fx, fy), _ = load.actions[0]
        moments = abs(fx * (x - turn * at_y)), abs(fy * (y + turn * at_x))
        swapped = (abs(term.value) * factor for factor in _if_swapped(term, (fx, fy)))
        return abs(abs(fx) - abs(fy)) > 1e-6 and any(
            is_near(each, one) for each in swapped for one in moments
        )

    def _fault_in_number(self, term: Term, expected: Expected) -> Fault:
        subject = expected.subject
        if _is_reversed(term, expected):
            return Fault("sign", subject, term)
        is_load = isinstance(subject, BodyLoad)
        is_spread = isinstance(subject, BodyLoad) and subject.is_distributed
        line = (
            resultant_of(subject.actions)[:2]
            if isinstance(subject, BodyLoad)
            else self.body.unknowns[subject]
        )
        fault = self._wrong_share(subject, term, abs(term.value / expected.value), line)
        if isinstance(subject, BodyLoad) and term.has_angle and self._is_other_component(term, subject):
            return Fault("component", subject, term, "swapped")
        if is_load and not any(line):
            return Fault("lever arm" if shows_force(term, expected) else "value", subject, term, "couple")
        if fault.detail or (shows_force(term, expected) and (self.balance.turn or not is_spread)):
            return fault
        if self._is_at_another_length(term, expected):
            return Fault("lever arm", subject, term)
        return Fault("resultant" if is_spread else "value", subject, term)

    def _is_at_another_length(self, term: Term, expected: Expected) -> bool:
        """Whether a moment that is multiplied out is the force times some length of the structure."""
        if not self.balance.turn or len(term.factors) > 1:
            return False
        points = [*self.body.structure.joints.values(), *self.body.cut_points]
        points += [load.actions[0].at for load in self.body.loads if not load.is_distributed]
        lengths = (abs(a[axis] - b[axis]) for a, b in combinations(points[:40], 2) for axis in (0, 1))
        return any(is_near(abs(term.value), expected.size * length) for length in lengths)


def _if_swapped(term: Term, line: Sequence[float]) -> list[float]:
    """If a term holds a force's sine or cosine: the factor that would put the other in its place."""
    x, y = abs(line[0]), abs(line[1])
    if min(x, y) < 1e-9 or is_near(x, y):
        return []
    # A fraction, such as 4/5, is two of the factors.
    shares = [*term.factors, *(a * b for a, b in combinations(term.factors[:8], 2))]
    return [
        other / own
        for own, other in ((x, y), (y, x))
        if any(is_near(share, own / math.hypot(x, y)) for share in shares)
    ]


def _is_reversed(term: Term, expected: Expected) -> bool:
    return is_near(-term.value, expected.value, term.error + expected.error)


def _gap(coefficients: Mapping[Unknown, float], matched: Matched) -> Linear:
    constant, error = total_of(matched.typed_left)
    sources = NO_LINES
    for each in matched.expected_left:
        constant, sources = constant - each.value, sources | each.sources
        error += each.error + rounding_of(each.value) + 0.003 * abs(each.value)
    return Linear(
        coefficients,
        constant,
        error + 0.003 * sum(abs(term.value) for term in matched.typed_left),
        0.003,
        sources,
    )
