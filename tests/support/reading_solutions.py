"""Finding things in a worked solution."""

from grader.kinds.table import read_problem_file
from grader.writing.algebra import Expression
from grader.writing.steps import Finding, Simultaneous, Table, Worked, WrittenEquation
from tests.grader.describing import CASES, variant_of
from tests.support.solutions import check_solution


def worked_case(name):
    return check_solution(read_problem_file(CASES / f"{name}.yaml").variant(0))


def worked(problem, **asks):
    return check_solution(variant_of(problem | {"ask": asks}))


def blocks(solution, kind):
    return [block for step in solution.steps for block in step.blocks if isinstance(block, kind)]


def results(solution, symbol):
    """Each result with that symbol, in order: a number, or a function's coefficients."""
    values = (
        v
        for b in blocks(solution, WrittenEquation | Simultaneous | Finding)
        for v in b.finds
        if v.symbol == symbol
    )
    return [value.terms[0] if len(value.terms) == 1 else value.terms for value in values]


def column(solution, caption, index):
    table = next(table for table in blocks(solution, Table) if table.caption == caption)
    cells = (row[index] for row in table.rows)
    values = (cell.value if isinstance(cell, Worked) else cell for cell in cells)
    return [value.number if isinstance(value, Expression) else value for value in values]


def title_answering(solution, part):
    return next(step.title for step in solution.steps if any(answer.part == part for answer in step.answers))
