"""Seeded workings, right or with one mistake, and what the marker must say of them."""

from itertools import product
from random import Random

import numpy as np

from tests.grader.describing import variant_of

from .equations import Term, at_some_x, names_in, planned
from .student import Student

MISTAKES = ["sign", "missing force", "extra force", "lever arm", "component", "arithmetic"]


class Case:
    def __init__(self, family, seed):
        self.random = random = Random(f"{family.__name__} {seed}")
        exercise = family(random)
        self.plan = planned(exercise, random)
        self.student = Student(random, self.plan)
        self.right = self.student.write(self.plan)
        found = [name for name in self.right.values if name in exercise.phrases]
        self.asked = list(dict.fromkeys([random.choice(found), *found[-2:]]))
        self.problem = exercise.problem | {"ask": {name: exercise.phrases[name] for name in self.asked}}
        self.variant = variant_of(self.problem)

    def with_mistake(self, mistake):
        """The working, and the index of its one wrong line. None if it has no room for that mistake."""
        random, values = self.random, self.right.values
        if mistake == "arithmetic":
            largest = max(abs(value) for value in values.values() if isinstance(value, float))
            name = random.choice(
                [name for name, value in values.items() if abs(at_some_x(value)) > 0.05 * largest]
            )
            written = self.student.write(self.plan, (name, random.choice([0.5, 0.8, 1.15, 1.4, 2])))
            return written, written.places[name]
        places = [
            (i, j)
            for i, each in enumerate(self.plan)
            if each.balance != "assume"
            for j in range(len(each.terms))
        ]
        for index, place in random.sample(places, len(places)):
            equation = self.plan[index]
            if (terms := self._changed(mistake, index, equation.terms[place])) is None:
                continue
            changed = equation._replace(terms=(*equation.terms[:place], *terms, *equation.terms[place + 1 :]))
            # With no label, `Ax = 0` is a result.
            is_a_result = len(changed.terms) == 1 and not self.student.labels[0]
            if not (is_a_result or self._still_holds(index, changed)):
                try:
                    written = self.student.write([*self.plan[:index], changed, *self.plan[index + 1 :]])
                except (np.linalg.LinAlgError, ZeroDivisionError):
                    continue
                return written, written.places[index]
        return None

    def _changed(self, mistake, index, term):
        equation = self.plan[index]
        if mistake == "sign":
            return [term._replace(sign=-term.sign)]
        if mistake == "missing force":
            is_found = any(term.name in each.finds for each in self.plan[:index])
            is_alone = sum(each[1:3] == term[1:3] for each in equation.terms) == 1
            return [] if is_alone and (is_found or not term.name) else None
        if mistake == "extra force":
            is_moment = equation.balance not in ("x", "y")
            size = self.random.choice([7.3, 13.7, 41.9])
            return [term, Term(self.random.choice([1, -1]), "", (size,), None, 2.0 if is_moment else None)]
        if mistake == "lever arm":
            return (
                None
                if term.arm is None
                else [term._replace(arm=term.arm + max(1, round(at_some_x(term.arm) % 50 / 5)))]
            )
        return [term._replace(slope=term.slope[::-1])] if term.slope else None

    def _still_holds(self, index, changed):
        """On another reading: with either sense for each unknown that has not shown its sense before."""
        values, before = self.right.values, self.plan[index]

        def sizes(equation, senses):
            return [
                at_some_x(term.coefficient * values.get(term.name, 1)) * senses.get(term.name, 1)
                for term in equation.terms
            ]

        used = {name for each in self.plan[:index] if each.balance != "assume" for name in names_in(each)}
        fresh = [name for name in names_in(changed) if name not in used]
        shift = abs(sum(sizes(changed, {})) - sum(sizes(before, {})))
        slack = (
            2 * abs(sum(sizes(before, {}))) + 0.02 * shift + 0.005 * max(map(abs, sizes(before, {}))) + 1e-6
        )
        return any(
            abs(sum(sizes(changed, dict(zip(fresh, senses, strict=True))))) <= slack
            for senses in product((1, -1), repeat=len(fresh))
        )


def faults_in_marking_right(marks):
    faults = [
        f"{line.text!r}: {line.verdict}, {line.message}" for line in marks.lines if line.verdict != "correct"
    ]
    return faults or [f"{name}: {part.explanation}" for name, part in marks.parts.items() if part.credit != 1]


def faults_in_marking_mistake(marks, place, mistake):
    faults = []
    for index, line in enumerate(marks.lines):
        if index == place:
            holds = (line.verdict, line.mistake) == ("wrong", mistake)
        else:
            holds = line.verdict == "correct" or (line.verdict == "follows" and index > place)
        if not holds:
            which = "changed" if index == place else "other"
            faults.append(f"{which} {line.text!r}: {line.verdict}, {line.mistake}, {line.message}")
    return faults
