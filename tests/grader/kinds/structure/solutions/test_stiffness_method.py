"""The stiffness method's worked solution reaches the keys, and its printed matrices do what they claim."""

import os
from random import Random

import numpy as np
import pytest

from grader.core.errors import ProblemError
from grader.writing.matrices import Matrix, MatrixEquation
from tests.grader.describing import variant_of
from tests.support import random_elastic, random_statics
from tests.support.solutions import check_solution

SEEDS = range(int(os.environ.get("STIFFNESS_SEEDS", "8")))


def _released(make):
    """With an inclined roller, a release, or a body that is only balanced."""

    def made(random):
        problem, phrases, _ = make(random)
        rollers = [joint for joint, kind in problem["supports"].items() if kind == "roller"]
        if rollers and random.random() < 0.4:
            inclined = random.choice([{"type": "roller"}, {"type": "roller"}, {"type": "spring", "k": 3000}])
            problem["supports"][rollers[0]] = inclined | {"angle": random.choice([60, 120, 250, 180])}
        if problem["kind"] != "truss" and random.random() < 0.3:
            member = random.choice(problem["members"])
            free = random.choice(["moment", "moment", "shear", "axial"])
            problem["releases"] = [{"in": member, "at": random.choice(member), "free": free}]
        return problem, phrases

    made.__name__ = make.__name__
    return made


def _in_space(random):
    problem, phrases = random_statics.space_truss(random)
    problem["sections"] = {"all": {"EA": 4e5, "alpha": 1.2e-5}}
    return problem, [*phrases, f"deflection {list(problem['joints'])[-1]} z"]


def _is_valid(problem):
    try:
        return bool(variant_of(problem).parts)
    except ProblemError:
        return False


def _variant(make, seed):
    random = Random(f"stiffness {make.__name__} {seed}")
    problem, phrases = make(random)
    problem["method"] = "stiffness"
    member, joint = random.choice(problem["members"]), random.choice(list(problem["supports"]))
    phrases += [f"reaction {joint} {way}" for way in ("x", "y", "moment")]
    phrases += random.sample(
        [
            "stiffness 1 2",
            "stiffness matrix",
            "joint load 1",
            "equivalent load vector",
            f"stiffness matrix of {member}",
            f"local stiffness 1 2 of {member}",
            f"end moment {member}",
            f"force on {member} at {member[0]} y",
        ],
        3,
    )
    asks = {
        f"p{i}": phrase for i, phrase in enumerate(phrases) if _is_valid(problem | {"ask": {"p": phrase}})
    }
    return variant_of(problem | {"ask": asks}) if asks else None


def _check_matrices(block):
    """Each printed sum or product of numbers comes to the printed result."""
    signs = [term for term in block.terms if term in ("+", "−", "=")]
    matrices = [term for term in block.terms if isinstance(term, Matrix)]
    if (
        "=" not in signs
        or any(isinstance(each.entries[0][0], str) for each in matrices)
        or block.terms[0] != matrices[0]
    ):
        return
    matrix, vector, *others, result = (each.rounded(17) for each in matrices)
    total = matrix @ vector + (-1 if "−" in signs else 1) * sum(others)
    assert total == pytest.approx(result, abs=1e-9 * (np.abs(matrix) @ np.abs(vector)).max() + 1e-9), (
        block.title
    )


MAKERS = [*map(_released, (random_elastic.beam, random_elastic.frame, random_elastic.truss)), _in_space]


@pytest.mark.parametrize("make", MAKERS, ids=lambda make: make.__name__)
def test_the_solution_reaches_the_key(make):
    seeds = SEEDS[::4] if make is _in_space else SEEDS
    variants = [variant for seed in seeds if (variant := _variant(make, seed))]
    assert len(variants) > len(seeds) / 3
    for variant in variants:
        solution = check_solution(variant)
        blocks = [
            block for step in solution.steps for block in step.blocks if isinstance(block, MatrixEquation)
        ]
        for block in blocks:
            _check_matrices(block)
