"""A hint that continues from the student's own last good line. It names a step, and never gives a number."""

from __future__ import annotations

from collections.abc import Sequence

from grader.kinds.structure.working.drawn.asked_bodies import revealing_lines
from grader.kinds.structure.working.drawn.slips import drawings_above
from grader.kinds.structure.working.equations.messages import force_in_words
from grader.kinds.structure.working.judge import interpret
from grader.kinds.structure.working.so_far.extremes import is_an_extreme
from grader.kinds.structure.working.so_far.found import stated_answer
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Lines
from grader.kinds.structure.working.so_far.setting import Setting
from grader.marking.working.lines import Line
from grader.marking.working.results import LineVerdict
from grader.statics.actions import Unknown

from .deformation_steps import system_so_far
from .planning import Link, Planner, Route
from .progress import Progress
from .steps import Step


def next_hint(setting: Setting, lines: Sequence[Line], names: Sequence[str]) -> str:
    """It is worked out as lines are judged while typing, so it cannot tell whether a guess is right."""
    state = interpret(setting, lines, sees_truth=False)
    progress, unchecked = Progress(state, _verdicts_on_trust(state, lines)), revealing_lines(setting, lines)
    if slip := _mistake_to_mend(state, names, unchecked | drawings_above(state.findings, unchecked)):
        return f"Look again at line {slip.line}. {slip.message}"
    if advice := _next_equation(state, progress, names):
        return advice
    method = setting.structure.method if setting.structure.method in ("joints", "sections") else ""
    options: list[tuple[int, int, int, str, Planner, Route]] = []
    for name in (name for name in names if progress.finished_route(name) is None):
        planner = Planner(state, name, method)
        route = progress.route(planner)
        if method and planner.has_stalled:
            route = progress.route(planner := Planner(state, name))
        options.append((len(route.missing), -max(route.lines, default=0), len(options), name, planner, route))
    if not options:
        return "Your working reaches every part. Carry its results into the answer boxes."
    *_, name, planner, route = min(options)
    return _advice(state, name, planner, route)


def _next_equation(state: Interpretation, progress: Progress, names: Sequence[str]) -> str:
    """Of compatibility or slope-deflection, until those are solved."""
    setting = state.setting
    if not setting.is_indeterminate or all(progress.finished_route(name) is not None for name in names):
        return ""
    if (
        setting.structure.method == "slope-deflection"
        and setting.member_ends
        and not state.knowledge.relations
    ):
        state = state.changed(convention=state.convention._replace(is_slope_deflection=True))
    if (system := system_so_far(state, progress.void)) is None:
        return ""
    solver = state.solver(None)
    if system.missing:
        return system.missing[0]
    if not any(solver.stated(each) for each in system.gives if not solver.is_zero(each)):
        return "You have enough equations. Solve them together, and state each result."
    if state.convention.is_slope_deflection and not all(map(solver.stated, system.gives)):
        sought = {each for name in names for way in Planner(state, name).sought() for each in way}
        if any(each in system.gives and not solver.stated(each) for each in sought):
            return "Put your rotations back into the slope-deflection equations, and state each end moment."
    return ""


def _mistake_to_mend(state: Interpretation, names: Sequence[str], unchecked: Lines) -> Finding | None:
    """The first that the latest work or an answer rests on. One that was done again is passed over."""
    latest = state.findings[-1:]
    in_use = {line for each in latest for line in (each.line, *each.sources)}
    in_use.update(line for name in names if (answer := stated_answer(state, name)) for line in answer.sources)
    in_use |= drawings_above(state.findings, in_use)
    if state.heading is None:
        in_use.add(max(each.line for each in state.findings if each.kind == "heading"))
    faulty = (
        each
        for each in state.findings
        if each.verdict == "unreadable" or (each.verdict == "wrong" and each.line not in unchecked)
    )
    return next((each for each in faulty if each.line in in_use), None)


def _verdicts_on_trust(state: Interpretation, lines: Sequence[Line]) -> dict[int, LineVerdict]:
    """A line that waits to be checked is taken as right, unless it is only a number with no reason."""
    bare = {
        line.number
        for line in lines
        if line.readings
        and all(
            len(each.sides) == 2
            and each.sides[0].name
            and each.sides[1].number is not None
            and not each.reason
            for each in line.readings[0]
        )
    }
    return {
        each.line: "correct" if each.verdict == "deferred" and each.line not in bare else each.verdict
        for each in state.findings
    }


def _advice(state: Interpretation, name: str, planner: Planner, route: Route) -> str:
    label = state.setting.variant.parts[name].label
    if unsolved := _unsolved_line(state, route):
        return f"Solve the equation on line {unsolved}, and write its result on the next line."
    if not route.missing:
        if stated_answer(state, name):
            return f"Show where the values in your working for “{label}” come from."
        return f"You have what you need for “{label}”. State its result, as in “{name} = …”."
    quantity, link = _next_step(state, planner, route)
    if is_an_extreme(state.setting.variant.queries[name]) and quantity.kind != "reaction":
        if state.finder.quantities(state.case).is_cable:
            return "The tension is greatest in the steepest segment. Find the slopes, and then that tension."
        return (
            f"For “{label}”, cut each segment at x, and find V and M there as functions. "
            "The moment is greatest where the shear is zero or changes sign."
        )
    good = [each.line for each in state.findings if each.kind == "result" and each.line in route.lines]
    opening = f"Carry on from your result on line {max(good)}. " if good else ""
    if link is None:
        return f"{opening}No one equation gives {force_in_words(quantity)}. " + (
            "Write the equations that hold it, and solve them together."
            if not state.setting.is_indeterminate
            else "Take it as a redundant, and write the equation of compatibility that gives it."
        )
    if link.step is None:
        return f"{opening}Find {force_in_words(quantity)} from the slope of the segment beside it."
    step, case = link.step, planner.case
    sought = next(each for each in step.coefficients if planner.stand_in(each)[0] == quantity)
    is_here = state.heading and state.current_body.region.pieces == step.body.region.pieces and state.findings
    where = (
        "On the same free body,"
        if is_here and state.case == case
        else f"Open the free body “{step.heading}”, and"
    )
    if case.position is not None and (state.case != case or not state.findings):
        opening += f"Write “unit load at {case.position:g}”. "
    is_alone = sum(each in route.missing for each in link.holds) == 1
    outcome = "That gives" if is_alone else "With a second equation, that gives"
    return f"{opening}{where} {_what_to_sum(step)}. {outcome} {force_in_words(sought, step.body)}."


def _unsolved_line(state: Interpretation, route: Route) -> int | None:
    """The first equation on the route that has just one unknown left."""
    for relation in reversed(state.knowledge.relations):
        is_equation = any(each.line == relation.line and each.body for each in state.findings)
        if is_equation and relation.line in route.lines and relation.scope == state.case.scope:
            solver = state.solver(state.current_body.x)
            if len(solver.substituted(relation.at(solver.x)).coefficients) == 1:
                return relation.line
    return None


def _next_step(state: Interpretation, planner: Planner, route: Route) -> tuple[Unknown, Link | None]:
    """One that needs nothing else first, on the body in hand if there is one."""

    def rank(quantity: Unknown) -> tuple[int, bool, Unknown]:
        link = planner.reached_by.get(quantity)
        is_here = bool(
            link and link.step and link.step.body.region.pieces == state.current_body.region.pieces
        )
        return len(planner.found[quantity].missing), not is_here, quantity

    quantity = min(route.missing, key=rank)
    return quantity, planner.reached_by.get(quantity)


def _what_to_sum(step: Step) -> str:
    x, y, turn, about = step.balance
    if turn:
        return f"take moments about {about}" + ", where the other unknown forces meet" * about.startswith("(")
    if abs(x * y) > 1e-9:
        return "sum the forces at right angles to the other unknown force"
    return f"sum the {'horizontal' if abs(x) > abs(y) else 'vertical'} forces"
