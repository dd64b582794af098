"""Random determinate structures, each with the free bodies that solve it."""

import math
from itertools import accumulate, pairwise

from .statics import DOWN, RIGHT, UP, Body, Chain, Exercise, Force, Parabola, Spread, X, minus

_AXES = {"x": RIGHT, "y": UP}
_JUST = 1e-6


def _reactions(joint, at, support):
    if isinstance(support, dict):
        angle = math.radians(support["angle"])
        return [Force(at, (math.cos(angle), math.sin(angle)), f"R{joint}")]
    forces = [Force(at, _AXES[axis], joint + axis) for axis in ("y" if support == "roller" else "xy")]
    return forces + [Force(at, None, f"M{joint}")] * (support == "fixed")


def _reaction_phrases(problem):
    phrases = {}
    for joint, support in problem["supports"].items():
        for force in _reactions(joint, None, support):
            part = {"M": " moment", "R": ""}.get(force.name[0]) if force.name[1:] == joint else None
            phrases[force.name] = f"reaction {joint}{f' {force.name[-1]}' if part is None else part}"
    return phrases


def _truss(random):
    panels, is_numbered = random.randint(3, 5), random.random() < 0.25
    letters = iter("ABCDEFGHJKLP")
    low = [f"L{i}" if is_numbered else next(letters) for i in range(panels + 1)]
    top = [low[0], *(f"U{i}" if is_numbered else next(letters) for i in range(1, panels)), low[-1]]
    xs = [0, *accumulate(random.choice([3, 4, 4, 5, 2.5]) for _ in range(panels))]
    depth, is_level = random.choice([3, 4, 5]), random.random() < 0.5
    joints = {name: (x, 0) for name, x in zip(low, xs, strict=True)}
    joints |= {top[i]: (xs[i], depth + (not is_level) * random.choice([0, 1, 1.5])) for i in range(1, panels)}
    crossing = [[(low[i], low[i + 1]), (top[i], top[i + 1])] for i in range(panels)]
    for i in range(1, panels - 1):
        crossing[i].append(random.choice([(low[i], top[i + 1]), (top[i], low[i + 1])]))
    bars = [bar for panel in crossing for bar in panel] + [(low[i], top[i]) for i in range(1, panels)]
    supports = dict(zip(random.sample([low[0], low[-1]], 2), ["pin", "roller"], strict=True))
    acting = {
        name: _reactions(name, at, supports[name]) if name in supports else [] for name, at in joints.items()
    }
    loads = []
    for name in random.sample([*low[1:-1], *top[1:-1]], random.randint(2, 4)):
        way, size = random.choice(["down", "down", "down", "right"]), random.randint(6, 90)
        loads.append({"at": name, way: size})
        acting[name].append(Force(joints[name], DOWN if way == "down" else RIGHT, "", (size,)))

    def body(heading, kept, centres):
        forces = [force for name in kept for force in acting[name]]
        for bar in bars:
            for near, far in (bar, bar[::-1]):
                if near in kept and far not in kept:
                    forces.append(Force(joints[near], minus(joints[far], joints[near]), f"F_{''.join(bar)}"))
        return Body(heading, forces, centres)

    members = ["-".join(bar) for bar in bars]
    problem = {"kind": "truss", "joints": joints, "members": members, "supports": supports, "loads": loads}
    phrases = {f"F_{a}{b}": f"force {a}-{b}" for a, b in bars}
    return problem, phrases, body, crossing


def truss_by_joints(random):
    problem, phrases, body, _ = _truss(random)
    joints = problem["joints"]
    bodies = [body("whole", joints, {name: joints[name] for name in problem["supports"]})]
    known, waiting = {force.name for force in bodies[0].forces} | {""}, list(joints)
    for _ in range(random.randint(2, 6)):
        choices = [body(f"joint {name}", [name], {}) for name in waiting]
        ready = [each for each in choices if len({force.name for force in each.forces} - known) in (1, 2)]
        if ready:
            bodies.append(random.choice(ready))
            known |= {force.name for force in bodies[-1].forces}
    return Exercise(problem, bodies, phrases)


def truss_by_sections(random):
    problem, phrases, body, crossing = _truss(random)
    joints, cut = problem["joints"], random.choice(crossing[1:-1])
    is_left, x = random.random() < 0.5, joints[cut[0][0]][0]
    kept = [name for name, at in joints.items() if (at[0] <= x) == is_left]
    heading = f"section {', '.join(map(''.join, cut))}" + f"; side {kept[0]}" * (random.random() < 0.7)
    whole = body("whole", joints, {name: joints[name] for name in problem["supports"]})
    return Exercise(
        problem, [whole, body(heading, kept, {end: joints[end] for bar in cut for end in bar})], phrases
    )


def _held(chain, kind, supports, **more):
    for joint, support in supports.items():
        chain.forces += [(chain.s[joint], each) for each in _reactions(joint, chain.joints[joint], support)]
    members = [a + b for a, b in pairwise(chain.joints)]
    return {
        "kind": kind,
        "joints": dict(chain.joints),
        "members": members,
        "supports": supports,
        "loads": [],
        **more,
    }


def _load(random, chain, problem, kinds, member=None):
    a, b = member or random.choice(list(pairwise(chain.joints)))
    start, length = chain.s[a], chain.s[b] - chain.s[a]
    kind, size, at = random.choice(kinds), random.randint(5, 60), random.randint(1, int(length) - 1)
    is_upright = not chain.tangent(start + at)[0]
    way, line = ("right", RIGHT) if is_upright else ("down", DOWN)
    load = {"along": a + b}
    if kind in ("uniform", "triangle", "trapezium"):
        low, high = random.sample(range(2, 13), 2)
        ends = {"uniform": [low, low], "triangle": random.sample([0, low], 2), "trapezium": [low, high]}[kind]
        chain.spreads.append(Spread(start, start + length, *ends, line))
        load[way] = ends
    elif kind == "couple":
        chain.put(start + at, None, "", (size,), -1)
        load |= {"at": at, "clockwise": size}
    elif kind == "inclined":
        angle = random.choice([210, 240, 250, 300, 305, 330])
        chain.put(start + at, (math.cos(math.radians(angle)), math.sin(math.radians(angle))), "", (size,))
        load |= {"at": at, "force": size, "angle": angle}
    else:
        chain.put(start + at, line, "", (size,))
        load |= {"at": at, way: size}
    problem["loads"].append(load)


_ANY_LOAD = ["point", "point", "uniform", "uniform", "triangle", "trapezium", "couple", "inclined"]


def _load_members(random, chain, problem, kinds=_ANY_LOAD):
    """One on most members, and another point load on one."""
    members = list(pairwise(chain.joints))
    for member in random.sample(members, max(len(members) - random.randint(0, 1), 1)):
        _load(random, chain, problem, kinds, member)
    _load(random, chain, problem, ["point"])


def _line_of_joints(random, count):
    xs = [0, *accumulate(random.randint(3, 8) for _ in range(count - 1))]
    return Chain({name: (x, 0) for name, x in zip("ABCDE", xs, strict=False)})


def _with_a_cut(random, chain, problem, bodies, hinge=None):
    a, b = random.choice(list(pairwise(chain.joints)))
    at = random.randint(1, int(chain.s[b] - chain.s[a]) - 1) + 0.5
    s = chain.s[a] + at
    if random.random() < 0.5:
        body = chain.part(0, s, f"cut {a}{b} at {at}; side {a}", chain.cut(s))
    else:
        body = chain.part(
            s, chain.length, f"cut {a}{b} at {at}; side {b}", [each.reversed() for each in chain.cut(s)]
        )
    words = {"N": "axial", "V": "shear", "M": "moment"}
    phrases = {name: f"{word} in {a}{b} at {at}" for name, word in words.items()}
    body = body._replace(centres={"cut": chain.point(s)})
    return Exercise(problem, [*bodies, body], _reaction_phrases(problem) | phrases)


def _whole(chain, finds=()):
    return chain.part(0, chain.length, "whole", finds=finds)


def beam(random):
    chain = _line_of_joints(random, random.randint(2, 4))
    if random.random() < 0.2:
        supports = {random.choice(["A", list(chain.joints)[-1]]): "fixed"}
    else:
        roller = random.choice(
            ["roller", "roller", {"type": "roller", "angle": random.choice([60, 120, 55])}]
        )
        supports = dict(zip(random.sample(list(chain.joints), 2), ["pin", roller], strict=True))
    problem = _held(chain, "beam", supports)
    _load_members(random, chain, problem)
    return _with_a_cut(random, chain, problem, [_whole(chain)])


def _halves(random, chain, problem, hinge):
    """The parts before and after a hinge. A load on its pin stays with either."""
    s, names = chain.s[hinge], list(chain.joints)
    if problem["kind"] != "arch" and random.random() < 0.35:
        chain.put(s, DOWN, "", (size := random.randint(5, 40),))
        problem["loads"].append({"at": hinge, "down": size})
    s += random.choice([-_JUST, _JUST])
    headings = [
        f"member{'s' * (len(run) > 2)} {', '.join(map(''.join, pairwise(run)))}"
        for run in (names[: names.index(hinge) + 1], names[names.index(hinge) :])
    ]
    forces = chain.hinge(hinge)
    return chain.part(0, s, headings[0], forces), chain.part(
        s, chain.length, headings[1], [each.reversed() for each in forces]
    )


def hinged_beam(random):
    chain = _line_of_joints(random, random.randint(4, 5))
    supports = random.choice([{"A": "pin", "B": "roller", "D": "roller"}, {"A": "fixed", "D": "roller"}])
    problem = _held(chain, "beam", supports, hinges=["C"])
    _load_members(random, chain, problem)
    before, after = _halves(random, chain, problem, "C")
    return _with_a_cut(random, chain, problem, [after, random.choice([before, _whole(chain)])])


def frame(random):
    height, span = random.randint(3, 6), random.randint(4, 9)
    joints = {"A": (0, 0), "B": random.choice([(0, height), (3, 4)]), "C": None, "D": None}
    joints["C"] = (joints["B"][0] + span, joints["B"][1])
    joints["D"] = (joints["C"][0], random.choice([0, 0, -1]))
    chain = Chain(joints)
    problem = _held(chain, "frame", random.choice([{"A": "pin", "D": "roller"}, {"A": "fixed"}]))
    _load_members(random, chain, problem)
    return _with_a_cut(random, chain, problem, [_whole(chain)])


def three_hinged_frame(random):
    height, half, rise = random.randint(3, 6), *random.choice([(4, 3), (4, 0), (6, 0), (6, 2.5)])
    drop = random.choice([0, 1, 2])
    corners = [(0, 0), (0, height), (half, height + rise), (2 * half, height), (2 * half, -drop)]
    chain = Chain(dict(zip("ABCDE", corners, strict=True)))
    problem = _held(chain, "frame", {"A": "pin", "E": "pin"}, hinges=["C"])
    _load_members(random, chain, problem, ["point", "uniform", "triangle"])
    before, after = _halves(random, chain, problem, "C")
    if random.random() < 0.5:
        pair = [before._replace(centres={"A": corners[0]}), after._replace(centres={"E": corners[4]})]
    else:
        pair = [_whole(chain)._replace(centres={"A": corners[0]}), after._replace(centres={"C": corners[2]})]
    return _with_a_cut(random, chain, problem, [pair, *pair])


def propped_beam(random):
    """A beam on a pin and a two-force member."""
    chain = _line_of_joints(random, 3)
    problem = _held(chain, "frame", {"A": "pin"}, bars=["BD"])
    foot = (0, random.choice([-4, -3, 3, 5]))
    problem["joints"]["D"], problem["supports"]["D"] = foot, "pin"
    chain.put(chain.s["B"], minus(foot, chain.joints["B"]), "F_BD")
    _load_members(random, chain, problem)
    found = chain.part(0, chain.length, "members AB, BC")
    return Exercise(problem, [found], {"F_BD": "force BD", "Ay": "reaction A y", "Ax": "reaction A x"})


def arch(random):
    chain = Parabola(random.randrange(16, 44, 4), random.randint(4, 9))
    problem = _held(chain, "arch", {"A": "pin", "C": "pin"}, shape="parabola")
    del problem["members"]
    _load_members(random, chain, problem, ["point", "uniform"])
    halves = _halves(random, chain, problem, "B")
    half = random.choice(halves)._replace(centres={"B": chain.joints["B"]})
    if random.random() < 0.5:
        half = half._replace(heading=f"cut AC at B; side {'A' if 'A' in half.heading else 'C'}")
    whole, s = _whole(chain), random.randint(2, chain.length // 2 - 2) + 0.5
    cut = chain.part(0, s, f"cut AC at {s}; side A", chain.cut(s))._replace(centres={"cut": chain.point(s)})
    phrases = {"M": f"moment in AC at {s}", "N": f"axial in AC at {s}", "V": f"shear in AC at {s}"}
    bodies = [whole._replace(finds=("Ay", "Cy")), half, whole, cut]
    return Exercise(problem, bodies, _reaction_phrases(problem) | phrases)


def functions(random):
    chain = _line_of_joints(random, random.randint(2, 4))
    names = list(chain.joints)
    problem = _held(chain, "beam", {"A": "pin", random.choice(names[1:]): "roller"})
    _load_members(random, chain, problem, ["point", "uniform", "uniform", "triangle", "couple"])
    breaks = sorted(
        {0, chain.length, *(s for s, _ in chain.forces), *(s for each in chain.spreads for s in each[:2])}
    )
    rising = [each for each in chain.spreads if each.first > each.last]
    segments = [
        pair for pair in pairwise(breaks) if not any(each.start <= pair[0] < each.end for each in rising)
    ]
    if not segments:
        return functions(random)
    low, high = random.choice(segments)
    partly = [each for each in chain.spreads if each.start <= low < each.end]
    whole = _whole(chain)
    chain.spreads = [each for each in chain.spreads if each not in partly]
    forces = [*chain.between(0, low), Force((X, 0), DOWN, "V"), Force((X, 0), None, "M")]
    for start, end, first, last, _ in partly:
        run = X - start
        numbers, arm = ((first, run), run / 2) if first else ((0.5, last / (end - start), run, run), run / 3)
        forces.append(Force((X - arm, 0), DOWN, "", numbers))
    span = f"A{names[-1]}"
    heading = f"cut {span} at x{f', {low:g} < x < {high:g}' * (random.random() < 0.5)}; side A"
    words = {"V": "shear", "M": "moment"}
    phrases = {name: f"{word} function in {span} from {low:g} to {high:g}" for name, word in words.items()}
    return Exercise(problem, [whole, Body(heading, forces, {"cut": (X, 0)})], phrases)


def _building(random, method, bases):
    xs = [0, *accumulate(random.randint(4, 10) for _ in range(random.randint(1, 3)))]
    ys = [0, *accumulate(random.choice([3, 3.5, 4, 5]) for _ in range(random.randint(1, 3)))]
    grid = [[f"{letter}{level}" for letter in "ABCD"[: len(xs)]] for level in range(len(ys))]
    joints = {name: (x, y) for row, y in zip(grid, ys, strict=True) for name, x in zip(row, xs, strict=True)}
    columns = [list(zip(below, above, strict=True)) for below, above in pairwise(grid)]
    girders = [pair for row in grid[1:] for pair in pairwise(row)]
    members = [*(pair for storey in columns for pair in storey), *girders]
    problem = {"kind": "frame", "method": method, "joints": joints, "members": list(map("-".join, members))}
    return problem | {"supports": dict.fromkeys(grid[0], bases)}, grid, columns, members


def _sway(random, method):
    bases = random.choice(["fixed", "fixed", "pin"])
    problem, grid, columns, members = _building(random, method, bases)
    joints = problem["joints"]
    loads = {row[0]: Force(joints[row[0]], RIGHT, "", (random.randint(8, 60),)) for row in grid[1:]}
    problem["loads"] = [{"at": name, "right": load.numbers[0]} for name, load in loads.items()]

    def at_hinge(member, near):
        (x0, y0), (x1, y1) = joints[member[0]], joints[member[1]]
        at = (x0, y0) if bases == "pin" and not y0 else ((x0 + x1) / 2, (y0 + y1) / 2)
        x, y = minus(joints[member[member[0] == near]], joints[near])
        return [Force(at, (x, y), f"N_{''.join(member)}"), Force(at, (y, -x), f"V_{''.join(member)}")]

    bodies, lowest = [], random.randint(1, len(columns))
    for level in range(len(columns), lowest - 1, -1):
        storey, letter = columns[level - 1], "V" if method == "portal" else "N"
        forces = [each for column in storey for each in at_hinge(column, column[1])]
        names, xs = (
            [f"{letter}_{''.join(column)}" for column in storey],
            [joints[each][0] for each in grid[0]],
        )
        centre = sum(xs) / len(xs)
        shares = [1, *[2] * (len(xs) - 2), 1] if method == "portal" else [1 - x / centre for x in xs]
        point = forces[0].at
        bodies.append(
            Body(
                f"section {', '.join(map('-'.join, storey))}; side {storey[0][1]}",
                [*forces, *(loads[row[0]] for row in grid[level:])],
                {f"({point[0]:g}, {point[1]:g})": point},
                tuple(names),
                tuple((name, share, names[0]) for name, share in zip(names[1:], shares[1:], strict=True)),
            )
        )
        for name in grid[level]:
            forces = [each for member in members if name in member for each in at_hinge(member, name)]
            bodies.append(
                Body(
                    f"joint {name}", [*forces, loads[name]] if name in loads else forces, {name: joints[name]}
                )
            )
    phrases = {}
    for a, b in members:
        phrases |= {f"V_{a}{b}": f"shear in {a}-{b} at 1", f"N_{a}{b}": f"axial in {a}-{b} at 1"}
    if lowest == 1 and bases == "fixed":
        base, column = grid[0][0], columns[0][0]
        forces = [*at_hinge(column, base), *_reactions(base, joints[base], bases)]
        bodies.append(Body(f"joint {base}", forces, {base: joints[base]}))
        phrases |= _reaction_phrases(problem)
    return Exercise(problem, bodies, phrases)


def portal_method(random):
    return _sway(random, "portal")


def cantilever_method(random):
    return _sway(random, "cantilever")


def gravity_method(random):
    problem, grid, _, _ = _building(random, "gravity", "fixed")
    joints, load = problem["joints"], random.randint(8, 30)
    problem["loads"] = [{"along": f"{a}-{b}", "down": load} for row in grid[1:] for a, b in pairwise(row)]
    a, b = random.choice(list(pairwise(random.choice(grid[1:]))))
    girder = Chain({a: joints[a], b: joints[b]})
    span = girder.length
    girder.spreads.append(Spread(0, span, load, load))
    near, far = (
        Force(girder.point(0.1 * span), UP, f"V_{a}{b}"),
        Force(girder.point(0.9 * span), DOWN, f"V_{b}{a}"),
    )
    centres = {f"({each.at[0]:g}, {each.at[1]:g})": each.at for each in (near, far)}
    middle = girder.part(0.1 * span, 0.9 * span, f"member {a}-{b}", [near, far])._replace(centres=centres)
    if random.random() < 0.5:
        at, side, ends = 0, b, [near.reversed(), *(each.reversed() for each in girder.cut(0)[1:])]
    else:
        at, side, ends = span / 2, a, [near, *girder.cut(span / 2)[1:]]
    cut = girder.part(*sorted([at, 0.1 * span]), f"cut {a}-{b} at {at:g}; side {side}", ends)
    phrases = {"M": f"moment in {a}-{b} at {at:g}", "V": f"shear in {a}-{b} at {at:g}"}
    return Exercise(problem, [middle, cut._replace(centres={"cut": girder.point(at)})], phrases)


FAMILIES = [
    truss_by_joints,
    truss_by_sections,
    beam,
    hinged_beam,
    frame,
    three_hinged_frame,
    propped_beam,
    arch,
    functions,
    portal_method,
    cantilever_method,
    gravity_method,
]
