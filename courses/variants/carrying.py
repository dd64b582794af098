"""Taking a student's numbers to another version of their problem, and finding what that changes."""

from dataclasses import dataclass

from courses.variants.same_keys import same_key
from grader.core.errors import ProblemError
from grader.drawing.figures import draw
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.models import ProblemVersion, StoredVariant
from problems.publishing.variants import load_variant, store_variants
from problems.publishing.versions import parsed_problem


@dataclass(frozen=True)
class Carried:
    # What the student would be shown differently, in words; empty if nothing.
    difference: str
    # Both are None where answers to the old copy cannot fairly be marked against the new.
    stored: StoredVariant | None = None
    variant: Variant | None = None


def carry(stored: StoredVariant, version: ProblemVersion) -> Carried:
    """The same numbers in another version of the problem, and what the student would see differently.

    Their answers can be marked against it if it looks the same to them, or if its keys are the same.
    """
    old = load_variant(stored)
    if stored.version_id == version.pk:
        return Carried("", stored, old)
    names = parsed_problem(version).space.names
    try:
        [moved] = store_variants(version, [{k: v for k, v in stored.parameters.items() if k in names}])
        new = load_variant(moved)
        changes = {
            "the text": (old.text.split(), old.sign_convention) != (new.text.split(), new.sign_convention),
            # Drawn afresh where the stored ones differ, since an upgrade may have changed the style.
            "the figure": stored.version.picture_id != version.picture_id
            or (_figure(stored) != _figure(moved) and draw(old) != draw(new)),
            "the parts asked": _questions(old) != _questions(new),
        }
    except ProblemError:
        return Carried("the numbers, which the new version cannot take")
    difference = ", ".join(what for what, changed in changes.items() if changed)
    if difference and not all(_same_answer(old.parts.get(name), part) for name, part in new.parts.items()):
        return Carried(difference)
    return Carried(difference, moved, new)


def unchanged_parts(old: Variant, new: Variant) -> list[str]:
    """Those that ask the same question and have the same key."""
    asked_before, asked_now = _questions(old), _questions(new)
    return [
        name
        for name, part in new.parts.items()
        if asked_before.get(name) == asked_now[name] and _same_answer(old.parts[name], part)
    ]


def _figure(stored: StoredVariant) -> tuple[str, str]:
    return stored.figure_svg, stored.figure_description


def _questions(variant: Variant) -> dict[str, tuple[object, ...]]:
    return {
        name: (
            part.label,
            part.kind,
            str(part.unit),
            sorted(part.choices),
            part.domain,
            part.symbols,
            part.layout,
        )
        for name, part in variant.parts.items()
    }


def _same_answer(old: Part | None, new: Part) -> bool:
    if old is None or (old.kind, str(old.unit)) != (new.kind, str(new.unit)):
        return False
    return same_key(old.key, new.key, within=1e-9)
