"""A student with random habits, who writes out a plan and works every result from their own numbers."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from .equations import at_some_x, names_in

_LABELS = [
    ("", ""),
    ("F{}: ", "M about {}: "),
    ("ΣF{} = 0: ", "ΣM about {} = 0: "),
    ("sum F{} = 0; ", "sum M about {} = 0; "),
    ("+ΣF_{} = 0: ", "↺+ ΣM_{} = 0: "),
    ("{} forces: ", "Moments about {}: "),
]
_ARROWS = {"x": "→←", "y": "↑↓"}


class Written(NamedTuple):
    lines: list
    #: The index of the line that holds each of the plan's equations, and each unknown's result.
    places: dict
    #: In the usual senses.
    values: dict

    @property
    def text(self):
        return "\n".join(self.lines)


def rounded(value, figures):
    if isinstance(value, Polynomial):
        return Polynomial([rounded(each, figures) for each in value.coef])
    return float(f"{value:.{figures}g}") if abs(value) > 1e-9 else 0.0


def figure(value):
    if not isinstance(value, Polynomial):
        return f"{value + 0.0:.10g}"
    terms = [
        figure(each) + ["", "x", "x^2", "x^3"][power]
        for power, each in enumerate(value.coef)
        if abs(each) > 1e-9
    ]
    return re.sub(r"(?<![\d.])1x", "x", " + ".join(terms[::-1]).replace("+ -", "- ")) or "0"


class Student:
    def __init__(self, random, plan):
        pick = random.choice
        self.figures, self.labels = pick([3, 3, 4, 5]), pick(_LABELS)
        self.times, self.slopes = (
            pick(["()", "()", " × ", "*", "·", "tex"]),
            pick(["decimal", "fraction", "root", "angle"]),
        )
        self.known = pick(["name", "number", "folded"])
        self.bars, self.reactions = (
            pick(["F_{}", "F_{}", "{}", "F{}", "N_{}"]),
            pick(["{}{}", "{}{}", "{}_{}", "R_{}{}"]),
        )
        self.join = pick(["\n", "\n", "\n", " → ", " ⇒ ", ", so "])
        self.gives_senses, self.gives_units, self.multiplies_out, self.name_is_last, self.has_two_sides = (
            random.random() < 0.4 for _ in range(5)
        )
        turned = pick([0, 0, 0.4])
        names = dict.fromkeys(name for each in plan for name in names_in(each))
        assumed = {name for each in plan if each.balance == "assume" for name in names_in(each)}
        self.senses = {name: -1 if random.random() < turned and name not in assumed else 1 for name in names}
        self.overall = [pick([1, -1]) for _ in plan]
        self.order = [random.random() for _ in range(40)]

    def write(self, plan, slip=None):
        """`slip` is (unknown, factor): a result that is worked out wrongly."""
        lines, places, values, pending, heading = [], {}, {}, [], None
        for index, equation in enumerate(plan):
            if equation.heading != heading:
                lines.append(heading := equation.heading)
            places[index] = len(lines)
            text, row = self._equation(equation, values, self.overall[index])
            lines.append(text)
            pending.append(row)
            if equation.finds:
                for name, value in zip(equation.finds, _solved(pending, equation.finds), strict=True):
                    values[name] = rounded(value * (slip[1] if slip and slip[0] == name else 1), self.figures)
                    result = self._result(name, values[name], name in equation.reversed)
                    if self.join != "\n" and len(equation.finds) == 1:
                        lines[-1] += self.join + result
                    else:
                        lines.append(result)
                    places[name] = len(lines) - 1
                pending = []
        if self.times == "tex":
            lines = [_as_latex(line) if "=" in line else line for line in lines]
        return Written(lines, places, {name: value * self.senses[name] for name, value in values.items()})

    def name(self, name):
        if name.startswith("F_"):
            name = self.bars.format(name[2:])
        elif name[-1] in "xy":
            name = self.reactions.format(name[:-1], name[-1])
        return re.sub(r"_(\w+)", r"_{\1}", name) if self.times == "tex" else name

    def _result(self, name, value, is_reversed):
        unit = (" kN·m" if name[0] == "M" else " kN") * self.gives_units
        words = ("(T)", "(C)") if name[:2] in ("F_", "N_") else _ARROWS.get(name[-1])
        if self.gives_senses and words and value:
            word = words[(value * self.senses[name] < 0) != is_reversed]
            return f"{self.name(name)} = {figure(abs(value))}{unit} {word}"
        return f"{self.name(name)} = {figure(value)}{unit}"

    def _equation(self, equation, values, overall):
        if equation.balance == "assume":
            first, second = equation.terms
            share = rounded(second.numbers[0], self.figures)
            text = f"assume {self.name(first.name)} = {figure(share)}*{self.name(second.name)}"
            return text, {first.name: 1.0, second.name: -share, "": 0.0}
        row, signed = {"": 0.0}, []
        for term in equation.terms:
            sign, factors = overall * term.sign * self.senses.get(term.name, 1), self._factors(term)
            size, texts = sign * math.prod(value for value, _ in factors), [text for _, text in factors]
            if term.name in values:
                row[""] = row[""] + size * values[term.name]
            else:
                row[term.name] = row.get(term.name, 0.0) + size
            if term.name in values and self.known != "name":
                value = values[term.name]
                if self.known == "folded":
                    sign, value = sign * (-1 if value < 0 else 1), abs(value)
                texts.insert(0, figure(value))
            elif term.name:
                texts.insert(len(texts) * self.name_is_last, self.name(term.name))
            signed.append((sign, self._product(texts)))
        signed = [each for _, each in sorted(zip(self.order, signed, strict=False))]
        left = [each for each in signed if each[0] > 0 or not self.has_two_sides]
        right = [(1, text) for sign, text in signed if sign < 0 and self.has_two_sides]
        return f"{self.label(equation.balance)}{_sum(left)} = {_sum(right)}", row

    def label(self, balance):
        if balance not in ("x", "y"):
            return self.labels[1].format(balance).replace("_(", " about (")
        return self.labels[0].format(
            {"x": "Horizontal", "y": "Vertical"}[balance] if "forces" in self.labels[0] else balance
        )

    def _factors(self, term):
        numbers = [rounded(each, 4) for each in term.numbers]
        if self.multiplies_out and numbers and not any(isinstance(each, Polynomial) for each in numbers):
            numbers = [rounded(math.prod(numbers), max(self.figures, 3))]
        factors = [(each, figure(each)) for each in numbers]
        if term.slope:
            factors.append(self._share(*term.slope))
        if term.arm is not None:
            arm = rounded(term.arm, self.figures if at_some_x(term.arm) * 100 % 1 > 1e-6 else 6)
            factors.append((arm, figure(arm)))
        return factors

    def _share(self, along, across):
        length = math.hypot(along, across)
        if self.slopes == "decimal":
            return (share := rounded(along / length, self.figures)), figure(share)
        if self.slopes == "angle" or round(along, 1) != along or length > 30:
            angle = rounded(math.degrees(math.atan2(*sorted([along, across]))), self.figures)
            word, function = ("cos", math.cos) if along > across else ("sin", math.sin)
            return function(math.radians(angle)), f"{word} {figure(angle)}°"
        below = length if self.slopes == "root" else rounded(length, self.figures)
        under = f"√{figure(round(length**2, 6))}" if self.slopes == "root" else figure(below)
        return along / below, f"{figure(along)}/{under}"

    def _product(self, texts):
        sign = r" \cdot " if self.times == "tex" else self.times
        product = ""
        for text in texts:
            is_compound = text[0] == "-" or "/" in text or " + " in text or " - " in text
            if sign != "()":
                product += sign * bool(product) + (f"({text})" if is_compound else text)
            elif product and text[0].isalpha() and not is_compound:
                product += f" {text}"
            else:
                product += f"({text})" if product or is_compound else text
        return product


def _sum(signed):
    return (
        "".join(f" {'+' if sign > 0 else '-'} {text}" for sign, text in signed).removeprefix(" +").strip()
        or "0"
    )


def _solved(rows, names):
    if len(names) == 1:
        return [-rows[0][""] / rows[0][names[0]]]
    return np.linalg.solve(
        [[row.get(name, 0.0) for name in names] for row in rows], [-row[""] for row in rows]
    ).tolist()


def _as_latex(line):
    line = re.sub(r"√([\d.]+)", r"\\sqrt{\1}", line)
    line = re.sub(r"\(([\d.]+)/([\d.]+|\\sqrt\{[\d.]+\})\)", r"\\frac{\1}{\2}", line)
    line = re.sub(r" (kN\S*)", r"\\,\\text{\1}", line)
    for plain, latex in (
        ("Σ", r"\sum "),
        ("°", r"^\circ"),
        ("cos", r"\cos"),
        ("sin", r"\sin"),
        ("⇒", r"\Rightarrow"),
    ):
        line = line.replace(plain, latex)
    return line if line.startswith("assume") else f"${line}$"
