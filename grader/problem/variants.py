"""A variant: one student's version of a problem, with its numbers and its keys (the right answers)."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from numpy.linalg import LinAlgError

from grader.core.caching import cached_property
from grader.core.errors import ProblemError, UnstableProblemError, quoted
from grader.core.expressions import Operation, Values
from grader.core.parameters import Parameters
from grader.core.units import ANGLE, DEGREE, RADIAN, UNITLESS, Unit, over_rigidity, times_rigidity
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import Structure, StructureError, UnstableError
from grader.mechanics.piecewise import Interval, Piecewise
from grader.mechanics.queries import DeflectedShape

from .asks import Ask
from .files import ProblemFile
from .parts import Meaning, Part, diagram_key

_FAILURES = (StructureError, LinAlgError, ArithmeticError)

#: What solving may raise when a variant is given values that its problem would never deal.
CANNOT_BE_SOLVED = (StructureError, ProblemError, ArithmeticError, ValueError)


class Plan(NamedTuple):
    """The parsed file, once the parameters have decided which joints, members and questions it has."""

    #: The structure or floor before it has numbers: a `Subject`. None if there are only formulas and choices.
    subject: Any
    asks: dict[str, Ask]


@dataclass(frozen=True, eq=False)
class Variant(ABC):
    """A problem with one set of numbers.

    Each kind of problem has a subclass, which solves and labels its queries. A query is one quantity that is
    asked for, such as the force in bar AB.
    """

    problem: ProblemFile
    plan: Plan
    #: The parameters and the `let` names.
    values: Values
    #: The keys stored when the variant was created. If given, answers are marked against these.
    stored: Mapping[str, Any] | None = None
    #: A cache of large results, such as the worked solution. `without_working` drops it.
    memo: dict[str, Any] = field(default_factory=dict, repr=False)
    #: A cache of small results, of a few hundred bytes each. `without_working` keeps it.
    findings: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    @abstractmethod
    def answer(self, query: Any, under: Analysis | None = None) -> Any:
        """The value of the query, in the unit that `meaning` gives.

        Pass `under` to answer it for a changed structure, such as one with a load left off.
        """

    @abstractmethod
    def meaning(self, query: Any) -> Meaning:
        """The query's label, unit and sign convention, found without solving the variant."""

    @abstractmethod
    def zero_band(self, query: Any) -> float:
        """The largest answer that is accepted when the key is zero."""

    @property
    @abstractmethod
    def sign_convention(self) -> str: ...

    def places(self, query: Any) -> tuple[Interval, ...]:
        """For a query that wants a position: every place that is right."""
        return ()

    @property
    def uses_tables(self) -> bool:
        """Whether a student needs the load tables at hand."""
        return bool(self.problem.space.scope.tables_used)

    def solve(self) -> None:
        _ = self.model, self.answers

    def solve_and_check(self) -> None:
        """Solve a variant that has no stored keys. Subclasses add checks against wrong keys."""
        self.solve()
        for ask in self.asks.values():
            ask.check_stated_answer(self.answers[ask.name])

    @property
    def parameters(self) -> Parameters:
        return {name: self.values[name] for name in self.problem.space.names}

    def without_working(self) -> Self:
        """A light copy for caching: it shares this variant's data, but drops `analysis` and `memo`."""
        twin = copy(self)
        vars(twin).pop("analysis", None)
        vars(twin)["memo"] = {}
        return twin

    @property
    def asks(self) -> Mapping[str, Ask]:
        return self.plan.asks

    @property
    def text(self) -> str:
        return self.problem.prose(self.values)

    @cached_property
    def model(self) -> Any:
        """What the file describes, with this variant's numbers: a structure or a floor, say."""
        return self.plan.subject.build(self.values) if self.plan.subject else None

    @cached_property
    def structure(self) -> Structure | None:
        """The model, if it is a structure. Words in an answer, such as "at B", are checked against it."""
        return self.model if isinstance(self.model, Structure) else None

    @cached_property
    def analysis(self) -> Analysis:
        if self.structure is None:
            raise ProblemError("this problem has no structure")
        return Analysis(self.structure)

    @cached_property
    def queries(self) -> Mapping[str, Any]:
        """The query of each part, by the part's name. Formulas and choices have none."""
        found = {}
        for name, ask in self.asks.items():
            try:
                if ask.query:
                    found[name] = ask.query(self.model, self.values)
            except StructureError as error:
                raise self._as_problem_error(ask, error) from None
        return found

    @cached_property
    def every_query(self) -> list[tuple[Ask, Any]]:
        """The parts' queries, and those that formulas and choices name under `using`."""
        found = [(self.asks[name], query) for name, query in self.queries.items()]
        for ask in self.asks.values():
            for phrase in ask.using.values():
                with self._errors_reported_at(ask):
                    found.append((ask, phrase(self.model, self.values)))
        return found

    @cached_property
    def answers(self) -> dict[str, Any]:
        """Each part's key, as plain JSON."""
        keys: dict[str, Any] = {}
        for name, ask in self.asks.items():
            try:
                keys[name] = (
                    self.stored[name] if self.stored and name in self.stored else self._key(ask, keys)
                )
            except _FAILURES as error:
                raise self._as_problem_error(ask, error) from None
        return keys

    @contextmanager
    def _errors_reported_at(self, ask: Ask) -> Iterator[None]:
        try:
            yield
        except _FAILURES as error:
            raise self._as_problem_error(ask, error) from None

    def _as_problem_error(self, ask: Ask, error: Exception) -> ProblemError:
        if isinstance(error, UnstableError):
            return UnstableProblemError(ask.error(str(error)).cause, ask.node.line)
        if not isinstance(error, StructureError):
            return ask.error(
                "the lengths or section properties differ too widely in size for the structure to be "
                "solved accurately"
            )
        if node := self.problem.fields.get(error.subject or ""):
            return ProblemError(str(error), node.key_line)
        return ask.error(str(error))

    def _key(self, ask: Ask, earlier: Mapping[str, Any]) -> Any:
        return self._answer_as_key(ask) if ask.query else self.key_from(ask.name, earlier)

    def _answer_as_key(self, ask: Ask, under: Analysis | None = None) -> Any:
        query = self.queries[ask.name]
        value = self.answer(query, under)
        # A structure's answer is already in its part's unit unless the author names another. Skip the lookup.
        factor = self._factor(ask) if ask.unit or self.structure is None else 1.0
        if isinstance(value, float):
            return float(value * factor) + 0.0
        if isinstance(value, Piecewise):
            return diagram_key(value.scaled(factor))
        # A tuple is a polynomial's coefficients.
        return [term * factor for term in value] if isinstance(value, tuple) else value

    def key_under(self, name: str, analysis: Analysis) -> Any:
        """What a part's key would be for a changed structure. Raises StructureError where there is none."""
        if self.asks[name].query:
            return self._answer_as_key(self.asks[name], analysis)
        earlier = {used: self.key_under(used, analysis) for used in self.answers_used_by(name)}
        return self.key_from(name, earlier, analysis)

    def answers_used_by(self, name: str) -> list[str]:
        """The earlier parts that a formula or a choice is worked out from."""
        ask = self.asks[name]
        used = ask.names_used - self.values.keys() - ask.using.keys()
        return [other for other in self.asks if other in used]

    def key_from(self, name: str, earlier: Mapping[str, Any], analysis: Analysis | None = None) -> Any:
        """A formula's or a choice's key, given the earlier parts' answers, each in its part's unit."""
        ask, values = self.asks[name], dict(self.values)
        for used in self.answers_used_by(name):
            is_number = isinstance(earlier[used], int | float)
            values[used] = earlier[used] / self._factor(self.asks[used]) if is_number else None
        for used, phrase in ask.using.items():
            values[used] = self.answer(phrase(self.model, self.values), analysis)
        for used in [*self.answers_used_by(name), *ask.using]:
            if not isinstance(values[used], int | float):
                raise ask.error(f"the answer {used} is not a number")
        if ask.formula:
            return ask.formula(values) * self._factor(ask) + 0.0
        right = [text(self.values) for text, when in ask.choices if when.holds(values)]
        if len(right) != 1:
            raise ask.error(
                f"exactly one choice must be right, but the conditions of {len(right)} choices hold in "
                "this variant"
            )
        return right[0]

    def _units(self, ask: Ask, meaning: Meaning | None) -> tuple[Unit, Unit]:
        """The unit that the answer is worked out in, and the one that it is asked in."""
        if meaning and meaning.layout:
            ask.check_options_of_table()
        if meaning:
            native, unit = meaning.unit, ask.unit or meaning.usual_unit or meaning.unit
            if native.rigidity and not unit.rigidity:
                unit = over_rigidity(unit, native.rigidity)
            if native.multiple_of and not unit.multiple_of:
                unit = times_rigidity(unit, native.multiple_of)
        else:
            written = self.problem.space.scope.unit_of(ask.formula) if ask.formula else None
            unit = ask.unit or written or UNITLESS
            native = self.problem.units.unit((written or unit).dimension)
            if unit.dimension == ANGLE and not written and not self._gives_degrees(ask):
                raise ask.error("this could be in degrees or in radians; write deg or rad after the formula")
        if unit.dimension != native.dimension:
            raise ask.error(
                f"the answer is {native.dimension.noun}, which cannot be given in {quoted(unit.name)}"
            )
        return native, unit

    def _gives_degrees(self, ask: Ask) -> bool:
        """Whether a formula with no unit is clearly in degrees. Rotations, and P L²/EI, are in radians."""
        tree = ask.formula.tree if ask.formula else None
        if isinstance(tree, Operation) and tree.operator in ("asin", "acos", "atan"):
            return True
        used = [self.queries[name] for name in self.answers_used_by(ask.name) if name in self.queries]
        used += [phrase(self.model, self.values) for phrase in ask.using.values()]
        return ask.unit == DEGREE and all(self.meaning(query).unit != RADIAN for query in used)

    def _factor(self, ask: Ask) -> float:
        native, unit = self._units(ask, self.meaning(self.queries[ask.name]) if ask.query else None)
        return native.size / unit.size

    @cached_property
    def parts(self) -> dict[str, Part]:
        parts = {}
        for name, ask in self.asks.items():
            with self._errors_reported_at(ask):
                parts[name] = self._part(ask)
        return parts

    def _part(self, ask: Ask) -> Part:
        key, query = self.answers[ask.name], self.queries.get(ask.name)
        meaning = self.meaning(query) if ask.query else None
        native, unit = self._units(ask, meaning)
        common: dict[str, Any] = {
            "key": key,
            "unit": unit,
            "points": ask.points.positive(self.values) if ask.points else 1.0,
            "tolerance": ask.tolerance(self.problem.space.scope, self.values, native, unit),
        }
        label = ask.label(self.values) if ask.label else ""
        if meaning is None:
            choices = tuple(text(self.values) for text, _ in ask.choices)
            return Part(
                ask.name, label or ask.name, "choice" if choices else "number", choices=choices, **common
            )
        kind, factor = "symbolic" if ask.symbols else meaning.kind, native.size / unit.size
        if ask.shape_only and kind != "diagram":
            raise ask.error("shape_only is for a diagram or an influence line")
        return Part(
            ask.name,
            label or meaning.label,
            kind,
            query=query if self.structure else None,
            zero_band=self.zero_band(query) * factor if _is_zero(key, kind) else 0.0,
            positive=meaning.positive,
            choices=meaning.choices,
            places=tuple((low * factor, high * factor) for low, high in self.places(query)),
            domain=(key["breaks"][0], key["breaks"][-1]) if kind == "diagram" else meaning.domain,
            shape_only=ask.shape_only or isinstance(query, DeflectedShape),
            stage=meaning.stage,
            layout=meaning.layout,
            **common,
        )


def _is_zero(key: Any, kind: str) -> bool:
    if kind == "diagram" or (kind == "function" and isinstance(key, dict)):
        return not any(term for piece in key["pieces"] for term in piece)
    return not any(key) if kind == "function" else kind == "number" and key == 0
