"""What a student is told about a wrong term. It points at the term, and never gives the right number."""

from __future__ import annotations

import re

from grader.core.expressions import Tree
from grader.core.typesetting import as_text
from grader.core.units import UnitSystem
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL
from grader.statics.actions import Unknown

from .fitting import Fault, Fit
from .matching import is_near

_WAYS = {"x": "horizontal ", "y": "vertical "}
_NOUNS = {"axial": "axial force", "shear": "shear", "moment": "moment"}


def force_in_words(quantity: Unknown, body: Body | None = None) -> str:
    """Such as “the vertical reaction at A”, as it appears on the body."""
    forces = body.forces if body else ()
    unknown = next((force.unknown for force in forces if force.multiple.quantity == quantity), quantity)
    kind, joint, member, component, *_ = unknown
    way = _WAYS.get(component, "")
    if kind == "reaction" and not joint:
        return "the thrust"
    if kind == "reaction":
        return f"the {'moment ' if component == 'moment' else way}reaction at {joint}"
    if kind == "bar":
        return "the horizontal pull" if unknown == CABLE_PULL else f"the {way}force in {member}"
    if component == "height":
        return f"the height of {joint}"
    if kind == "cut":
        return f"the {_NOUNS[component]} {'at the cut' if body and body.region.cut else f'in {member}'}"
    return f"the {_NOUNS.get(component, f'{way}force')} at {joint}"


def fault_in_words(fit: Fit, units: UnitSystem | None) -> str:
    """The first fault, and a word that there are more."""
    sentence = _sentence(fit.faults[0], fit, units)
    has_more = len(fit.faults) > 1 + (fit.faults[0].detail == "not found")
    return sentence[0].upper() + sentence[1:] + " Check the other terms too." * has_more


def _sentence(fault: Fault, fit: Fit, units: UnitSystem | None) -> str:
    mistake, subject, term, detail, component = fault
    about = fit.balance.about
    written = _quoted(term.written) if term and term.written else "this term"
    if subject is None:
        if about:
            return f"no force on this free body has the moment {written} about {about}."
        couples = (load.size for load in fit.body.loads if not any(any(each.force) for each in load.actions))
        if term and any(is_near(abs(term.value), size) for size in couples):
            return "a couple has no part in a sum of forces."
        return f"{written} is not a force on this free body in this direction."
    force = (
        subject.words(fit.body.structure, units)
        if isinstance(subject, BodyLoad)
        else force_in_words(subject, fit.body)
    )
    force = f"the {component} part of {force}" if component else force
    if mistake == "sign":
        sentence = f"{force} turns the other way about {about}." if about else f"{force} acts the other way."
        if not isinstance(subject, BodyLoad):
            is_shared = subject.kind in ("end", "crossing")
            sentence += (
                " It is reversed on the other side of the joint."
                if is_shared
                else " Keep the sense that it had above."
            )
        return sentence
    if mistake == "missing force":
        if detail == "not found":
            return f"{force} acts here, and nothing above gives it. Find it first, or write it by name."
        return f"{force} has a moment about {about}, and is missing." if about else f"{force} is missing."
    if mistake == "extra force":
        if detail == "no part":
            return (
                f"{force} has no moment about {about}."
                if about
                else f"{force} has no component in this direction."
            )
        if not isinstance(subject, BodyLoad) and fit.body.quantities.is_absent(subject):
            return (
                f"the support at {subject.joint} gives no {_WAYS.get(subject.component, 'moment ')}reaction."
            )
        return f"{force} does not act on this free body."
    if detail == "couple" and mistake == "lever arm":
        return f"{force} has the same moment about every point, so it takes no lever arm."
    if mistake == "lever arm":
        return f"check the lever arm of {force} about {about}, in {written}."
    if mistake == "component":
        advice = " Its horizontal and vertical components are swapped." * (detail == "swapped")
        return f"check the component of {force}, in {written}.{advice}"
    if mistake == "resultant":
        return (
            f"check the resultant of {force}, in {written}. It is the area under the load on this free body."
        )
    return f"check {written}. It should be the term for {force}."


def _quoted(term: Tree) -> str:
    return "“" + re.sub(r"·\(([\d.]+)\)", r" × \1", as_text(term)).replace("·", " × ") + "”"
