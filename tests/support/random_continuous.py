"""Seeded continuous beams and rigid frames, of the kinds that the displacement methods are set on."""

import random
from itertools import pairwise

from tests.grader.describing import analysis_of, length_of


def _span_loads(rng, member, length, way="down"):
    at, size = round(rng.uniform(0.15, 0.6) * length, 1), rng.randint(2, 30)
    forms = [
        {way: size},
        {way: size},
        {way: [rng.choice([0, 3]), size]},
        {"from": at, "to": round(at + 0.3 * length, 1), way: [size, rng.choice([size, 0])]},
        {"from": 0, "to": length / 2, way: size},
        {"at": at, way: 3 * size},
        {"at": length / 2, way: 2 * size},
        {"at": at, "clockwise": size},
    ]
    return [{"along": member} | form for form in rng.sample(forms, rng.choice([0, 1, 1, 2]))]


def _finished(rng, description, loads):
    """With rigidities, and perhaps springs, movements, a gradient and a couple on a joint."""
    members, supports = description["members"], description["supports"]
    sections = {member: {"relative": rng.choice([1.5, 2, 3])} for member in members if rng.random() < 0.3}
    sections |= description.get("sections", {})
    if rng.random() < 0.5:
        description["in_terms_of"] = "EI"
    else:
        sections = {"all": {"EI": 20000, "alpha": 1e-5, "depth": 0.4}} | sections
        joint = rng.choice(list(supports))
        extras = [
            {"at": joint, "settles": 0.01},
            {"in": rng.choice([m for m in members if "rigid" not in sections.get(m, {})]), "gradient": 25},
            *[{"at": joint, "turns": 0.002}] * (supports[joint] == "fixed"),
        ]
        loads += rng.sample(extras, rng.randint(0, 2))
        joint = rng.choice(list(supports))
        if supports[joint] == "roller" and rng.random() < 0.4:
            supports[joint] = {"type": "spring", "k": 1500}
        elif supports[joint] != "fixed" and joint not in description["hinges"] and rng.random() < 0.4:
            supports[joint] = {"type": supports[joint], "turning": 9000}
    joint = rng.choice(list(description["joints"]))
    loads.append({"at": joint, "down": rng.randint(5, 40)})
    if joint not in description["hinges"] and rng.random() < 0.3:
        loads.append({"at": joint, "anticlockwise": rng.randint(5, 40)})
    return description | {"loads": loads} | ({"sections": sections} if sections else {})


def _until_indeterminate(make, seed):
    rng = random.Random(seed)
    while True:
        description = make(rng)
        stability = analysis_of(description).stability
        if stability.is_stable and stability.degree and not stability.is_nearly_a_mechanism:
            return description


def continuous_beam(seed):
    """Often with an overhang, a hinge, a joint between supports or a load along the beam."""

    def make(rng):
        names, x, joints = "ABCDEF"[: rng.randint(2, 6)], 0, {}
        for name in names:
            joints[name] = [x, 0]
            x += rng.randint(3, 9)
        supports = {name: rng.choice(["roller", "roller", "pin"]) for name in names if rng.random() < 0.8}
        supports |= {name: "fixed" for name in (names[0], names[-1]) if rng.random() < 0.35}
        description = {
            "kind": "beam",
            "joints": joints,
            "members": [a + b for a, b in pairwise(names)],
            "supports": supports or {"A": "fixed"},
            "hinges": [name for name in names[1:-1] if rng.random() < 0.12],
        }
        loads = [x for m in description["members"] for x in _span_loads(rng, m, length_of(description, m))]
        loads += [{"along": "AB", "at": 1, "right": 6}] * (rng.random() < 0.15)
        return _finished(rng, description, loads)

    return _until_indeterminate(make, seed)


def rigid_frame(seed):
    """Portals, some with a sloping leg, a gable, a second bay or storey, a prop or a rigid girder."""

    def make(rng):
        width, height = rng.randint(4, 9), rng.randint(3, 5)
        joints = {"A": [rng.choice([0, 0, -2]), 0], "B": [0, height], "C": [width, height]}
        joints["D"] = [width, rng.choice([0, 0, 1])]
        members, supports = ["AB", "BC", "CD"], {name: rng.choice(["fixed", "pin"]) for name in "AD"}
        description = {"kind": "frame", "joints": joints, "supports": supports, "hinges": []}
        match rng.choice(["plain", "gable", "bay", "storey", "held", "overhang", "rigid", "hinge"]):
            case "gable":
                joints["E"], members = [width / 2, height + 2], ["AB", "BE", "EC", "CD"]
            case "bay":
                joints |= {"E": [width + 5, height], "F": [width + 5, 0]}
                members, supports["F"] = [*members, "CE", "FE"], "fixed"
            case "storey":
                joints |= {"E": [0, height + 3], "F": [width, height + 3]}
                members += ["BE", "EF", "FC"]
            case "held":
                joints |= {"E": [width + 5, height], "F": [-4, height]}
                members += ["CE", "FB"]
                supports |= {"E": rng.choice(["pin", "fixed"]), "F": rng.choice(["pin", "roller"])}
            case "overhang":
                joints["E"], members = [width + 2, height], [*members, "CE"]
            case "rigid":
                description["sections"] = {"BC": {"rigid": True}}
            case "hinge":
                description["hinges"] = ["C"]
        description["members"] = members
        loads = [{"at": "B", "right": rng.randint(5, 30)}]
        for member in members:
            is_upright = joints[member[0]][0] == joints[member[1]][0]
            loads += _span_loads(
                rng, member, length_of(description, member), "right" if is_upright else "down"
            )
        return _finished(rng, description, loads)

    return _until_indeterminate(make, seed)
