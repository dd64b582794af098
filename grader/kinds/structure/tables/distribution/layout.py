"""The empty table, and one right way to fill it in."""

from __future__ import annotations

import math
from typing import Any

from grader.core.prose import listed
from grader.core.units import Unit
from grader.mechanics.model import StructureError
from grader.problem.tables import MAX_STEPS, Cell, Column, Layout, Option, Row

from .columns import Distribution

FACTORS, FIXED_END, FINAL = "DF", "FEM", "Final"
SENSE = Option("Positive", "End moments are positive", ("clockwise", "anticlockwise"))

#: The key's own working stops when no joint is out of balance by more than this share of the largest moment.
_SETTLED = 0.001
_OTHER_NAMES = {
    FACTORS: ("DFs", "Distribution factor", "Distribution factors", "Factors"),
    FIXED_END: ("FEMs", "Fixed-end moment", "Fixed-end moments"),
    FINAL: (
        "Final moment",
        "Final moments",
        "Final M",
        "End moments",
        "Total",
        "Sum",
        "Σ",
        "∑",
        "ΣM",
        "∑M",
        "M",
    ),
}


def layout_for(distribution: Distribution, unit: Unit) -> Layout:
    columns = tuple(
        Column(each.name, group=distribution.joints[each.joint].name) for each in distribution.columns
    )
    rows = tuple(
        Row(name, (Cell() if name == FACTORS else Cell(unit),) * len(columns), "", others, name == FINAL)
        for name, others in _OTHER_NAMES.items()
    )
    words = [
        f"Give moments in {unit}. Balance the joints in any order, with 3EI/L for pinned ends or 4EI/L "
        "throughout. A step may hold balancing moments, carry-overs, or both. Stop when what is left to "
        "distribute is under 1% of the largest moment. "
        "An empty cell counts as zero."
    ]
    if distribution.held:
        places = (
            f"{joint} {'sideways' if axis == 'x' else 'vertically'}" for joint, axis in distribution.held
        )
        words.insert(0, f"Prevent sway by holding {listed(places)}, and make no correction for it.")
    return Layout("Member", columns, rows, " ".join(words), Cell(unit), SENSE, "Joint")


def key_of(distribution: Distribution, unit: Unit) -> dict[str, Any]:
    """With 3EI/L and the pinned ends released beforehand. All the joints are balanced together."""
    if not distribution.scale:
        raise StructureError(
            "while sway is prevented, no member has an end moment, so the table would be empty"
        )
    columns, pins = distribution.columns, distribution.usual_pins
    factors = distribution.factors(pins)
    start = [column.fixed_end_moment for column in columns]
    for pin in pins:
        start[pin] = distribution.pins[pin]
        if (near := columns[pin].far) is not None and near not in pins:
            start[near] += (distribution.pins[pin] - columns[pin].fixed_end_moment) / 2
    noise = 1e-9 * distribution.scale
    rows = [[moment * (abs(moment) > noise) for moment in start]]
    while len(rows) < MAX_STEPS:
        totals = list(map(sum, zip(*rows, strict=True)))
        excess = [
            sum(totals[index] for index in joint.columns) - joint.couple for joint in distribution.joints
        ]
        balance = [-factor * excess[column.joint] for factor, column in zip(factors, columns, strict=True)]
        if max(map(abs, balance)) <= _SETTLED * distribution.scale:
            break
        carried = [
            0.0 if each.far is None or index in pins else balance[each.far] / 2
            for index, each in enumerate(columns)
        ]
        rows += [balance, carried] if any(abs(each) > noise for each in carried) else [balance]
    places = 3 - math.floor(math.log10(distribution.scale))
    steps = [[round(moment, max(places, 0)) or None for moment in row] for row in rows[1:]]
    return layout_for(distribution, unit).key(
        [factors, rows[0], *steps, [column.final for column in columns]]
    )
