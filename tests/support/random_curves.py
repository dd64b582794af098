"""Seeded beams and frames, with questions about their elastic curves."""

import math
from random import Random

from tests.grader.describing import variant_of
from tests.support.random_elastic import _degree, _is_valid


def curve_variants(make, seeds, method=None):
    """`make` is one of random_elastic's. Each variant keeps the asks that its structure can answer."""
    for seed in seeds:
        random = Random(f"curve {make.__name__} {seed}")
        problem, (force, *_), _ = make(random)
        problem |= {"method": method} if method else {}
        if (degree := _degree(problem)) is None or degree > 4:
            continue
        if not _is_valid(problem | {"ask": {"p": "peak rotation"}}) and not problem.get("balanced"):
            problem |= {"in_terms_of": "EI"}
        phrases = [*random.sample(_phrases(random, problem), 4), *[force] * (random.random() < 0.3)]
        asks = {f"p{index}": phrase for index, phrase in enumerate(phrases)}
        if not _is_valid(problem | {"ask": asks}):
            asks = {name: each for name, each in asks.items() if _is_valid(problem | {"ask": {name: each}})}
        if asks:
            yield variant_of(problem | {"ask": asks})


def _phrases(random, problem):
    joints = problem["joints"]
    span = random.choice(problem["members"])[:: random.choice([1, 1, -1])]
    if problem["kind"] == "beam":
        span = random.choice([span, "".join(random.sample(list(joints), 2))])
    ends = [joints[name] if problem["kind"] == "frame" else [joints[name]] for name in span]
    inside, joint = round(math.dist(*ends) * 0.37, 2), random.choice(list(joints))
    sense, quantity = random.choice(["peak", "max", "min"]), random.choice(["deflection", "rotation"])
    return [
        f"deflection in {span} at {inside}",
        f"deflection in {span} at {inside} y",
        f"rotation in {span} at {random.choice([*span, inside])}",
        f"deflection {joint} y",
        f"rotation {joint}",
        f"{sense} {quantity} in {span}",
        f"position of {sense} {quantity} in {span}",
        f"{sense} deflection",
        f"{quantity} function in {span}" + random.choice(["", f" from {inside}", f" with x from {span[1]}"]),
        f"position of zero moment in {span}",
        f"deflected shape in {span}",
    ]
