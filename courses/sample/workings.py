"""Working for the sample problems as a student would type it, with any mistake carried through."""

import math
from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

# A force and what multiplies it, which is a lever arm, a direction cosine or just a sign. The force is
# a load's size, or the name of an unknown.
Term = tuple[float | str, float]


class Step(NamedTuple):
    """One equation of a free body. Its first term holds the unknown that it finds."""

    body: str
    label: str
    terms: list[Term]


class Working(NamedTuple):
    text: str
    # By unknown, the value that the student arrives at.
    results: dict[str, float]


def write_working(title: str, numbers: Mapping[str, float], skill: float, chance: Random) -> Working:
    """`skill` is the chance of making no mistake. The working is empty for a problem with no route here."""
    steps = _ROUTES[title](**numbers) if title in _ROUTES else []
    slips_at = chance.randrange(len(steps)) if steps and chance.random() > skill else None
    lines: list[str] = []
    results: dict[str, float] = {}
    for place, step in enumerate(steps):
        if place == 0 or step.body != steps[place - 1].body:
            lines.append(step.body)
        terms = _with_a_slip(step, chance) if place == slips_at else step.terms
        (name, factor), *known = terms
        total = sum((results[force] if isinstance(force, str) else force) * times for force, times in known)
        result = results[str(name)] = float(f"{-total / factor:.4g}") + 0.0
        equation = " ".join(map(_written, terms)).removeprefix("+ ")
        lines += [f"{step.label}: {equation} = 0", f"{name} = {result:g} {'kN·m' if name == 'M' else 'kN'}"]
    return Working("\n".join(lines), results)


def _with_a_slip(step: Step, chance: Random) -> list[Term]:
    """One force gets the wrong component, sign or lever arm, or is left out."""
    sloping = [place for place, (_, times) in enumerate(step.terms) if abs(times) < 1]
    if sloping and "about" not in step.label and chance.random() < 0.7:
        force, times = step.terms[sloping[0]]
        sine_for_cosine = (force, math.copysign(math.sqrt(1 - times**2), times))
        return [sine_for_cosine if place == sloping[0] else term for place, term in enumerate(step.terms)]
    place = chance.randrange(1, len(step.terms))
    force, times = step.terms[place]
    slips: list[list[Term]] = [[(force, -times)]]
    if len(step.terms) > 2:
        slips.append([])
    if "about" in step.label:
        slips.append([(force, times / 2)])
    return [*step.terms[:place], *chance.choice(slips), *step.terms[place + 1 :]]


def _written(term: Term) -> str:
    force, times = term
    size = force if isinstance(force, str) else f"{force:g}"
    return f"{'+' if times > 0 else '-'} {size}" + ("" if abs(times) == 1 else f"({abs(times):.4g})")


# Each route takes the parameters of its problem's file, by their names there.


def _overhanging_beam(**given: float) -> list[Step]:
    span, overhang, floor, load = given["L"], given["c"], given["w"] * given["L"], given["P"]
    return [
        Step("whole", "ΣM about A", [("By", span), (floor, -span / 2), (load, -span - overhang)]),
        Step("whole", "ΣFy", [("Ay", 1), ("By", 1), (floor, -1), (load, -1)]),
    ]


def _canopy_beam(**given: float) -> list[Step]:
    span, roof, pull = given["L"], given["w"] * given["L"], given["P"]
    sine, cosine = math.sin(math.radians(60)), math.cos(math.radians(60))
    return [
        Step("whole", "ΣFx", [("Ax", 1), (pull, cosine)]),
        Step("whole", "ΣM about A", [("By", span), (roof, -span / 2), (pull, -sine * (span + given["c"]))]),
        Step("whole", "ΣFy", [("Ay", 1), ("By", 1), (roof, -1), (pull, -sine)]),
    ]


def _three_hinged_frame(**given: float) -> list[Step]:
    a, h, half = given["a"], given["h"], given["w"] * given["a"]
    return [
        Step("whole", "ΣM about A", [("Ey", 2 * a), (2 * half, -a), (given["P"], -h)]),
        Step("whole", "ΣFy", [("Ay", 1), ("Ey", 1), (2 * half, -1)]),
        Step("members CD, DE", "ΣM about C", [("Ex", h), ("Ey", a), (half, -a / 2)]),
    ]


def _roof_truss(**given: float) -> list[Step]:
    a, h = given["a"], given["h"]
    length = math.hypot(a, h)
    return [
        Step("whole", "ΣM about A", [("Cy", 2 * a), (given["P"], -a), (given["W"], -h)]),
        Step("joint C", "ΣFy", [("BC", h / length), ("Cy", 1)]),
        Step("joint C", "ΣFx", [("DC", -1), ("BC", -a / length)]),
    ]


def _howe_truss(**given: float) -> list[Step]:
    a, h, side, middle = given["a"], given["h"], given["P"], given["Q"]
    sine, cosine = h / math.hypot(a, h), a / math.hypot(a, h)
    return [
        Step("whole", "ΣM about E", [("Ay", -4 * a), (side, 3 * a), (middle, 2 * a), (side, a)]),
        Step("joint A", "ΣFy", [("AB", sine), ("Ay", 1)]),
        Step("joint A", "ΣFx", [("AH", 1), ("AB", cosine)]),
        Step("joint B", "ΣFy", [("BH", -1), ("AB", -sine)]),
        Step("joint H", "ΣFy", [("CH", sine), ("BH", 1), (side, -1)]),
    ]


def _pratt_truss(**given: float) -> list[Step]:
    a, h, load, cut = given["a"], given["h"], given["P"], "section BC, BG, HG; side A"
    return [
        Step("whole", "ΣM about E", [("Ay", -4 * a), (load, 3 * a), (given["Q"], 2 * a)]),
        Step(cut, "ΣM about G", [("BC", -h), ("Ay", -2 * a), (load, a)]),
        Step(cut, "ΣFy", [("BG", -h / math.hypot(a, h)), ("Ay", 1), (load, -1)]),
        Step(cut, "ΣM about B", [("HG", h), ("Ay", -a)]),
    ]


def _simple_beam(**given: float) -> list[Step]:
    span, a, w = given["L"], given["a"], given["w"]
    cut = f"cut AB at {a:g}; side A"
    return [
        Step("whole", "ΣM about C", [("Ay", -span), (w * span, span / 2), (given["P"], span - a)]),
        Step(cut, "ΣFy", [("V", -1), ("Ay", 1), (w * a, -1)]),
        Step(cut, "ΣM about cut", [("M", 1), ("Ay", -a), (w * a, a / 2)]),
    ]


# By the problem's title.
_ROUTES: dict[str, Callable[..., list[Step]]] = {
    "Overhanging floor beam": _overhanging_beam,
    "Free body of a canopy beam": _canopy_beam,
    "Three-hinged frame": _three_hinged_frame,
    "King-post roof truss": _roof_truss,
    "Howe truss under deck loads": _howe_truss,
    "Pratt truss by sections": _pratt_truss,
    "Shear and moment in a simple beam": _simple_beam,
}
