"""What a drawing's names stand for, in the equations below it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from grader.core.expressions import Name, Number, Operation, Tree
from grader.kinds.structure.working.bodies.body import Force
from grader.kinds.structure.working.bodies.meanings import Meaning, SenseKey, meaning_of, meanings_on
from grader.kinds.structure.working.so_far.interpretation import Definition, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear, Relation, Solved
from grader.kinds.structure.working.so_far.names import value_so_far
from grader.marking.working.lines import spellings_of
from grader.marking.working.statements import Statement
from grader.statics.actions import Unknown
from grader.statics.equations import dot

from .as_drawn import lone_forces, stray_forces
from .contacts import Contact
from .faults import Fault
from .judging import Judged
from .matching import LoadNeed
from .placing import Placed
from .values import shares_of


@dataclass
class DrawnNames:
    state: Interpretation
    judged: Judged
    #: The number of each arrow's line.
    lines: Mapping[Placed, int]
    meanings: dict[str, Meaning] = field(default_factory=dict)
    senses: dict[SenseKey, int] = field(default_factory=dict)
    #: A component along a tilted axis is a sum of the body's own components.
    sums: dict[str, Tree] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)
    #: Each arrow that goes against the sense which its name has above.
    faults: list[Fault] = field(default_factory=list)

    def __post_init__(self) -> None:
        judged = self.judged
        single = lone_forces(judged) | stray_forces(judged)
        for contact, arrow in judged.unknowns():
            if arrow not in single:
                self._name_unknown(contact, arrow)
            elif contact.line and len(contact.forces) == 2:
                self._tie_components(contact, self.lines[arrow])
        for arrow, force in single.items():
            along = force.action.force if not arrow.is_couple else (force.action.couple,)
            self._name(arrow, force, math.copysign(1.0, dot(along, arrow.way or ())))

    def _name_unknown(self, contact: Contact, arrow: Placed) -> None:
        name, shares = arrow.arrow.name, shares_of(contact, arrow, self.judged.partner_of(arrow))
        if not name or (contact.kind == "bar" and self.state.finder.has_unknown_slope(contact.member)):
            return
        if arrow.way is None and len(contact.forces) == 1:
            self._bind(name, meaning_of(contact.forces[0], 1.0, name, is_on_body=True))
        elif arrow.way is None:
            for force, function in zip(contact.forces, ("cos", "sin"), strict=True):
                self._bind(f"{name} {function}", meaning_of(force, 1.0, name, is_on_body=True))
        elif len(shares) == 1:
            self._name(arrow, *shares[0])
        else:
            terms = []
            for force, share in shares:
                part, meaning = (
                    f"{name}_{force.unknown.component}",
                    meaning_of(force, 1.0, name, is_on_body=True),
                )
                self.meanings[part], self.senses[meaning.key] = meaning, meaning.usual
                terms.append(Operation("*", (Number(share), Name(part))))
            self.sums |= dict.fromkeys(spellings_of(name), Operation("+", tuple(terms)))

    def _name(self, arrow: Placed, force: Force, share: float) -> None:
        """The name is `share` times the force. It shares its sense with the other names for that force."""
        state, name = self.state, arrow.arrow.name
        if not name or abs(share) < 1e-6:
            return
        own = meaning_of(force, share, name.replace("_", ""), is_on_body=True)
        usual = (
            each
            for s in state.setting.symbols(name)
            for each in meanings_on(s, [force], state.finder, is_on_body=True)
        )
        meaning = next((each for each in usual if math.isclose(each.factor, own.factor, rel_tol=0.02)), own)
        earlier = self.senses.get(meaning.key) or state.senses.get(meaning.key)
        if name in self.meanings and self.meanings[name].quantity != meaning.quantity:
            # One name for two forces, as by symmetry. Each equation shows which it means.
            self.meanings = {
                each: other for each, other in self.meanings.items() if each not in spellings_of(name)
            }
            return
        self._bind(name, meaning)
        if earlier in (None, own.usual) or self._may_turn(meaning, own.usual):
            self.senses[meaning.key] = own.usual
        else:
            self.faults.append(Fault("unequal pair", self._against_earlier(name, force), arrow))

    def _bind(self, name: str, meaning: Meaning) -> None:
        self.meanings |= dict.fromkeys(spellings_of(name), meaning)

    def _may_turn(self, meaning: Meaning, sense: int) -> bool:
        """A force that has been found may be drawn again in its real sense."""
        body = self.judged.body
        found = value_so_far(self.state, self.state.solver(body.x, body.case), meaning.quantity)
        return meaning.key not in self.senses and bool(found and found.sources and found.value * sense >= 0)

    def _against_earlier(self, name: str, force: Force) -> str:
        if force.unknown.kind == "reaction":
            return f"{name} points the other way above. Keep one sense for it."
        return f"{name} acts on the other body too, so the two must be equal and opposite. Reverse this one."

    def _tie_components(self, contact: Contact, line: int) -> None:
        """One arrow along a known line says that nothing acts across that line."""
        x, y = contact.line or (0.0, 0.0)
        coefficients: dict[Unknown, float] = {}
        for force in contact.forces:
            quantity, factor = force.multiple
            coefficients[quantity] = coefficients.get(quantity, 0.0) + factor * dot(
                force.action.force, (-y, x)
            )
        if kept := {quantity: each for quantity, each in coefficients.items() if abs(each) > 1e-9}:
            form = Linear(kept, sources=frozenset({line}), givers=frozenset({line}))
            self.relations.append(Relation(line, self.judged.body.case.scope, kept.keys(), lambda x: form))

    def definitions(self) -> Iterator[tuple[str, Definition]]:
        """A load that is drawn as a letter, such as W, may be written as that letter."""
        held = [(need, arrows[0]) for need, arrows in self.judged.held.items() if len(arrows) == 1]
        held += [(fault.need, fault.arrow) for fault in self.judged.faults if fault.need and fault.arrow]
        for need, arrow in held:
            name = arrow.arrow.labels[-1].name
            if (
                isinstance(need, LoadNeed)
                and name
                and name not in self.state.setting.parameters
                and self.judged.body.x is None
            ):
                intensities = getattr(need.load.load, "intensities", ()) if arrow.spread else ()
                size = max(map(abs, intensities), default=need.load.size)
                yield from ((each, Definition(Solved(size), size)) for each in spellings_of(name))


def with_sums(statement: Statement, sums: Mapping[str, Tree]) -> Statement:
    """With each component along a tilted axis written out."""

    def written_out(tree: Tree) -> Tree:
        if isinstance(tree, Operation):
            return Operation(tree.operator, tuple(map(written_out, tree.operands)))
        return sums.get(tree.name, tree) if isinstance(tree, Name) else tree

    return statement._replace(
        sides=tuple(side._replace(tree=written_out(side.tree)) for side in statement.sides)
    )
