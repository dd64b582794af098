"""Tables of moment distribution as people work them by hand, on seeded random beams and frames.

Nothing here comes from the engine: the fixed-end moments are the books' formulas, and each table is worked
with rounded numbers, in one of the many styles that are taught. One mistake can be made on purpose.
"""

import math
import random
from dataclasses import dataclass
from itertools import pairwise

#: Each mistake, with the name that marking should give it.
MISTAKES = {
    "factor": "distribution factor",
    "fixed-end sign": "fixed-end moment",
    "unstated convention": "sign",
    "balance sign": "balance sign",
    "balance slip": "balance",
    "carry-over left out": "no carry-over",
    "never carries over": "no carry-over",
    "carry-over sign": "carry-over",
    "whole carry-over": "carry-over",
    "carry-over to a pin": "carry-over to a pin",
    "stops too soon": "stopped too soon",
    "adding": "arithmetic",
}


class Structure:
    """A continuous beam, or a frame whose beam is held against sway. Moments are clockwise positive."""

    def __init__(self, rng):
        names = "ABCDE"[: rng.randint(3, 5)]
        self.joints = {names[0]: [0, 0]}
        for before, name in pairwise(names):
            self.joints[name] = [self.joints[before][0] + rng.randint(3, 10), 0]
        self.members = ["".join(pair) for pair in pairwise(names)]
        self.supports = dict.fromkeys(names, "roller")
        self.supports[names[0]] = rng.choice(["fixed", "pin"])
        self.supports[names[-1]] = rng.choice(["fixed", "roller"])
        is_frame = rng.random() < 0.35
        for top, foot in zip(names[1:-1], "PQR", strict=False) if is_frame else ():
            self.joints[foot] = [self.joints[top][0], -rng.randint(3, 5)]
            self.members.append(top + foot)
            self.supports[foot] = rng.choice(["fixed", "pin"])
            del self.supports[top]
        self.relative = {member: rng.choice([1, 1, 1.5, 2]) for member in self.members}
        self.ends = [end for member in self.members for end in (member, member[::-1])]
        self.fixed_end = dict.fromkeys(self.ends, 0.0)
        self.loads, self.couples, size = [], {}, rng.choice([0.3, 1, 1, 10])
        for member in self.members[: len(names) - 1]:
            if not self.loads or rng.random() < 0.8:
                self._load(rng, member, size)
        if rng.random() < 0.15:
            self.couples[names[1]] = size * rng.choice([-30, 25, 60])
            self.loads.append({"at": names[1], "clockwise": self.couples[names[1]]})
        self.overhang = None
        if self.supports[names[-1]] == "roller" and rng.random() < 0.3:
            self.overhang, force = names[-1] + "T", size * rng.randint(5, 20)
            self.joints["T"] = [self.joints[names[-1]][0] + 2, 0]
            self.loads.append({"at": "T", "down": force})
            self.ends.append(self.overhang)
            self.fixed_end[self.overhang] = -2 * force
        self.kind = "frame" if is_frame else "beam"
        self.free = [joint for joint in self.joints if joint != "T" and self.supports.get(joint) != "fixed"]
        spans = [end for end in self.ends if end != self.overhang]
        self.pins = [end for end in spans if end[0] in self.free and [e[0] for e in spans].count(end[0]) == 1]

    def length(self, end):
        return math.dist(self.joints[end[0]], self.joints[end[1]])

    def _load(self, rng, member, size):
        length = self.length(member)
        if rng.random() < 0.5:
            w = size * rng.randint(4, 24)
            self.loads.append({"along": member, "down": w})
            near = far = w * length**2 / 12
        else:
            force, a = size * rng.randint(20, 90), rng.randint(1, int(length) - 1)
            self.loads.append({"along": member, "at": a, "down": force})
            near, far = force * a * (length - a) ** 2 / length**2, force * a**2 * (length - a) / length**2
        self.fixed_end[member], self.fixed_end[member[::-1]] = -near, far

    def at(self, joint):
        return [end for end in self.ends if end[0] == joint]

    def description(self, **asks):
        members = self.members + [self.overhang] * bool(self.overhang)
        return {
            "kind": self.kind,
            "joints": self.joints,
            **({"members": members} if self.kind == "frame" else {}),
            "supports": self.supports,
            "sections": {member: {"relative": ratio} for member, ratio in self.relative.items()},
            "loads": self.loads,
            "ask": asks or {"table": "moment distribution table"},
        }


@dataclass
class Style:
    order: str
    is_one_row: bool
    pins: str
    sense: int
    factor_places: int
    #: How many figures the largest moment is given to. None for three figures in every cell.
    figures: int | None
    stops_at: float
    ends_on_a_balance: bool
    balances_everything: bool
    has_running_total: bool

    @classmethod
    def random(cls, rng):
        return cls(
            rng.choice(["together", "together", "in turn", "largest first", "any", "alternate"]),
            rng.random() < 0.4,
            rng.choice(["4EI/L", "released first", "folded", "folded to zero", "folded with 4EI/L"]),
            rng.choice([1, 1, -1]),
            rng.choice([2, 3, 3, 4]),
            rng.choice([3, 4, 4, 5, None]),
            rng.choice([0.009, 0.005, 0.002]),
            rng.random() < 0.5,
            rng.random() < 0.5,
            rng.random() < 0.15,
        )


class HandTable:
    """`is_mistaken` says whether the mistake could be made, and was large enough to matter."""

    def __init__(self, seed, mistake=None):
        rng = self.rng = random.Random(seed)
        structure = self.structure = Structure(rng)
        style = self.style = Style.random(rng)
        self.mistake, self.is_mistaken, self.wrong_cell = mistake, False, None
        self.modified = [] if "4EI/L" in style.pins else structure.pins
        self.largest = max(map(abs, structure.fixed_end.values()))
        self.factors, self.start, self.steps = self._factors(), self._start(), []
        self.totals = dict(self.start)
        self.arrived = {joint: self._excess(joint) for joint in structure.free}
        self._distribute()
        self.finals = {end: self._rounded(moment) for end, moment in self.totals.items()}
        if self._errs("adding", self.largest):
            self.wrong_cell = "Final", rng.choice(structure.ends)
            self.finals[self.wrong_cell[1]] += self._rounded(0.2 * self.largest)

    def _errs(self, mistake, size):
        if mistake != self.mistake or self.is_mistaken or abs(size) < 0.08 * self.largest:
            return False
        self.is_mistaken = True
        return True

    def _rounded(self, moment):
        if self.style.figures is None:
            return float(f"{moment:.3g}")
        return round(moment, max(0, self.style.figures - 1 - math.floor(math.log10(self.largest))))

    def _factors(self):
        structure, factors = self.structure, dict.fromkeys(self.structure.ends, 0.0)
        for joint in structure.free:
            ends = [end for end in structure.at(joint) if end != structure.overhang]
            ratios = {end: structure.relative.get(end) or structure.relative[end[::-1]] for end in ends}
            k = {
                end: (3 if end[::-1] in self.modified else 4) * ratios[end] / structure.length(end)
                for end in ends
            }
            if len(ends) > 1 and self._errs("factor", self.largest):
                k[ends[0]] *= 2.5
                self.wrong_cell = "DF", ends[0]
            factors |= {end: round(k[end] / sum(k.values()), self.style.factor_places) for end in ends}
            factors[ends[-1]] = round(1 - sum(factors[end] for end in ends[:-1]), 6)
        return factors

    def _start(self):
        structure, moments = self.structure, dict(self.structure.fixed_end)
        for pin in structure.pins if self.style.pins.startswith("folded") else ():
            has_overhang = structure.overhang in structure.at(pin[0]) and self.style.pins != "folded to zero"
            known = -moments[structure.overhang] if has_overhang else 0.0
            moments[pin[::-1]] += (known - moments[pin]) / 2
            moments[pin] = known
        for end in moments:
            if self._errs("fixed-end sign", moments[end]):
                moments[end], self.wrong_cell = -moments[end], ("FEM", end)
        return {end: self._rounded(moment) for end, moment in moments.items()}

    def _excess(self, joint):
        return sum(self.totals[end] for end in self.structure.at(joint)) - self.structure.couples.get(
            joint, 0
        )

    def _write(self, row):
        if row := {end: moment for end, moment in row.items() if moment}:
            self.steps.append(row)
        for end, moment in row.items():
            self.totals[end] += moment

    def _next_joints(self, turn):
        free, order = self.structure.free, self.style.order
        if turn == 0 and self.style.pins == "released first" and self.modified:
            return [pin[0] for pin in self.modified]
        if order == "together":
            return free
        if order == "alternate":
            in_beam = [joint for joint in free if joint in "ABCDE"]
            groups = [[j for j in in_beam if "ABCDE".index(j) % 2 == side] for side in (0, 1)]
            return [*groups, [joint for joint in free if joint not in in_beam]][turn % 3]
        if order == "largest first":
            return [max(free, key=lambda joint: abs(self._excess(joint)))]
        return [free[turn % len(free)] if order == "in turn" else self.rng.choice(free)]

    def _distribute(self):
        structure, style = self.structure, self.style
        for turn in range(200):
            left = max(abs(self._excess(joint)) for joint in structure.free)
            if left <= style.stops_at * self.largest or len(self.steps) > 56:
                break
            if len(self.steps) > 1 and self._errs("stops too soon", left):
                break
            joints = [
                j for j in self._next_joints(turn) if abs(self._excess(j)) > style.stops_at * self.largest / 4
            ]
            balance = self._balance(joints)
            carried = self._carried(balance)
            is_last = set(joints) == set(structure.free) and left <= 0.015 * self.largest
            if is_last and style.ends_on_a_balance:
                self._write(balance)
                break
            shares_a_joint = any(end[0] in joints for end in carried)
            if style.is_one_row and not shares_a_joint:
                self._write(balance | carried)
            elif style.is_one_row and joints == structure.free and not self.mistake:
                self._write(
                    {end: round(balance.get(end, 0) + carried.get(end, 0), 9) for end in structure.ends}
                )
            else:
                self._write(balance)
                self._write(carried)
            for end, moment in carried.items():
                if end[0] in self.arrived:
                    self.arrived[end[0]] += moment
            if turn == 0 and style.has_running_total and self.steps:
                self.steps.append({end: round(moment, 9) for end, moment in self.totals.items()})
        #: False if the rows ran out, or a balance of only what arrived left an earlier mistake in place.
        self.is_finished = max(abs(self._excess(joint)) for joint in structure.free) <= 0.01 * self.largest

    def _balance(self, joints):
        row = {}
        for joint in joints:
            is_whole = self.style.balances_everything or self.mistake
            excess, self.arrived[joint] = self._excess(joint) if is_whole else self.arrived[joint], 0.0
            sign = 1 if self._errs("balance sign", excess) else -1
            for end in self.structure.at(joint):
                row[end] = self._rounded(sign * self.factors[end] * excess)
                if self._errs("balance slip", 0.4 * row[end]):
                    row[end] = self._rounded(1.4 * row[end])
        return {end: moment for end, moment in row.items() if moment}

    def _carried(self, balance):
        row = {}
        for end, moment in balance.items():
            far, half = end[::-1], moment / 2
            if far in self.modified and not self._errs("carry-over to a pin", half):
                continue
            if self.mistake == "never carries over":
                self._errs(self.mistake, half * (far not in self.structure.pins))
            elif not (far not in self.structure.pins and self._errs("carry-over left out", half)):
                times = (
                    -1
                    if self._errs("carry-over sign", half)
                    else 2
                    if self._errs("whole carry-over", half)
                    else 1
                )
                row[far] = self._rounded(times * half)
        return row

    @property
    def text(self):
        """As it is pasted from a spreadsheet, with its headings."""
        ends, sense = self.structure.ends, self.style.sense
        stated = -sense if self.mistake == "unstated convention" else sense
        self.is_mistaken |= stated != sense

        def line(name, row, sign):
            return "\t".join([name, *(f"{sign * row[end] + 0.0:.10g}" if end in row else "" for end in ends)])

        lines = ["Positive: anticlockwise"] * (stated < 0) + ["\t".join(["Member", *ends])]
        lines += [line("DF", self.factors, 1), line("FEM", self.start, sense)]
        lines += [line("", row, sense) for row in self.steps]
        return "\n".join([*lines, line("Total", self.finals, sense)])
