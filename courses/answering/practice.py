"""Choosing a variant to practise on that gives away nobody's graded answers."""

import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from courses.answering.answer_sheet import right_parts
from courses.answering.giveaways import Secret, constant_parts, given_away
from courses.answering.progress import load_progress
from courses.models import Item, Submission, Work
from courses.scoring.terms import terms_for
from courses.variants.dealing import least_used_parameters
from grader.core.errors import ProblemError
from grader.problem.variants import Variant
from problems.models import StoredVariant
from problems.publishing.variants import Parameters, fingerprint, load_variant_cached, store_variants
from problems.publishing.versions import ensure_vetted, parsed_problem

# How many variants are solved in search of one whose answers are not the student's own.
SOLVED_AT_MOST = 30
DRAWS_AT_MOST = 300


@dataclass(frozen=True)
class _Stock:
    """A problem's variants, grouped by who has been given them."""

    own: set[str]
    held: set[str]
    # Vetted, in the order in which they would be dealt.
    unheld: list[Parameters]
    classmates: list[Parameters]
    # Whether the problem has variants beyond the vetted ones.
    has_more: bool

    def allows(self, key: str) -> bool:
        has_others = bool(self.unheld) or self.has_more
        return key not in self.own and not (has_others and key in self.held)


def fresh_variant(*, work: Work, after: str = "") -> StoredVariant | None:
    """A variant to practise on, other than `after` if possible. None if there is no safe one."""
    version, stock, secrets = work.variant.version, _stock(work), _secrets(work)
    mine, constant = load_variant_cached(work.variant), constant_parts(version)
    # A free body is worth drawing again under other loads, once its key is no secret.
    own = Secret(mine, [name for name, part in mine.parts.items() if part.kind != "free body"])
    candidates = (each for each in _candidates(work, stock) if stock.allows(fingerprint(each)))
    # Each with how many parts it would have to leave out, and whether it was just practised.
    found: list[tuple[tuple[int, bool], Parameters]] = []
    for parameters in islice(candidates, SOLVED_AT_MOST):
        try:
            variant = parsed_problem(version).variant_with(parameters)
            left_out = _given_away(variant, secrets, constant)
            if variant.parts.keys() <= left_out | given_away(variant, own, constant):
                continue
        except ProblemError:
            continue
        is_repeat = fingerprint(parameters) == after
        found.append(((len(left_out), is_repeat), parameters))
        if left_out <= constant and not is_repeat:
            break
    return store_variants(version, [min(found, key=itemgetter(0))[1]])[0] if found else None


def url_key(stored: StoredVariant, *, work: Work) -> str:
    """The variant's signed name in a URL.

    Its fingerprint alone would not do, since anyone could work that out from the numbers on an exam paper.
    """
    seal = salted_hmac("kingpost.practice", f"{work.pk} {stored.fingerprint}", algorithm="sha256")
    return f"{stored.fingerprint}-{seal.hexdigest()[:20]}"


def offered_variant(*, work: Work, key: str) -> StoredVariant | None:
    """The variant that `key` names, if `url_key` made that key for this student."""
    stored = work.variant.version.variants.filter(fingerprint=key.partition("-")[0]).first()
    return stored if stored and constant_time_compare(key, url_key(stored, work=work)) else None


def may_still_practise(stored: StoredVariant, *, work: Work) -> bool:
    """Whether the student may still practise on it. A classmate may have been given it since."""
    return _stock(work).allows(stored.fingerprint)


def parts_to_leave_out(variant: Variant, *, work: Work) -> set[str]:
    """The parts of a practice variant whose answers would reveal one of the student's graded answers."""
    return _given_away(variant, _secrets(work), constant_parts(work.variant.version))


def _given_away(variant: Variant, secrets: list[Secret], constant: Collection[str]) -> set[str]:
    return {name for secret in secrets for name in given_away(variant, secret, constant)}


def _secrets(work: Work) -> list[Secret]:
    """The student's graded variants of this problem, each with the parts whose keys they do not know.

    They know a key once it is released, or once they have been told that their answer is right.
    """
    student, now = work.enrolment, timezone.now()
    theirs = Work.objects.filter(enrolment=student, item__in=_items_like(work))
    variants, known = [], []
    for each in theirs.select_related("item__assignment", "variant__version"):
        progress = load_progress(each, terms_for(each.item.assignment, student), now)
        variants.append(variant := load_variant_cached(each.variant))
        names = set(variant.parts) if progress.released.keys else set()
        if progress.released.verdicts:
            names.update(*(right_parts(mark.parts) for mark in progress.this_round))
        known += [(name, variant.answers.get(name)) for name in names]
    return [
        Secret(v, [name for name, key in v.answers.items() if (name, key) not in known]) for v in variants
    ]


def _items_like(work: Work) -> QuerySet[Item]:
    """The course's items that set this same problem, such as in homework and again in an exam."""
    version = work.variant.version
    same_problem = Q(version__problem=version.problem_id) | Q(version__source=version.source)
    return Item.objects.filter(same_problem, assignment__course=work.enrolment.course_id)


def _stock(work: Work) -> _Stock:
    item, items = work.item, _items_like(work)
    dealt = Work.objects.filter(item__in=items).values_list("variant__fingerprint", flat=True)
    answered = Submission.objects.filter(work=work).values_list("variant__fingerprint", flat=True)
    held, vetting = set(dealt), ensure_vetted(item.version)
    vetted = least_used_parameters(item, vetting.usable_count)
    return _Stock(
        own={*dealt.filter(enrolment=work.enrolment_id), *answered},
        held=held,
        unheld=[each for each in vetted if fingerprint(each) not in held],
        classmates=[each for each in vetted if fingerprint(each) in held],
        has_more=not vetting.report["complete"],
    )


def _candidates(work: Work, stock: _Stock) -> Iterator[Parameters]:
    """Variants to try, safest first. Those next in line for other students come near the end."""
    waiting = work.enrolment.course.enrolments.students().exclude(work__item=work.item).count()
    kept = waiting + len(stock.unheld) // 10
    yield from _shuffled(stock.unheld[kept:])
    if stock.has_more:
        vetted = set(map(fingerprint, stock.unheld))
        yield from (each for each in _unvetted(work) if fingerprint(each) not in vetted)
    yield from reversed(stock.unheld[:kept])
    yield from _shuffled(stock.classmates)


def _unvetted(work: Work) -> Iterator[Parameters]:
    space = parsed_problem(work.variant.version).space
    for _ in range(DRAWS_AT_MOST):
        try:
            values = space.draw(random.getrandbits(48))
        except ProblemError:
            continue
        yield {name: values[name] for name in space.names}


def _shuffled(variants: list[Parameters]) -> list[Parameters]:
    return random.sample(variants, len(variants))
