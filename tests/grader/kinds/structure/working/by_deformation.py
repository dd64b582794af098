"""Workings by slope-deflection and by the force method, written as students do, with no use of the engine."""

import random
from itertools import pairwise

import numpy as np


def _number(value, figures):
    return f"{float(f'{value:.{figures}g}'):f}".rstrip("0").rstrip(".") if abs(value) > 1e-9 else "0"


def _sum(terms, figures):
    text = " + ".join(f"{_number(size, figures)}{name}" for size, name in terms if abs(size) > 1e-9)
    return text.replace("+ -", "- ") or "0"


def _span_load(rng, name, length):
    """The load, and its two clockwise fixed-end moments."""
    if rng.random() < 0.5:
        w = rng.randint(4, 24)
        return {"along": name, "down": w}, (-w * length**2 / 12, w * length**2 / 12)
    p, a = rng.randint(20, 90), rng.randint(1, length - 1)
    b = length - a
    return {"along": name, "at": a, "down": p}, (-p * a * b**2 / length**2, p * a**2 * b / length**2)


def _beam(rng):
    names = "ABCD"[: rng.randint(3, 4)]
    xs = np.cumsum([0, *(rng.randint(4, 10) for _ in names[1:])]).tolist()
    ends = rng.choice(["fixed", "pin"]), rng.choice(["fixed", "roller"])
    supports = dict.fromkeys(names, "roller") | dict(zip((names[0], names[-1]), ends, strict=True))
    members = [
        (a + b, high - low, 0) for (a, b), (low, high) in zip(pairwise(names), pairwise(xs), strict=True)
    ]
    return {"kind": "beam", "joints": dict(zip(names, xs, strict=True)), "supports": supports}, members, 0


def _portal(rng):
    left, right, span, push = rng.randint(3, 6), rng.randint(3, 6), rng.randint(5, 9), rng.randint(10, 50)
    joints = {"A": [0, 0], "B": [0, left], "C": [span, left], "D": [span, left - right]}
    supports = {"A": "fixed", "D": rng.choice(["fixed", "pin"])}
    frame = {"kind": "frame", "joints": joints, "members": ["AB", "BC", "CD"], "supports": supports}
    return frame, [("AB", left, 1 / left), ("BC", span, 0), ("CD", right, 1 / right)], push


def by_slope_deflection(seed, mistake=None):
    """A problem, the lines of a working, and the index of the line that has the mistake."""
    rng = random.Random(seed)
    problem, members, push = rng.choice([_beam, _beam, _portal])(rng)
    sense, figures, is_modified = rng.choice([1, -1]), rng.choice([3, 4]), rng.random() < 0.5
    theta, join = rng.choice(["θ_", "θ", "theta_"]), rng.choice(["M_", "M"])
    rigidity = rng.choice(["EI", "EI ", ""])
    loads, sections, moments = [{"at": "B", "right": push}] * bool(push), {}, {}
    meeting = {joint: sum(joint in name for name, *_ in members) for joint in problem["joints"]}
    is_fixed = {joint: problem["supports"].get(joint) == "fixed" for joint in meeting}
    released = {joint for joint in meeting if is_modified and meeting[joint] == 1 and not is_fixed[joint]}
    for name, length, chord in members:
        ratio, fixed = rng.choice([1, 1, 2, 1.5]), (0, 0)
        sections[name] = {"relative": ratio}
        if not chord:
            load, fixed = _span_load(rng, name, length)
            loads.append(load)
        for (near, far), (own, other) in ((name, fixed), (name[::-1], fixed[::-1])):
            k = ratio / length
            if far in released:
                moments[near + far] = {
                    near: 3 * k,
                    "Δ": -3 * k * chord * sense,
                    "": sense * (own - other / 2),
                }
            elif near not in released:
                moments[near + far] = {near: 4 * k, far: 2 * k, "Δ": -6 * k * chord * sense, "": sense * own}
    unknowns = [joint for joint in meeting if not is_fixed[joint] and joint not in released] + ["Δ"] * bool(
        push
    )
    spelt = {each: rigidity + (each if each == "Δ" else theta + each) for each in unknowns} | {"": ""}
    slip = _seed_mistake(rng, moments, unknowns, mistake)
    lines = [
        f"{join}{end} = {_sum([(each.get(u, 0), spelt[u]) for u in spelt], figures)}"
        for end, each in moments.items()
    ]
    balances = [({end: 1 for end in moments if end[0] == joint}, 0) for joint in unknowns if joint != "Δ"]
    if push:
        chords = {
            end: chord for name, _, chord in members for end in (name, name[::-1]) if chord and end in moments
        }
        balances.append((chords, sense * push))
    rows = []
    for shares, load in balances:
        terms = (f"{join}{end}" + f"/{round(1 / share)}" * (share != 1) for end, share in shares.items())
        lines.append(f"{' + '.join(terms)} = {-load}")
        row = {u: sum(share * moments[end].get(u, 0) for end, share in shares.items()) for u in spelt}
        row[""] += load
        rows.append([row[u] for u in spelt])
        if rng.random() < 0.7:
            lines.append(f"{_sum([(row[u], spelt[u]) for u in spelt], figures)} = 0")
    values = dict(
        zip(spelt, [*np.linalg.solve(np.array(rows)[:, :-1], -np.array(rows)[:, -1]), 1], strict=True)
    )
    for each in unknowns:
        over = "/EI" * (bool(rigidity) and rng.random() < 0.5)
        lines.append(
            f"{spelt[each].removeprefix(rigidity * bool(over))} = {_number(values[each], figures)}{over}"
        )
    asked = [end for end in moments if meeting[end[0]] > 1 or is_fixed[end[0]]]
    for end in asked:
        lines.append(
            f"{join}{end} = {_number(sum(moments[end].get(u, 0) * values[u] for u in spelt), figures)} kN·m"
        )
    problem |= {"method": "slope-deflection", "sections": sections, "loads": loads}
    problem["ask"] = {f"q{end}": f"end moment {end}" for end in asked}
    return problem, lines, list(moments).index(slip) if slip else None


def _seed_mistake(rng, moments, unknowns, mistake):
    loaded = [end for end in moments if moments[end][""]]
    if mistake == "stiffness":
        end = rng.choice([end for end in moments if end[0] in unknowns])
        moments[end][end[0]] *= 1.5
    elif mistake in ("sign", "fixed-end moment"):
        end = loaded[-1]
        moments[end][""] *= -1 if mistake == "sign" else 1.5
    else:
        return None
    return end


def by_forces(seed, mistake=None):
    """A cantilever on one or two props, with the props' reactions as the redundants."""
    rng = random.Random(seed)
    length, w, figures = rng.randint(6, 12), rng.randint(4, 20), rng.choice([4, 5])
    props = {"B": rng.randint(3, length - 3), "C": length} if rng.random() < 0.5 else {"C": length}
    rigidity = rng.choice([None, 60000])
    problem = {
        "kind": "beam",
        "method": "force",
        "joints": {"A": 0} | props,
        "supports": {"A": "fixed"} | dict.fromkeys(props, "roller"),
        "loads": [{"along": "AC", "down": w}],
        "ask": {f"R{joint}": f"reaction {joint} y" for joint in props},
    } | ({"sections": {"all": {"EI": rigidity}}} if rigidity else {})
    scale, over = rng.choice([(1, "/EI"), (1, ""), (1 / (rigidity or 1), "")])
    sense = rng.choice([1, -1])
    rows = [
        [
            *(scale * min(x, a) ** 2 * (3 * max(x, a) - min(x, a)) / 6 for a in props.values()),
            -scale * w * x**2 * (6 * length**2 - 4 * length * x + x**2) / 24,
        ]
        for x in props.values()
    ]
    if mistake:
        rows[-1][rng.choice([-1, -2])] *= 1.5
    names = [*(f"{over} {joint}y" for joint in props), over]
    lines = [
        f"{_sum([(sense * size, name) for size, name in zip(row, names, strict=True)], figures)} = 0"
        for row in rows
    ]
    values = np.linalg.solve(np.array(rows)[:, :-1], -np.array(rows)[:, -1])
    lines += [f"{joint}y = {_number(value, 3)} kN" for joint, value in zip(props, values, strict=True)]
    return problem, lines, len(rows) - 1 if mistake else None
