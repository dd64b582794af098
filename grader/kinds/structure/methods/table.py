"""Every method, by the name that a file gives it."""

from grader.core.errors import ProblemError
from grader.problem.variants import Variant

from . import (
    cantilever,
    elastic_curve,
    end_moments,
    force,
    gravity,
    joints,
    portal,
    sections,
    shared_diagonals,
    stiffness,
    superposition,
    tension_diagonals,
    virtual_work,
)
from .method import Method

_LISTED = (
    joints.METHOD,
    sections.METHOD,
    virtual_work.METHOD,
    elastic_curve.DOUBLE_INTEGRATION,
    elastic_curve.MOMENT_AREA,
    elastic_curve.CONJUGATE_BEAM,
    force.METHOD,
    end_moments.SLOPE_DEFLECTION,
    end_moments.MOMENT_DISTRIBUTION,
    stiffness.METHOD,
    superposition.METHOD,
    portal.METHOD,
    cantilever.METHOD,
    gravity.METHOD,
    shared_diagonals.METHOD,
    tension_diagonals.METHOD,
)
METHODS: dict[str, Method] = {each.name: each for each in _LISTED}


def check_method(variant: Variant) -> None:
    """Refuse a method that cannot solve this structure."""
    name = variant.model.method
    if name and (why := METHODS[name].why_unfit(variant)):
        raise ProblemError(
            f"method: {name} does not fit, because {why}", variant.problem.fields["method"].key_line
        )
