"""What a structure's part comes to when it is worked correctly from the student's own earlier answers.

Equilibrium is linear and the true forces satisfy it, so the student's errors satisfy it by themselves,
with no loads. Everything here therefore works on errors: the student's value less the true one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.kinds.structure.step_variants import variant_in
from grader.marking.comparing import Expected
from grader.marking.so_far import MarkedAnswer, file_units
from grader.marking.tolerance import without_noise
from grader.mechanics import queries as q
from grader.mechanics.curved.cables import funicular
from grader.mechanics.effects import effect_value
from grader.mechanics.polynomials import evaluate
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .asked_forces import asked_forces
from .end_moments.following import end_moments_following
from .errors_so_far import Errors, errors_from
from .follow_curves import curves_following
from .follow_deflections import deflections_following
from .follow_degrees import degrees_following
from .follow_elastic_curve import elastic_curve_following
from .follow_moving import lines_following, moving_extremes_following
from .follow_steps import answers_in, force_method_following
from .stiffness.following import stiffness_following

_IN_EQUILIBRIUM = (q.Reaction, q.BarForce, q.SectionForce, q.PinForce, q.Thrust)
_WITH_COMPONENTS = (q.Reaction, q.PinForce, q.CableTension)
_FOLLOWED = (
    *_IN_EQUILIBRIUM,
    q.CableTension,
    q.Height,
    q.Sag,
    q.Function,
    q.Diagram,
    q.Extreme,
    q.Displacement,
    q.PointDisplacement,
)


def following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    yield from moving_extremes_following(variant, part, earlier)
    yield from lines_following(variant, part, earlier)
    yield from degrees_following(part, earlier)
    yield from elastic_curve_following(variant, part, earlier)
    yield from force_method_following(variant, part, earlier)
    yield from end_moments_following(variant, part, earlier)
    yield from stiffness_following(variant, part, earlier)
    if isinstance(part.query, q.InStepCase):
        within = variant_in(variant, part.query.case)
        yield from following(within, within.parts[part.name], answers_in(within, earlier))
    if not isinstance(part.query, _FOLLOWED) or part.kind == "symbolic":
        return
    scenarios = errors_from(variant, earlier)
    yield from curves_following(variant, part, earlier, scenarios)
    yield from deflections_following(variant, part, earlier, scenarios)
    if part.kind == "number":
        values = {value for errors in scenarios for value in _by_equilibrium(variant, part, errors)}
        if isinstance(part.query, _WITH_COMPONENTS):
            values.update(value for errors in scenarios for value in _by_components(variant, part, errors))
        yield from [without_noise(part, value) for value in values]
        yield from _by_thrust(variant, part, earlier)


def _by_equilibrium(variant: Variant, part: Part, errors: Errors) -> Iterator[float]:
    asked = asked_forces(variant)
    for unknown, factor in asked.by_part[part.name]:
        if unknown in errors.wrong and unknown in errors.given:
            yield part.key + factor * errors.wrong[unknown]
        for body in asked.assembly.bodies_showing(unknown, errors.wrong):
            if errors.act_on(body):
                # At a single joint, a student may well have found the other forces without being asked.
                known = body.unknowns if asked.part_count(body) == 1 else errors.given
                for equation in asked.equations_for(body, unknown, known):
                    for error in errors.passed_on(equation, unknown):
                        yield part.key + factor * error


def _by_components(variant: Variant, part: Part, errors: Errors) -> Iterator[float]:
    """The size of a force, from the student's own components of it."""
    analysis, asked = variant.analysis, asked_forces(variant)
    axes = "xyz"[: analysis.structure.dimensions]
    ends = [support.joint for support in analysis.structure.supports]
    match part.query:
        case q.Reaction(joint, None) if part.positive == "size":
            forces: list[list[q.Effect]] = [[q.Reaction(joint, axis) for axis in axes]]
        case q.PinForce(span, joint, None):
            forces = [[q.PinForce(span, joint, axis) for axis in axes]]
        case q.CableTension(end) if end is None or end in ends:
            forces = [[q.Reaction(joint, axis) for axis in axes] for joint in ends if end in (None, joint)]
        case _:
            return

    def component(effect: q.Effect) -> float:
        error = sum(factor * errors.wrong.get(unknown, 0.0) for unknown, factor in asked.measures(effect))
        return effect_value(analysis, analysis.forces, effect) + error

    yield max(math.hypot(*map(component, force)) for force in forces) / file_units(variant, part)


def _by_thrust(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[float]:
    """A cable's sag below its chord is a simple beam's moment over the thrust."""
    if not isinstance(part.query, q.Height | q.Sag) or not variant.analysis.is_funicular:
        return
    joints, cable = variant.analysis.joints, funicular(variant.analysis.forces)
    chord = evaluate(cable.chord, joints[part.query.joint][0])
    if isinstance(part.query, q.Sag):
        chord = joints[cable.first][1] - chord
    chord /= file_units(variant, part)
    for step in earlier:
        query = step.part.query
        is_thrust = isinstance(query, q.Thrust) or (isinstance(query, q.Reaction) and query.component == "x")
        if is_thrust and step.part.kind == "number" and not step.is_right and step.answer.value:
            yield chord + (part.key - chord) * step.part.key / step.answer.value
