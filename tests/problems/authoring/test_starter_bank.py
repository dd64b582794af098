from collections import Counter
from functools import cache
from statistics import median

import pytest

from grader.drawing.figures import draw
from grader.kinds.table import read_problem_file
from grader.marking.marker import mark
from grader.vetting import vet
from problems.starter import COURSES, TOPICS, course_plans, starter_files
from tests.support.solutions import check_solution

NAMES = list(starter_files())
LEVELS = ("easy", "medium", "hard")


@cache
def problem(name):
    return read_problem_file(starter_files()[name])


@cache
def example(name):
    return problem(name).variant(1)


def topic_counts():
    return Counter(problem(name).topic for name in NAMES)


def test_the_bank_covers_the_syllabus():
    counts = topic_counts()
    assert len(NAMES) >= 170
    assert set(counts) == set(TOPICS)
    core = "classification", "method of joints", "method of sections", "influence lines"
    assert all(counts[topic] >= 5 for topic in (*core, "portal method", "cantilever method"))


def test_the_bank_is_varied_and_its_files_are_short():
    problems = [problem(name) for name in NAMES]
    assert len({each.title for each in problems}) == len(NAMES)
    assert all(Counter(each.difficulty for each in problems)[level] >= 20 for level in LEVELS)
    assert sum(each.units.is_us for each in problems) >= len(NAMES) / 4
    assert median(len(each.source.splitlines()) for each in problems) <= 25
    kinds = {part.kind for name in NAMES for part in example(name).parts.values()}
    assert kinds == {
        "number",
        "count",
        "choice",
        "members",
        "function",
        "diagram",
        "symbolic",
        "free body",
        "table",
    }


@pytest.mark.parametrize("name", NAMES)
def test_a_problem_has_200_usable_variants_and_no_warning(name):
    report = vet(problem(name), limit=200)
    assert (len(report.usable), report.warnings) == (200, [])


@pytest.mark.parametrize("name", NAMES)
def test_a_problem_is_drawn_explained_and_marked(name):
    variant = example(name)
    assert len(variant.text.split()) >= 10
    assert problem(name).difficulty in LEVELS
    assert problem(name).kind == "formula" or draw(variant).description
    assert not check_solution(variant).detours
    typed = {key: part.key_text for key, part in variant.parts.items() if part.kind != "diagram"}
    marks = mark(variant, typed).parts
    assert {marks[key].verdict for key in typed} == {"correct"}


def test_a_wider_tolerance_says_why():
    wider = [name for name in NAMES if "tolerance" in problem(name).source]
    assert [name for name in wider if "# 1% cannot be fair" not in problem(name).source] == []


@pytest.mark.parametrize("course", COURSES)
def test_a_course_has_14_weeks_that_each_begin_with_the_easiest(course):
    weeks = course_plans()[course].weeks
    assigned = [name for week in weeks for name in week.problems]
    assert [week.number for week in weeks] == list(range(1, 15))
    assert len(set(assigned)) == len(assigned)
    for week in weeks:
        levels = [LEVELS.index(problem(name).difficulty) for name in week.problems]
        assert len(levels) >= 4
        assert levels == sorted(levels), week.title


def test_the_courses_touch_every_topic():
    weeks = [week for plan in course_plans().values() for week in plan.weeks]
    assert {problem(name).topic for week in weeks for name in week.problems} == set(TOPICS)
