"""Follow-through: from the steps and the rotations to the end moments, and from those to the rest."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product

from grader.marking.comparing import Expected, expected_from
from grader.marking.so_far import MarkedAnswer, file_units
from grader.marking.tolerance import is_close, without_noise
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.equations import Outcome, Setup
from grader.mechanics.end_moments.factors import EVERY_WAY, Factors, factors_of
from grader.mechanics.end_moments.framework import Framework, Moments, framework_of
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.end_moments.sways import Sway
from grader.problem.parts import Part
from grader.problem.variants import CANNOT_BE_SOLVED, Variant

from .by_hand import ByHand, true_outcome
from .mistakes import can_be_followed, end_moment_mistakes

_STEPS = (q.FixedEndMoment, q.DistributionFactor)
_SOURCES = (*_STEPS, q.EndMoment, q.Displacement, q.ChordRotation)
_NOT_FOLLOWED = (q.FixedEndMoment, q.InStepCase, q.FlexibilityCoefficient, q.PrimaryDisplacement)


@dataclass
class Taken:
    """A student's wrong answers, in the file's units."""

    fixed_end_moments: Moments = field(default_factory=dict)
    factors: dict[End, float] = field(default_factory=dict)
    movements: dict[Node | Sway, float] = field(default_factory=dict)
    end_moments: Moments = field(default_factory=dict)
    #: The questions that they have answered rightly.
    right: dict[q.Query, float] = field(default_factory=dict)


def end_moments_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    query = part.query
    if query is None or isinstance(query, _NOT_FOLLOWED) or q.moves_a_load(query):
        return
    steps = [step for step in earlier if step.part.kind == "number" and isinstance(step.part.query, _SOURCES)]
    if part.kind not in ("number", "function", "diagram") or all(step.is_right for step in steps):
        return
    if not can_be_followed(variant.analysis):
        return
    taken = _taken(variant, steps)
    if isinstance(query, q.DistributionFactor):
        yield from _rest_of_a_joint(variant.analysis, query.span, taken)
    elif variant.analysis.stability.degree:
        analyses = (
            *_from_steps(variant.analysis, taken),
            *_from_one_slip(variant, steps),
            *_from_end_moments(variant.analysis, taken),
        )
        for analysis in analyses:
            with suppress(*CANNOT_BE_SOLVED):
                expected = expected_from(part, variant.key_under(part.name, analysis))
                yield without_noise(part, expected) if part.kind == "number" else expected


def _taken(variant: Variant, steps: list[MarkedAnswer]) -> Taken:
    framework, taken = framework_of(variant.analysis), Taken()
    given, sways = framework.linkage.given, framework.linkage.sways
    for part, answer, is_right, _ in steps:
        value, query = answer.value * file_units(variant, part), part.query
        shares, start = {}, 0.0
        match query:
            case q.EndMoment(span=span) if (end := framework.layout.end_along(span)) in framework.ends:
                assert end is not None
                query = q.EndMoment.on(end)
                taken.end_moments |= {} if is_right else {end: value}
            case _ if is_right:
                pass
            case q.EndMoment(span=span) if overhang := framework.layout.end_along(span):
                taken.fixed_end_moments[overhang] = value
            case q.FixedEndMoment(end):
                taken.fixed_end_moments[end] = value
            case q.DistributionFactor(end):
                taken.factors[end] = value
            case q.Displacement(joint, "rotation"):
                taken.movements[Node(joint)] = -value
            case q.Displacement(joint, axis):
                shares = {sway: sway.movement.shift(joint)["xy".index(axis)] for sway in sways}
                start = given.shift(joint)["xy".index(axis)]
            case q.ChordRotation(span):
                shares, start = {sway: sway.movement.chord(span) for sway in sways}, given.chord(span)
        if len(moving := [sway for sway, share in shares.items() if share]) == 1:
            taken.movements[moving[0]] = (value - start) / shares[moving[0]]
        if is_right and query:
            taken.right[query] = value
    return taken


def _rest_of_a_joint(analysis: Analysis, end: End, taken: Taken) -> Iterator[float]:
    """The factors at a joint add up to 1."""
    framework = framework_of(analysis)
    node = framework.layout.node(end)
    if end in framework.ends and node in factors_of(analysis).nodes and end not in taken.factors:
        yield _factors_at(factors_of(analysis), node, taken)[end]


def _factors_at(factors: Factors, node: Node, taken: Taken) -> dict[End, float]:
    """The student's own, and what those leave for the members that were not asked about."""
    true = {end: factors.distribution(end) for end in factors.framework.ends_at[node]}
    if taken.factors.keys().isdisjoint(true):
        return true
    typed = {end: taken.factors.get(end, taken.right.get(q.DistributionFactor(end))) for end in true}
    own = {end: share for end, share in typed.items() if share is not None}
    left = 1 - sum(true[end] for end in own)
    scale = (1 - sum(own.values())) / left if left > 1e-9 else 0.0
    return {end: own.get(end, scale * share) for end, share in true.items()}


def _from_steps(analysis: Analysis, taken: Taken) -> Iterator[Analysis]:
    if not (taken.fixed_end_moments or taken.factors or taken.movements):
        return
    framework = framework_of(analysis)
    every_way = (Factors(framework, releases) for releases in EVERY_WAY)
    for factors in {frozenset(each.pinned): each for each in every_way}.values():
        couples = _couples(framework, taken)
        for end in factors.pinned:
            factors.pinned[end] += couples.get(factors.layout.node(end), 0.0)
        setup = replace(Setup.of(factors), more_couples=couples)
        shares = {
            end: share for node in factors.nodes for end, share in _factors_at(factors, node, taken).items()
        }
        wrong = {
            end: share * factors.joint_stiffness(factors.layout.node(end)) for end, share in shares.items()
        }
        for moments, movements in product(_starting_moments(factors, taken), _movements(analysis, taken)):
            changed = replace(setup, fixed_end_moments=moments, stiffnesses=setup.stiffnesses | wrong)
            yield ByHand(analysis, factors, partial(changed.solve, movements))


def _starting_moments(factors: Factors, taken: Taken) -> list[Moments]:
    """A wrong moment may be meant for a fixed far end or a pinned one, and be repeated at the far end."""
    framework = factors.framework
    true = framework.fixed_end_moments
    own = {end: moment for end, moment in taken.fixed_end_moments.items() if end in true}
    mirrored = {
        far_end(end): true[far_end(end)] * moment / true[end]
        for end, moment in own.items()
        if true[end] and q.FixedEndMoment(far_end(end)) not in taken.right
    }
    found = [factors.released(true | own), factors.released(true | mirrored | own)]
    as_modified = {end: moment for end, moment in own.items() if far_end(end) in factors.pinned}
    found += [each | as_modified | factors.pinned for each in found]
    return list({tuple(each.values()): each for each in found}.values())


def _couples(framework: Framework, taken: Taken) -> dict[Node, float]:
    """An error in an overhang's moment acts on the spans as a couple on its root."""
    return {
        framework.layout.node(end): framework.overhang_moment(end) - moment
        for end, moment in taken.fixed_end_moments.items()
        if end in framework.layout.overhangs
    }


def _movements(analysis: Analysis, taken: Taken) -> list[dict[Node | Sway, float]]:
    """The unknowns that were not answered may be found from the wrong ones, or be right."""
    if not taken.movements:
        return [{}]
    framework, true = framework_of(analysis), true_outcome(analysis).movement
    right: dict[Node | Sway, float] = {node: true.turn(node) for node in factors_of(analysis).nodes}
    right |= {sway: true.along(sway.joint, sway.direction) for sway in framework.linkage.sways}
    return [taken.movements, right | taken.movements]


def _from_one_slip(variant: Variant, steps: list[MarkedAnswer]) -> Iterator[Analysis]:
    """A known slip that gives all of the student's steps has spoiled the steps that were not asked too."""
    asked = [step for step in steps if isinstance(step.part.query, _STEPS)]
    if all(step.is_right for step in asked):
        return
    for _, analysis in end_moment_mistakes(variant, None):
        if all(is_close(s.part, s.answer.value, variant.key_under(s.part.name, analysis)) for s in asked):
            yield analysis


def _from_end_moments(analysis: Analysis, taken: Taken) -> Iterator[Analysis]:
    """With only the errors that were given; with those that balance their joints; with their carry-overs."""
    if not taken.end_moments:
        return
    framework, true = framework_of(analysis), true_outcome(analysis)
    given = {end: moment - true.moments[end] for end, moment in taken.end_moments.items()}
    unasked = [end for end in framework.ends if end not in given and q.EndMoment.on(end) not in taken.right]
    balanced = given | _balancing_errors(framework, given, unasked)
    carried = balanced | {
        end: balanced[far_end(end)] / 2
        for end in unasked
        if far_end(end) in balanced
        and end.start in framework.layout.fixed_joints
        and not framework.layout.is_hinged(end)
    }
    for errors in {tuple(each.items()): each for each in (given, balanced, carried)}.values():
        moments = {end: moment + errors.get(end, 0.0) for end, moment in true.moments.items()}
        yield ByHand(analysis, factors_of(analysis), partial(Outcome, moments, true.movement))


def _balancing_errors(framework: Framework, errors: Moments, unasked: list[End]) -> Moments:
    found = {}
    for node in framework.free_nodes:
        ends = framework.ends_at[node]
        left = [end for end in ends if end in unasked]
        if len(left) == 1 and (error := sum(errors.get(end, 0.0) for end in ends)):
            found[left[0]] = -error
    return found
