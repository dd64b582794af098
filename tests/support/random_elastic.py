"""Seeded problem files for virtual work and the force method, with everything that can deform or move."""

import math
from itertools import pairwise
from random import Random

from grader.core.errors import ProblemError
from tests.grader.describing import variant_of


def sound_variants(make, seeds):
    """Each with the asks that its structure can answer, and often with a random choice of redundants."""
    for seed in seeds:
        random = Random(f"{make.__name__} {seed}")
        problem, phrases, candidates = make(random)
        if (degree := _degree(problem)) is None or degree > 4:
            continue
        if degree and candidates and random.random() < 0.6:
            choices = (random.sample(candidates, min(degree, len(candidates))) for _ in range(6))
            if chosen := next((c for c in choices if _degree(problem | {"redundants": c})), None):
                problem |= {"redundants": chosen}
                phrases += _steps(random, phrases[0], len(chosen))
        if degree and problem["kind"] != "arch" and random.random() < 0.8:
            problem["method"] = "force"
        asks = {f"p{index}": phrase for index, phrase in enumerate(phrases)}
        if not _is_valid(problem | {"ask": asks}):
            asks = {
                name: phrase for name, phrase in asks.items() if _is_valid(problem | {"ask": {name: phrase}})
            }
        if asks:
            yield variant_of(problem | {"ask": asks})


def _degree(problem):
    try:
        variant = variant_of(problem | {"ask": {"kind": "determinacy"}})
    except ProblemError:
        return None
    stability = variant.analysis.stability
    is_sound = problem.get("balanced") or (stability.is_stable and not stability.is_nearly_a_mechanism)
    return stability.degree if is_sound else None


def _is_valid(problem):
    try:
        return bool(variant_of(problem).parts)
    except ProblemError:
        return False


def _steps(random, force, count):
    first, second = (random.randint(1, count) for _ in range(2))
    phrases = [
        f"flexibility coefficient {first} {second}",
        f"primary displacement {second}",
        f"{force} on the primary structure",
        f"{force} under unit redundant {first}",
    ]
    return random.sample(phrases, random.randint(0, 3))


def _elastic(random, problem, members, *, bends=True):
    """Sections of every form and, where they are real values, some springs and imposed deformations."""
    odd, changed = random.choices(members, k=2)
    own = {"I": 2e-4, "E": 2e8} if bends else {"A": 2e-3, "E": 2e8}
    form = random.randrange(7)
    if form == 0:
        problem["in_terms_of"] = "EI" if bends else "EA"
    if form < 2:
        problem["sections"] = {odd: random.choice([{"relative": 2}, {"relative": 0.75}, {"rigid": True}])}
        return
    if form == 2:
        problem["sections"] = {
            "all": {name: own[name] for name in own if name != "E"},
            odd: {"IA"[not bends]: 5e-4},
        }
        return
    every = random.choice([own, {"EI": 4e4} if bends else {"EA": 4e5}]) | {"alpha": 1.2e-5}
    if bends:
        every |= {"depth": 0.4} | random.choice([{}, {}, {"EA": 9e5}, {"G": 8e7, "shear_area": 1e-3}])
    other = random.choice([{"relative": 1.5}, {"relative": 1}, {"rigid": True}])
    problem["sections"] = {"all": every, odd: other}
    supports, joint = problem["supports"], random.choice(list(problem["supports"]))
    imposed = [
        {"at": joint, "settles": 0.012},
        {"at": joint, "shifts": -0.004},
        {"in": changed, "heat": 30},
        {"in": changed, "too_short": 0.003},
    ]
    imposed += [{"in": changed, "gradient": 25}, {"at": joint, "turns": 0.002}] * bends
    extra = [
        load
        for load in random.sample(imposed, random.randint(0, 2))
        if _degree(problem | {"loads": [load]}) is not None
    ]
    problem["loads"] = extra + problem["loads"] * (not extra or random.random() < 0.7)
    for joint, kind in supports.items():
        if kind == "roller" and random.random() < 0.3:
            supports[joint] = {"type": "spring", "k": 4000}
        elif kind == "pin" and bends and random.random() < 0.2:
            supports[joint] = {"type": "pin", "turning": 29000}


def _span_load(random, span, length, ways=("down",)):
    size, at, way = random.randint(2, 30), round(random.uniform(0.15, 0.5) * length, 1), random.choice(ways)
    forms = [
        {way: size},
        {way: [size, 0]},
        {way: size, "from": at},
        {"at": at, way: size},
        {"at": at, "clockwise": size},
    ]
    return {"along": span} | random.choice(forms)


def _reactions(supports):
    return [f"reaction {joint} {way}" for joint in supports for way in ("x", "y", "y", "moment")]


def _bending(random, problem, members, lengths, ways):
    spans = [random.choice(members) for _ in range(random.randint(1, 3))]
    problem["loads"] = [_span_load(random, span, lengths[span], ways) for span in spans]
    _elastic(random, problem, members)
    joint, span = random.choice(list(problem["joints"])), random.choice(members)
    inside, way = round(lengths[span] * 0.37, 2), random.choice(["down", "up", *ways])
    force = random.choice(
        [
            f"reaction {random.choice(list(problem['supports']))} {random.choice(['y', 'y', 'moment'])}",
            f"{random.choice(['moment', 'moment', 'shear'])} in {span} at {round(lengths[span] * 0.6, 2)}",
            f"moment in {span} at {random.choice(span)}",
            f"moment function in {span} from 0 to 0.1",
            f"moment diagram in {span}",
        ]
    )
    unit = random.choice(
        [f"load {way} at {joint}", f"couple clockwise at {joint}", f"load {way} in {span} at {inside}"]
    )
    others = [
        f"deflection {joint} {random.choice('xyy')}",
        f"rotation {joint}",
        f"deflection in {random.choice([span, span[::-1]])} at {inside}",
        f"rotation in {span} at {random.choice([*span, inside])}",
        f"{force} under unit {unit}",
    ]
    ends = [f"moment in {member} at {end}" for member in members for end in member]
    cuts = [f"shear in {span} at {span[0]}", f"force on {span} at {span[1]} x"]
    return problem, [force, *random.sample(others, 2)], [*_reactions(problem["supports"]), *ends, *cuts]


def beam(random):
    names = "ABCDE"[: random.randint(2, 5)]
    xs = dict(zip(names, sorted(random.sample(range(0, 24, 2), len(names))), strict=True))
    first, *others = random.sample(names, random.randint(1, min(4, len(names))))
    supports = {first: random.choice(["pin", "fixed", "fixed", "roller"])}
    supports |= {joint: random.choice(["roller", "roller", "roller", "pin", "fixed"]) for joint in others}
    hinges = [joint for joint in names[1:-1] if supports.get(joint) != "fixed" and random.random() < 0.15]
    members = [random.choice([a + b, a + b, b + a]) for a, b in pairwise(names)]
    problem = {"kind": "beam", "joints": xs, "members": members, "supports": supports, "hinges": hinges}
    if set(supports.values()) == {"roller"}:
        problem["balanced"] = True
    lengths = {name: abs(xs[name[0]] - xs[name[1]]) for name in members}
    return _bending(random, problem, members, lengths, ("down",) * 9 + ("right",))


def frame(random):
    height, rise = random.choice([3, 4]), random.choice([0, 0, 3])
    joints = {
        "A": [0, 0],
        "B": [0, height],
        "C": [4, height + rise],
        "D": [8, height],
        "E": [8, random.randint(0, 1)],
    }
    members = [random.choice([name, name, name[::-1]]) for name in ("AB", "BC", "CD", "DE")]
    supports = {
        "A": random.choice(["pin", "fixed"]),
        "E": random.choice(["pin", "fixed", "roller", "roller"]),
    }
    problem = {"kind": "frame", "joints": joints, "members": members, "supports": supports}
    problem |= random.choice([{}, {}, {"hinges": ["C"]}, {"bars": ["AE"]}, {"supports": {"A": "fixed"}}])
    lengths = {name: math.dist(*map(joints.get, name)) for name in members}
    problem, phrases, candidates = _bending(random, problem, members, lengths, ("down", "down", "right"))
    return problem, phrases, candidates + ["force AE"] * 4 * ("bars" in problem)


def truss(random):
    depth = random.choice([3, 4])
    joints = {
        "A": [0, 0],
        "B": [4, 0],
        "C": [8, 0],
        "D": [0, depth],
        "E": [4, depth],
        "F": [8, depth + random.randint(0, 1)],
    }
    members = [
        "AB",
        "BC",
        "DE",
        "EF",
        "AD",
        "BE",
        "CF",
        "AE",
        "EC",
        *random.sample(["DB", "BF"], random.randint(0, 2)),
    ]
    supports = {"A": "pin", "C": random.choice(["roller", "roller", "pin"])}
    supports |= {"B": "roller"} if random.random() < 0.3 else {}
    loads = [
        {"at": joint, random.choice(["down", "right"]): random.randint(5, 60)}
        for joint in random.sample("BDEF", 2)
    ]
    problem = {"kind": "truss", "joints": joints, "members": members, "supports": supports, "loads": loads}
    _elastic(random, problem, members, bends=False)
    force, joint = f"force {random.choice(members)}", random.choice("BDEF")
    unit = random.choice(
        [f"load down at {joint}", f"load right at {joint}", "tension in DB", "tension in AF"]
    )
    phrases = [force, f"deflection {joint} {random.choice('xy')}", f"{force} under unit {unit}"]
    return problem, phrases, [*(f"force {member}" for member in members), "reaction B y", "reaction C x"]


def arch(random):
    shape = random.choice(["parabola", "parabola", "circle"])
    joints = {
        "A": [0, 0],
        "B": [random.choice([8, 8, 7]), random.choice([3, 5])],
        "C": [16, random.choice([0, 0, 1])],
    }
    problem = {"kind": "arch", "shape": shape, "joints": joints, "hinges": random.choice([[], [], [], ["B"]])}
    problem |= random.choice(
        [
            {"supports": {"A": "pin", "C": "pin"}},
            {"supports": {"A": "pin", "C": "roller"}, "bars": ["AC"]},
            {"supports": {"A": "fixed", "C": random.choice(["fixed", "fixed", "pin"])}},
        ]
    )
    problem["loads"] = [
        _span_load(random, "AC", 16, ("down",) * 5 + ("right",)) for _ in range(random.randint(1, 2))
    ]
    _elastic(random, problem, ["AB", "BC"])
    if random.random() < 0.5:
        sections = problem["sections"]
        sections["all"] = sections.get("all", {}) | {"secant": True}
    force = random.choice(
        ["reaction A x", "reaction C y", "moment in AC at 5.3", "axial in CA at 3.3", "force on BC at B y"]
    )
    others = [
        "deflection B y",
        "deflection B x",
        "rotation C",
        "deflection in AC at 4",
        "thrust",
        "max moment",
    ]
    others += [f"{force} under unit load down in AC at 6", "reaction A moment"]
    candidates = [
        "thrust",
        "reaction C x",
        "reaction A moment",
        "reaction C moment",
        "moment in AC at B",
        "reaction C y",
    ]
    return problem, [force, *random.sample(others, 2)], candidates


def _moving(random, problem, effects, left, right):
    problem["loads"] = problem["loads"] if random.random() < 0.3 else []
    problem["moving"] = random.choice(
        [{"uniform": 4}] * 3 + [{"point": 9, "uniform": 2}, {"train": [6, 9], "spacing": 1.5}]
    )
    effect, x = random.choice(effects), random.randint(left, right)
    phrases = [
        f"max of {effect}",
        f"min of {effect}",
        f"influence line of {effect}",
        f"influence of {effect} {random.choice(['at', 'before', 'after'])} x = {x}",
        f"influence function of {effect} from 0.5 to 1{random.choice(['', ' with x from D'])}",
    ]
    return problem, random.sample(phrases, 2), []


def _effects(random, problem):
    span, support = random.choice(problem["members"]), random.choice(list(problem["supports"]))
    place = f"{random.choice(['at', 'before', 'after'])} {random.choice([*span, 1.3])}"
    return [f"reaction {support} {way}" for way in ("y", "y", "moment")] + [
        f"{quantity} in {span} {place}" for quantity in ("moment", "moment", "shear", "shear", "axial")
    ]


def moving_on_beam(random):
    problem = beam(random)[0]
    return _moving(
        random,
        problem,
        _effects(random, problem),
        *sorted(problem["joints"].values())[:: len(problem["joints"]) - 1],
    )


def moving_on_frame(random):
    problem = frame(random)[0]
    problem["joints"]["C"][1] = problem["joints"]["B"][1]
    problem["loads"] = [{"along": "BD", "down": 3}]
    return _moving(random, problem, _effects(random, problem), 0, 8)


def moving_on_arch(random):
    return _moving(random, arch(random)[0], ["reaction A x", "moment in AC at 4", "shear in AC at 5"], 0, 16)
