"""Laws that hold for every structure, tried on seeded random ones."""

import math

import pytest
from pytest import approx

from grader.mechanics import polynomials as poly
from tests.grader.describing import analysis_of, length_of, random_beam, random_frame, random_truss, solve

SEEDS = range(12)
BENDING = pytest.mark.parametrize("make", [random_beam, random_frame])
EVERY_KIND = pytest.mark.parametrize(
    "make", [random_beam, random_frame, random_truss, lambda seed: random_truss(seed, 2)]
)
CLOSE = {"rel": 1e-7, "abs": 1e-6}


def point_along(description, member, distance):
    start, end = (description["joints"][joint] for joint in member)
    share = distance / length_of(description, member)
    return [a + share * (b - a) for a, b in zip(start, end, strict=True)]


def intensity(description, load, distance):
    """The x and y parts of a distributed load at a distance along its member."""
    start, end = load.get("from", 0), load.get("to", length_of(description, load["along"]))
    sizes = load.get("down", load.get("right"))
    first, last = sizes if isinstance(sizes, list) else (sizes, sizes)
    size = (first + (last - first) * (distance - start) / (end - start)) * (start <= distance <= end)
    return (0, -size) if "down" in load else (size, 0)


def as_point_loads(description):
    """(x, y, fx, fy, couple). Simpson's rule is exact for a linear load's force and moment."""
    for load in description["loads"]:
        if "at" in load:
            place = (
                point_along(description, load["along"], load["at"])
                if "along" in load
                else description["joints"][load["at"]]
            )
            yield *place, load.get("fx", 0), load.get("fy", 0), -load.get("clockwise", 0)
            continue
        start, end = load.get("from", 0), load.get("to", length_of(description, load["along"]))
        for distance, weight in ((start, 1), ((start + end) / 2, 4), (end, 1)):
            parts = (weight * (end - start) / 6 * part for part in intensity(description, load, distance))
            yield *point_along(description, load["along"], distance), *parts, 0


def asks_for(description):
    asks = {
        f"{joint}{part}": f"reaction {joint} {part}"
        for joint in description["supports"]
        for part in ("x", "y", "moment")
    }
    for member in description["members"]:
        middle = length_of(description, member) * 0.4321
        asks |= {
            f"{kind} {member}": f"{kind} in {member} at {middle}" for kind in ("axial", "shear", "moment")
        }
    return asks


@EVERY_KIND
@pytest.mark.parametrize("seed", SEEDS)
def test_the_whole_and_each_joint_are_in_equilibrium(make, seed):
    description = make(seed)
    analysis = analysis_of(description)
    reactions, joints = analysis.forces.reactions, description["joints"]
    acting = [*as_point_loads(description), *((*joints[j], *r.force, r.moment) for j, r in reactions.items())]
    totals = [
        sum(row) for row in zip(*((fx, fy, x * fy - y * fx + c) for x, y, fx, fy, c in acting), strict=True)
    ]
    assert totals == approx([0, 0, 0], abs=1e-6)
    for joint, members in analysis.structure.members_at.items():
        given = [(load["fx"], load["fy"], 0) for load in description["loads"] if load.get("at") == joint]
        given += [(*reactions[joint].force, reactions[joint].moment)] if joint in reactions else []
        passed_on = [analysis.forces.end_force(member, joint) for member in members]
        for axis in range(3):
            assert sum(f[axis] for f in passed_on) == approx(sum(f[axis] for f in given), abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_joint_of_a_space_truss_is_in_equilibrium(seed):
    truss = random_truss(seed, seed % 2, dimensions=3)
    asks = {member: f"force {member}" for member in truss["members"]}
    answers = solve(truss, **asks, **{j + axis: f"reaction {j} {axis}" for j in "ABC" for axis in "xyz"})
    for joint, place in truss["joints"].items():
        for index, axis in enumerate("xyz"):
            total = answers.get(joint + axis, 0) + sum(
                x[f"f{axis}"] for x in truss["loads"] if x["at"] == joint
            )
            for member in (member for member in truss["members"] if joint in member):
                other = truss["joints"][member.replace(joint, "")]
                total += answers[member] * (other[index] - place[index]) / length_of(truss, member)
            assert total == approx(0, abs=1e-6)


@BENDING
@pytest.mark.parametrize("seed", SEEDS)
def test_shear_is_the_slope_of_moment_and_load_the_slope_of_shear(make, seed):
    description = make(seed)
    analysis = analysis_of(description)
    for member in analysis.structure.members:
        shear, moment = (analysis.forces.diagram(kind, member.span) for kind in ("shear", "moment"))
        cosine, sine = analysis.structure.direction(member)
        spread = [x for x in description["loads"] if x.get("along") == member.name and "at" not in x]
        for low, high, _ in shear.segments():
            x = low + 0.37 * (high - low)
            across = sum(
                fy * cosine - fx * sine for fx, fy in (intensity(description, load, x) for load in spread)
            )
            assert poly.evaluate(poly.derivative(shear.local(x)), 0) == approx(across, **CLOSE)
            assert poly.evaluate(poly.derivative(moment.local(x)), 0) == approx(shear.value(x), **CLOSE)


@BENDING
@pytest.mark.parametrize("seed", SEEDS)
def test_no_sampled_moment_beats_the_extreme(make, seed):
    description = make(seed)
    member = description["members"][0]
    length = length_of(description, member)
    found = solve(description, most=f"max moment in {member}", where=f"position of max moment in {member}")
    places = [length * i / 40 for i in range(41)] + [found["where"]]
    samples = solve(
        description,
        **{
            f"{side}{i}": f"moment in {member} {side} {x}"
            for i, x in enumerate(places)
            for side in ("before", "after")
        },
    )
    assert max(samples.values()) == approx(found["most"], **CLOSE)


@EVERY_KIND
@pytest.mark.parametrize("seed", SEEDS)
def test_superposition(make, seed):
    description = make(seed)
    asks = asks_for(description)
    each = [solve(description | {"loads": description["loads"][i::2]}, **asks) for i in (0, 1)]
    assert solve(description, **asks) == approx(
        {name: each[0][name] + each[1][name] for name in asks}, **CLOSE
    )


def translated(description):
    return description | {
        "joints": {name: [x + 103.7, y - 41.1] for name, (x, y) in description["joints"].items()}
    }


def with_members_reversed(description):
    joints = dict(reversed(description["joints"].items()))
    return description | {
        "joints": joints,
        "members": [member[::-1] for member in description["members"][::-1]],
    }


@EVERY_KIND
@pytest.mark.parametrize("change", [translated, with_members_reversed])
@pytest.mark.parametrize("seed", SEEDS[:6])
def test_the_same_structure_written_differently_has_the_same_answers(make, change, seed):
    description = make(seed)
    asks = asks_for(description)
    assert solve(change(description), **asks) == approx(solve(description, **asks), **CLOSE)


@EVERY_KIND
@pytest.mark.parametrize("seed", SEEDS[:6])
def test_renaming_joints_changes_nothing(make, seed):
    def renamed(value):
        if isinstance(value, dict):
            return {renamed(key): renamed(item) for key, item in value.items()}
        if isinstance(value, list):
            return [renamed(item) for item in value]
        if not isinstance(value, str):
            return value
        return " ".join(
            "-".join(f"N{ord(c)}" for c in word) if word.isupper() else word for word in value.split()
        )

    description = make(seed)
    asks = asks_for(description)
    other = solve(renamed(description), **{name: renamed(phrase) for name, phrase in asks.items()})
    assert other == approx(solve(description, **asks), **CLOSE)


@EVERY_KIND
@pytest.mark.parametrize("units", ["N, mm", "kip, ft"])
@pytest.mark.parametrize("seed", SEEDS[:4])
def test_changing_the_files_units_changes_nothing(make, units, seed):
    spelt = {
        "at": "m",
        "from": "m",
        "to": "m",
        "fx": "kN",
        "fy": "kN",
        "clockwise": "kN*m",
        "down": "kN/m",
        "right": "kN/m",
    }

    def with_unit(value, unit):
        return (
            [with_unit(v, unit) for v in value]
            if isinstance(value, list)
            else value
            if isinstance(value, str)
            else f"{value} {unit}"
        )

    description = make(seed)
    asks = asks_for(description)
    converted = description | {
        "units": units,
        "joints": {name: with_unit(place, "m") for name, place in description["joints"].items()},
        "loads": [
            {key: with_unit(value, spelt.get(key)) for key, value in load.items()}
            for load in description["loads"]
        ],
    }
    in_si = {
        name: {"find": phrase + " m" * (" at " in phrase), "unit": "kN*m" if "moment" in phrase else "kN"}
        for name, phrase in asks.items()
    }
    assert solve(converted, **in_si) == approx(solve(description, **asks), **CLOSE)


@EVERY_KIND
@pytest.mark.parametrize("seed", SEEDS)
def test_deflections_obey_reciprocity(make, seed):
    description = make(seed) | {
        "sections": {
            "all": {"E": 2e8, "I": 1e-4} | {"A": 3e-3}
            if seed % 2 or make not in (random_beam, random_frame)
            else {"E": 2e8, "I": 1e-4}
        }
    }
    first, *_, last = description["joints"]
    there = solve(description | {"loads": [{"at": first, "up": 1000}]}, d=f"deflection {last} y")["d"]
    across = solve(description | {"loads": [{"at": first, "right": 1000}]}, d=f"deflection {last} y")["d"]
    back = solve(
        description | {"loads": [{"at": last, "up": 1000}]},
        y=f"deflection {first} y",
        x=f"deflection {first} x",
    )
    assert math.isfinite(there)
    assert back == approx({"y": there, "x": across}, rel=1e-6, abs=1e-9)
