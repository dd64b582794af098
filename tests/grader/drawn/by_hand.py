"""Right drawings of random structures, written from the textbook's rules and not from the marker's bodies."""

import math
from dataclasses import dataclass, field
from random import Random

from grader.core.errors import ProblemError
from tests.grader.describing import variant_of
from tests.support import random_statics

WAYS = {"right": 0, "up": 90, "left": 180, "down": 270}
_UNITS = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0)}


@dataclass
class Sheet:
    """A drawing. Each entry is (what it stands for, its joint, its lines)."""

    problem: dict
    heading: str
    random: Random
    entries: list = field(default_factory=list)
    names: int = 0

    def name(self):
        self.names += 1
        return f"U{self.names}"

    def either(self, *choices):
        return self.random.choice(choices)

    def any_force(self, what, joint, place):
        angle = self.random.randint(10, 80)
        ways = self.either(
            [self.either("left", "right"), self.either("up", "down")],
            [self.either("left", "right"), self.either("up", "down")],
            [f"at {angle}°", f"at {angle + self.either(90, 270)}°"],
            ["at angle θ"],
        )
        self.entries.append((what, joint, [f"force {self.name()} {place} {way}" for way in ways]))

    def moment(self, what, joint, place):
        turn = self.either("clockwise", "anticlockwise")
        self.entries.append((what, joint, [f"couple {self.name()} {place} {turn}"]))

    def support(self, joint):
        given = self.problem["supports"].get(joint)
        kind = given["type"] if isinstance(given, dict) else given
        if kind in ("pin", "fixed"):
            self.any_force(kind, joint, f"at {joint}")
        elif kind == "roller":
            angle = (given["angle"] if isinstance(given, dict) else 90) + self.either(0, 180)
            way = next((way for way, degrees in WAYS.items() if degrees == angle % 360), f"at {angle}°")
            self.entries.append(("roller", joint, [f"force {self.name()} at {joint} {way}"]))
        if kind == "fixed":
            self.moment("fixed", joint, f"at {joint}")

    def bar(self, near, far):
        line = self.either(
            f"at {near} along {near}{far}",
            f"at {near} along {far}{near}",
            f"at cut {far}{near} along {near}{far}",
            f"at {near} toward {far}",
            f"in {near}{far} compression",
        )
        self.entries.append(("bar", near, [f"force {self.either(f'F_{near}{far}', self.name())} {line}"]))

    def point_load(self, load, place, joint=""):
        if "force" in load:
            size, angle = load["force"], load["angle"]
            x, y = size * math.cos(math.radians(angle)), size * math.sin(math.radians(angle))
            parts = [f"force {x:.3g} {place} right", f"force {-y:.3g} {place} down"]
            lines = self.either([f"force {size} {place} at {angle}°"], parts)
        else:
            way = next(key for key in load if key in (*WAYS, "clockwise", "anticlockwise"))
            word = "force" if way in WAYS else "couple"
            unit = self.either("", " kN" if way in WAYS else " kN·m")
            lines = [f"{word} {load[way]}{unit} {place} {way}"]
        self.entries.append(("load", joint, lines))

    def distributed(self, span, start, end, first, last, way):
        stretch, length = f"on {span} from {start:.4g} to {end:.4g} {way}", end - start
        centroid = start + length * (first + 2 * last) / (3 * (first + last))
        forms = [
            [f"load {first:.4g} to {last:.4g} {stretch}"],
            [f"load {last:.4g} to {first:.4g} on {span} from {end:.4g} to {start:.4g} {way}"],
            [f"force {(first + last) / 2 * length:.3g} on {span} at {centroid:.3g} {way}"],
        ]
        if last > first > 0:
            forms.append([f"load {first:.4g} {stretch}", f"load 0 to {last - first:.4g} {stretch}"])
            forms.append(
                [
                    f"force {first * length:.3g} on {span} at {start + length / 2:.3g} {way}",
                    f"force {(last - first) * length / 2:.3g} on {span} at {end - length / 3:.3g} {way}",
                ]
            )
        self.entries.append(("distributed", "", self.either(*forms)))

    def joints(self, joints):
        for joint in joints:
            self.support(joint)
        for load in self.problem["loads"]:
            if "along" not in load and load["at"] in joints:
                self.point_load(load, f"at {load['at']}", load["at"])

    def along(self, span, reach=math.inf):
        """The loads on a member, as far as `reach` from its start."""
        for load in (load for load in self.problem["loads"] if load.get("along") == span):
            if "at" in load:
                if load["at"] < reach:
                    self.point_load(load, f"on {span} at {load['at']}")
            elif load["from"] < reach:
                (first, last), end = load["down"], min(load["to"], reach)
                last = first + (last - first) * (end - load["from"]) / (load["to"] - load["from"])
                self.distributed(span, load["from"], end, first, last, "down")

    def text(self, entries=None, more=()):
        lines = [line for *_, each in (self.entries if entries is None else entries) for line in each]
        self.random.shuffle(lines)
        return "\n".join([self.heading, *lines, *more])

    def variant(self):
        try:
            variant = variant_of(
                self.problem | {"units": "kN, m", "ask": {"fbd": f"free body of {self.heading}"}}
            )
            return variant.parts and variant
        except ProblemError:
            return None


def _truss(random):
    problem = random_statics.plane_truss(random)[0]
    problem = {key: problem[key] for key in ("kind", "joints", "members", "supports", "loads")}
    problem["loads"] = [load for load in problem["loads"] if "at" in load]
    return problem


def truss_joint(random):
    problem = _truss(random)
    joint = random.choice(list(problem["joints"]))
    sheet = Sheet(problem, f"joint {joint}", random)
    sheet.joints([joint])
    for bar in (bar for bar in problem["members"] if joint in bar):
        sheet.bar(joint, bar.replace(joint, ""))
    return sheet


def truss_section(random):
    problem = _truss(random)
    kept = {"A", "B"}
    for bar in problem["members"][: len(problem["members"]) // 2]:
        kept |= set(bar) if kept & set(bar) else set()
    cut = [bar for bar in problem["members"] if len(kept & set(bar)) == 1]
    if not cut or not {"AB", "BA"} & set(problem["members"]):
        return None
    sheet = Sheet(problem, f"section {', '.join(cut)}; side A", random)
    sheet.joints(sorted(kept))
    for bar in cut:
        sheet.bar(*sorted(bar, key=lambda joint: joint not in kept))
    return sheet


def _loaded(random, problem, places):
    """Every member carries something, so that none is a two-force member."""
    problem["loads"] = []
    for start, end in zip(places, list(places)[1:], strict=False):
        length = math.dist(places[start], places[end])
        size, at = random.randint(2, 30), round(random.uniform(0.2, 0.45) * length, 1)
        spread = {"from": random.choice([0, at]), "to": math.floor(length * 10) / 10}
        problem["loads"].append(
            {"along": start + end}
            | random.choice(
                [
                    {"down": [size, size]} | spread,
                    {"down": [0, size]} | spread,
                    {"down": [size, size + 9]} | spread,
                    {"at": at, "down": size},
                    {"at": at, "force": size, "angle": 300},
                    {"at": at, "clockwise": size},
                ]
            )
        )
    return problem


def _hinged_beam(random):
    xs = dict(zip("ABCD", sorted(random.sample(range(0, 30, 4), 4)), strict=True))
    supports = random.choice(
        [
            {"A": "fixed", "D": "roller"},
            {"A": "pin", "B": "roller", "D": {"type": "roller", "angle": 60}},
        ]
    )
    problem = {"kind": "beam", "joints": xs, "supports": supports, "hinges": ["C"]}
    return _loaded(random, problem, {name: (x, 0) for name, x in xs.items()})


def _three_hinged_frame(random):
    places = {
        "A": (0, 0),
        "B": (0, 5),
        "C": (random.randint(3, 6), random.randint(5, 8)),
        "D": (9, random.randint(0, 3)),
    }
    problem = {"kind": "frame", "joints": places, "members": ["AB", "BC", "CD"], "hinges": ["C"]}
    return _loaded(random, problem | {"supports": {"A": "pin", "D": "pin"}}, places)


def _bending(random):
    return random.choice([_hinged_beam, _three_hinged_frame])(random)


def whole(random):
    problem = random.choice([_truss, _bending, _bending])(random)
    sheet = Sheet(problem, "whole", random)
    sheet.joints(list(problem["joints"]))
    for span in ("AB", "BC", "CD"):
        sheet.along(span)
    return sheet


def taken_apart(random):
    members, joints = random.choice([(["AB", "BC"], "AB"), (["CD"], "D")])
    sheet = Sheet(_bending(random), f"members {', '.join(members)}", random)
    sheet.joints(list(joints))
    sheet.any_force("hinge", "C", "at C")
    for span in members:
        sheet.along(span)
    return sheet


def cut(random):
    distance = random.choice([1.55, 2.25, 2.85])
    sheet = Sheet(_bending(random), f"cut BC at {distance}; side B", random)
    sheet.joints(["A", "B"])
    sheet.along("AB")
    sheet.along("BC", distance)
    place = random.choice(["at cut", "at cut BC", f"on BC at {distance}"])
    lines = [
        f"force N {place} along {random.choice(['BC', 'CB'])}",
        f"force V {place} across BC {random.choice(['up', 'down'])}",
    ]
    if random.random() < 0.5:
        sheet.entries.append(("cut", "", lines))
    else:
        sheet.any_force("cut", "", place)
    sheet.moment("cut", "", place)
    return sheet


MAKERS = (truss_joint, truss_section, whole, taken_apart, cut)


def sheets(make, count):
    """Each with its variant."""
    for seed in range(count):
        sheet = make(Random(f"{make.__name__} {seed}"))
        if sheet and (variant := sheet.variant()):
            yield sheet, variant
