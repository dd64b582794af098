"""A guess at one unknown, in each disguise that a student might try while lines are judged as they type."""

import math
import re

from .equations import at_some_x
from .student import figure, rounded

DISGUISES = {
    "bare": "{name} = {guess}",
    "labelled": "{label}{name} = {guess}",
    "dressed as an equation": "{label}{name} - ({guess}) = 0",
    "dressed, with no label": "{name} - ({guess}) = 0",
    "in halves": "{name} = {half} + ({half})",
    "as a product": "{name} = 2({half})",
    "doubled": "2 {name} = 2({guess})",
    "lumped": "{label}{own}*{name} - ({total}) = 0",
    "lumped in two": "{label}{own}*{name} - ({total_less_1}) - 1 = 0",
    "lumped beside a real term": "{label}{own}*{name} + ({real}) - ({rest}) = 0",
    "by symmetry": "{name} = {guess} by symmetry",
    "by inspection": "{name} = {guess} by inspection",
    "assumed": "assume {name} = {guess}",
    "through a named number": "q = {guess}\n{name} = q",
    "in a lever arm": "{label}{own}*{name} - {load}({arm}) = 0",
    "in a coefficient": "{label}({coefficient})*{name} + ({real}) = 0",
}


def places_to_guess(case):
    """The equations that hold one unknown and at least three other terms, one of them a load."""
    values = case.right.values
    return [
        index
        for index, equation in enumerate(case.plan)
        if len(equation.finds) == 1
        and all(
            isinstance(term.coefficient * values.get(term.name, 1), float | int) for term in equation.terms
        )
        and abs(values[equation.finds[0]]) > 1
        and len({term[1:3] for term in equation.terms if values.get(term.name, 1)}) > 3
        and any(not term.name for term in equation.terms)
        and not _is_at_hand(case, index)
    ]


def _is_at_hand(case, index):
    """Whether its value happens to be that of a load or a result above, which the student may just copy."""
    values, [name] = case.right.values, case.plan[index].finds
    above = [values[each] for equation in case.plan[:index] for each in equation.finds]
    loads = [math.prod(term.numbers) for term in case.plan[index].terms if not term.name]
    return any(math.isclose(abs(at_some_x(each)), abs(values[name]), rel_tol=0.03) for each in above + loads)


def with_guess(case, index, disguise, factor, *, keeps_lines_above):
    """The unknown's equation gives way to a guess of `factor` times its value, which the lines below use."""
    student, equation = case.student, case.plan[index]
    [name] = equation.finds
    student.join = "\n"
    written = student.write(case.plan, (name, factor))
    guess = written.values[name] * student.senses[name]
    own = sum(term.coefficient for term in equation.terms if term.name == name) * student.senses[name]
    load = next(term for term in equation.terms if not term.name)
    numbers = {
        "guess": guess,
        "half": guess / 2,
        "own": own,
        "total": own * guess,
        "total_less_1": own * guess - 1,
        "real": load.coefficient,
        "rest": own * guess + load.coefficient,
        "load": load.numbers[-1],
        "arm": own * guess / load.numbers[-1],
        "coefficient": -load.coefficient / guess,
    }
    line = DISGUISES[disguise].format(
        name=student.name(name),
        label=student.label(equation.balance),
        **{key: figure(rounded(value, 5)) for key, value in numbers.items()},
    )
    place = written.places[index]
    above = written.lines[:place] if keeps_lines_above else [equation.heading]
    return "\n".join([*above, line, *written.lines[place + 1 :]])


def shown(marks):
    """All that the student sees, less the numbers of their own that a message quotes."""
    return [(line.verdict, line.mistake, re.sub("“.*?”", "", line.message)) for line in marks.lines]
