"""Pairing the numbers in a typed equation with the loads and known forces that should be there."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from grader.kinds.structure.working.bodies.balances import Balance
from grader.kinds.structure.working.bodies.body import Body, resultant_of
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Lines, Solved
from grader.marking.working.terms import Term
from grader.mechanics.model import DistributedLoad
from grader.mechanics.spans import legs
from grader.statics.actions import Action, Unknown, actions_of, load_between

#: A term is right within this share: enough for two of its numbers to be rounded to three figures.
TERM_TOLERANCE = 0.011


class Expected(NamedTuple):
    """A number that the equation should hold."""

    value: float
    error: float
    #: A load, or the quantity of a force that the student has found.
    subject: BodyLoad | Unknown
    #: The size of that force.
    size: float
    sources: Lines = NO_LINES
    #: "horizontal" or "vertical", where it is the term of one component of a load.
    component: str = ""


class Matched(NamedTuple):
    pairs: list[tuple[Term, Expected]]
    typed_left: list[Term]
    expected_left: list[Expected]


def is_near(first: float, second: float, error: float = 0.0) -> bool:
    return abs(first - second) <= max(TERM_TOLERANCE * abs(second), error) + 1e-12


def paired(typed: Sequence[Term], expected: Sequence[Expected]) -> Matched:
    pairs, typed_left, left = [], [], list(expected)
    for term in typed:
        best, least = -1, math.inf
        for index, each in enumerate(left):
            gap = abs(term.value - each.value)
            if gap < least and (gap <= TERM_TOLERANCE * abs(each.value) or gap <= term.error + each.error):
                best, least = index, gap
        if best < 0:
            typed_left.append(term)
        else:
            pairs.append((term, left.pop(best)))
    return Matched(pairs, typed_left, left)


def refined(matched: Matched, body: Body, balance: Balance, others: OtherValues) -> Matched:
    """With what is left paired in other ways. `balance` is scaled as the typed equation is.

    A bracket may be multiplied out, a force resolved into components, or a load divided into simple shapes.
    """
    first = _in_other_forms(matched, body, balance, others)
    if not (first.typed_left or first.expected_left):
        return first
    # A term may have been paired with another force's, only because the two are of one size.
    kept, typed, expected = [], list(matched.typed_left), list(matched.expected_left)
    for term, each in matched.pairs:
        if is_trapezoid(each) or (len(term.factors) > 1 and not shows_force(term, each)):
            typed.append(term)
            expected.append(each)
        else:
            kept.append((term, each))
    if len(kept) == len(matched.pairs):
        return first
    for each in expected[:]:
        if not is_trapezoid(each) and (
            own := paired([term for term in typed if shows_force(term, each)], [each]).pairs[:1]
        ):
            kept += own
            typed.remove(own[0][0])
            expected.remove(each)
    second = _in_other_forms(Matched(kept, typed, expected), body, balance, others)
    pairs, typed, expected = paired(second.typed_left, second.expected_left)
    is_better = len(typed) + len(expected) <= len(first.typed_left) + len(first.expected_left)
    return Matched(second.pairs + pairs, typed, expected) if is_better else first


def _in_other_forms(matched: Matched, body: Body, balance: Balance, others: OtherValues) -> Matched:
    pairs, typed, expected = matched
    for term in typed[:]:
        if term.parts and (tried := paired(term.parts, expected)).pairs:
            # In 18(x - 4) the bracket is one lever arm, even where 18x alone would be right.
            is_an_arm = tried.typed_left and all(
                not shows_force(part, each) or all(shows_force(other, each) for other in term.parts)
                for part, each in tried.pairs
            )
            if not is_an_arm:
                typed = [each for each in typed if each is not term] + tried.typed_left
                pairs, expected = pairs + tried.pairs, tried.expected_left
    for each in expected[:]:
        tries = (
            [paired(typed, pieces) for pieces in _other_forms(each, body, balance, others)] if typed else []
        )
        best = min((tried for tried in tries if tried.pairs), key=_how_unlikely, default=None)
        # Half of a triangle is no sign that the student divided it: it is a resultant that is twice too big.
        if best and (_shows_the_rest(best) or not _is_one_shape(each.subject)):
            expected = [other for other in expected if other is not each] + best.expected_left
            pairs, typed = pairs + best.pairs, best.typed_left
    return Matched(pairs, typed, expected)


def _shows_the_rest(division: Matched) -> bool:
    """Whether each piece of a load that has no right term has a wrong one."""
    return all(
        any(shows_force(term, each) for term in division.typed_left) for each in division.expected_left
    )


def _how_unlikely(division: Matched) -> tuple[int, int]:
    """Of two ways to divide a load that fit equally, the one whose pieces the student's numbers show."""
    if not division.expected_left:
        return 0, -len(division.pairs)
    shown = sum(shows_force(term, each) for term, each in division.pairs)
    shown += sum(
        any(shows_force(term, each) for term in division.typed_left) for each in division.expected_left
    )
    return len(division.expected_left), -shown


#: For a force that has been found: the other values that the student might be using for it.
OtherValues = dict[Unknown, list[Solved]]


def is_trapezoid(expected: Expected) -> bool:
    """Its rectangle alone may be nearly as large as the whole."""
    subject = expected.subject
    return isinstance(subject, BodyLoad) and subject.is_distributed and not _is_one_shape(subject)


def _is_one_shape(subject: BodyLoad | Unknown) -> bool:
    load = subject.load if isinstance(subject, BodyLoad) else None
    return isinstance(load, DistributedLoad) and (
        not all(load.intensities) or len(set(load.intensities)) == 1
    )


def _other_forms(
    expected: Expected, body: Body, balance: Balance, others: OtherValues
) -> Iterator[list[Expected]]:
    def term_of(actions: Sequence[Action]) -> float:
        fx, fy, moment = resultant_of(actions)
        return balance.x * fx + balance.y * fy + balance.turn * moment

    subject = expected.subject
    if isinstance(subject, BodyLoad):
        is_sloping = all(abs(each) > 1e-9 for each in resultant_of(subject.actions)[:2])
        if not (is_sloping or subject.is_distributed or subject.actions[0].couple):
            return
        for index, pieces in enumerate(_divisions(subject, body)):
            found = [
                expected._replace(value=term_of(each), size=math.hypot(*resultant_of(each)[:2]))
                for each in pieces
            ]
            if is_sloping and not index:
                found[:2] = found[0]._replace(component="horizontal"), found[1]._replace(component="vertical")
            yield [each for each in found if abs(each.value) > 1e-9 * abs(expected.value)]
        return
    forces = [force for force in body.forces if force.multiple.quantity == subject]
    unit = sum(force.multiple.factor * term_of([force.action]) for force in forces)
    for other in others.get(subject, ()):
        yield [
            Expected(unit * other.value, abs(unit) * other.error, subject, abs(other.value), other.sources)
        ]
    if not (balance.turn or balance.x * balance.y) or not any(all(force.action.force) for force in forces):
        # Only one of its components has a part in this sum.
        return
    shares = [
        force.multiple.factor * term_of(piece) / unit
        for force in forces
        for piece in _components([force.action])
    ]
    yield [expected._replace(value=expected.value * share) for share in shares if abs(share) > 1e-9]


def _components(actions: Sequence[Action]) -> list[list[Action]]:
    return [
        [Action(at, (force[0], 0.0)) for at, force, _ in actions],
        [Action(at, (0.0, force[1])) for at, force, _ in actions],
        [Action(at, (0.0, 0.0), couple) for at, _, couple in actions],
    ]


def _divisions(part: BodyLoad, body: Body) -> Iterator[Sequence[Sequence[Action]]]:
    yield _components(part.actions)
    if isinstance(load := part.load, DistributedLoad):
        first, last = load.intensities
        if first != last:
            for level in sorted((first, last), key=abs):
                shapes = ((level, level), (first - level, last - level))
                yield [actions_of(body.structure, replace(load, intensities=shape)) for shape in shapes]
            yield [[action] for action in part.actions]
        # Either side of a support, as over an overhang.
        for leg in legs(body.structure, load.span)[1:]:
            stretches = (load.start, leg.offset), (leg.offset, load.end)
            halves = [each for ends in stretches if (each := load_between(body.structure, load, *ends))]
            if len(halves) == 2:
                yield [actions_of(body.structure, each) for each in halves]


def shows_force(term: Term, expected: Expected) -> bool:
    """Whether the force itself is written in the term, as one of its numbers or as the product of some."""
    sizes = [expected.size]
    if isinstance(expected.subject, BodyLoad):
        sizes += [abs(part) for part in resultant_of(expected.subject.actions)[:2] if part]
    if isinstance(expected.subject, BodyLoad) and is_near(expected.size, 1.0):
        # Nobody writes the 1 of a unit load.
        return True
    factors = term.factors[:8]
    products = [math.prod(some) for count in range(1, 6) for some in combinations(factors, count)]
    return any(is_near(product, size) for product in products for size in sizes)


def shows_intensity(term: Term, expected: Expected) -> bool:
    subject = expected.subject
    if not (isinstance(subject, BodyLoad) and isinstance(subject.whole, DistributedLoad)):
        return False
    return any(is_near(factor, abs(each)) for factor in term.factors for each in subject.whole.intensities)
