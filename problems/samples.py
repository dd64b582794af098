"""One variant to stand for a problem, in previews and thumbnails."""

from grader.core.errors import ProblemError
from grader.problem.problems import Problem
from grader.problem.variants import Variant

SAMPLE_TRIES = 20


def sample_variant(content: Problem) -> Variant:
    return first_solvable(content, first_seed=1)[1]


def first_solvable(content: Problem, first_seed: int) -> tuple[int, Variant]:
    """The first variant that solves, with its seed. Vetting will set the others aside."""
    errors = []
    for seed in range(first_seed, first_seed + SAMPLE_TRIES):
        try:
            variant = content.variant(seed)
            _ = variant.parts, variant.text
        except ProblemError as error:
            errors.append(error)
        else:
            return seed, variant
    raise errors[0]
