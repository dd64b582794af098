"""Sketches of a deflected shape, as students draw them: rough, and to no scale."""

import json
from itertools import pairwise

import pytest

from grader.marking.marker import mark
from tests.grader.describing import random_beam, variant_of

BENDS = {"sag": "cup", "hog": "cap", "straight": None}


def beam(joints, supports, *loads, **more):
    return {"kind": "beam", "joints": joints, "supports": supports, "loads": list(loads), **more}


UNIFORM = {"along": "AB", "down": 10}
SIMPLE = beam({"A": 0, "B": 8}, {"A": "pin", "B": "roller"}, UNIFORM)
PROPPED = SIMPLE | {"supports": {"A": "fixed", "B": "roller"}}
CANTILEVER = beam({"A": 0, "B": 8}, {"A": "fixed"}, {"along": "AB", "at": 4, "down": 10})
OVERHANG = beam({"A": 0, "B": 6, "C": 8}, {"A": "pin", "B": "roller"}, UNIFORM)
TWO_SPANS = beam(
    {"A": 0, "B": 6, "C": 12}, {"A": "pin", "B": "roller", "C": "roller"}, {"along": "AC", "down": 5}
)
HINGED = beam({"A": 0, "B": 4, "C": 10}, {"A": "fixed", "C": "roller"}, {"at": "B", "down": 5}, hinges=["B"])
SETTLED = PROPPED | {"loads": [{"at": "B", "settles": 0.01}], "sections": {"all": {"EI": 1000}}}


def drawing(*steps):
    """Points, with the bend from each to the next between them."""
    segments = [
        {"from": a[0], "to": b[0], "start": a[1], "end": b[1], "bend": BENDS[bend]}
        | {"shape": "parabola" if BENDS[bend] else "straight"}
        for (a, b), bend in zip(pairwise(steps[::2]), steps[1::2], strict=True)
    ]
    return json.dumps({"segments": segments})


def marked(description, *steps):
    return mark(variant_of(description | {"ask": {"s": "deflected shape"}}), {"s": drawing(*steps)}).parts[
        "s"
    ]


@pytest.mark.parametrize(
    ("description", "steps"),
    [
        (SIMPLE, [(0, 0), "sag", (8, 0)]),
        (SIMPLE, [(0, 0.02), "sag", (3.1, -1.3), "sag", (8, 0)]),
        (
            SIMPLE,
            [(0, 0), "sag", (1, -0.3), "sag", (2, -0.72), "sag", (4, -1), "sag", (6, -0.7), "sag", (8, 0)],
        ),
        (PROPPED, [(0, 0), "hog", (2.8, -0.5), "sag", (8, 0)]),
        (PROPPED, [(0, 0), "hog", (1.2, -0.2), "sag", (5, -1), "sag", (8, 0)]),
        (CANTILEVER, [(0, 0), "hog", (4, -0.4), "straight", (8, -1.4)]),
        (OVERHANG, [(0, 0), "sag", (6, 0), "straight", (8, 0.6)]),
        (OVERHANG, [(0, 0), "sag", (3, -1), "sag", (6, 0), "straight", (8, 0.7)]),
        (TWO_SPANS, [(0, 0), "sag", (4.5, -0.4), "hog", (6, 0), "hog", (7.5, -0.4), "sag", (12, 0)]),
        (
            TWO_SPANS,
            [(0, 0), "sag", (2.5, -1), "sag", (5, -0.3), "hog", (6, 0), "hog", (8, -0.6), "sag", (12, 0)],
        ),
        (HINGED, [(0, 0), "hog", (4, -1), "straight", (10, 0)]),
        (SETTLED, [(0, 0), "hog", (8, -1)]),
        (beam({"A": 0, "B": 8}, {"B": "fixed"}, UNIFORM), [(0, -1), "hog", (8, 0)]),
    ],
)
def test_a_rough_sketch_with_the_right_features_is_right(description, steps):
    found = marked(description, *steps)
    assert found.verdict == "correct", found.message


@pytest.mark.parametrize(
    ("description", "steps", "credit", "words"),
    [
        (SIMPLE, [(0, 0), "straight", (8, 0)], 0, "which side"),
        (SIMPLE, [(0, 0), "hog", (8, 0)], 0, "which side"),
        (SIMPLE, [(0, 0), "sag", (4, -1), "sag", (8, -0.5)], 0, "support at 8"),
        (SIMPLE, [(0, 0), "straight", (4, -1), "straight", (8, 0)], 0, "no kink at 4"),
        (SIMPLE, [(0, 0), "hog", (3, -0.5), "sag", (8, 0)], 0, "which way it bends"),
        (PROPPED, [(0, 0), "sag", (4, -1), "sag", (8, 0)], 0, "leave it level"),
        (PROPPED, [(0, 0), "hog", (6, -1), "sag", (8, 0)], 0, "which way it bends"),
        (CANTILEVER, [(0, 0), "hog", (8, -1)], 0, "stays straight"),
        (CANTILEVER, [(0, 0), "sag", (4, -1), "straight", (8, -1.4)], 0, "leave it level"),
        (OVERHANG, [(0, 0), "sag", (3, -1), "sag", (6, 0), "hog", (8, 0.5)], 0.5, "stays straight"),
        (OVERHANG, [(0, 0), "sag", (3, -1), "sag", (6, 0), "straight", (8, 0)], 0, "no kink at 6"),
        (TWO_SPANS, [(0, 0), "sag", (6, 0), "sag", (12, 0)], 0, "no kink at 6"),
        (HINGED, [(0, 0), "hog", (4, -1), "sag", (10, 0)], 0.5, "stays straight"),
        (SETTLED, [(0, 0), "hog", (2, -0.4), "sag", (8, 0)], 0, "support at 8"),
    ],
)
def test_each_fault_costs_its_own_stretch_and_is_named(description, steps, credit, words):
    found = marked(description, *steps)
    assert found.credit == credit
    assert words in " ".join(segment.message for segment in found.segments)


@pytest.mark.parametrize("seed", range(20))
def test_a_tracing_of_the_true_shape_is_right_and_its_mirror_image_is_not(seed):
    description = random_beam(seed)
    description["loads"].append({"along": "AB", "down": 3})
    curve = variant_of(description | {"ask": {"s": "deflected shape"}}).parts["s"].curve
    for sign in (1, -1):
        steps = [(0, sign * curve.value(0))]
        for low, high, _ in curve.segments():
            bend = sign * curve.derivative().derivative().value((low + high) / 2) * curve.end**2
            steps += ["straight" if abs(bend) < 1e-6 else "sag" if bend > 0 else "hog"]
            steps += [(high, round(sign * curve.value(high, "before"), 3))]
        found = marked(description, *steps)
        assert (found.credit == 1) == (sign == 1), found.message
