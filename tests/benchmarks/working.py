"""Marking shown working: `python -m tests.benchmarks.working`.

Each working is marked on a variant that has not been marked before. The ratio is to marking the same
problem's answers, with one of them wrong, in the same run. The figures are medians.
"""

import json
import statistics
import time

from grader.kinds.table import read_problem
from grader.marking.marker import mark
from grader.marking.working.marker import check_as_typed, mark_working

ROUNDS = 101
TRUSS = {
    "kind": "truss",
    "joints": {name: [4 * i, 0] for i, name in enumerate("ABCDE")}
    | {name: [4 * i, 3] for i, name in enumerate("FGH", 1)},
    "members": ["AB", "BC", "CD", "DE", "AF", "FG", "GH", "HE", "BF", "CG", "DH", "FC", "CH"],
    "supports": {"A": "pin", "E": "roller"},
    "loads": [{"at": joint, "down": 30} for joint in "BCD"],
    "ask": {name: f"force {name}" for name in ("FC", "FG", "CD", "CH")},
}
WORKING = """whole
ΣM about A = 0: 16 Ey - 30(4) - 30(8) - 30(12) = 0
Ey = 45 kN
ΣFy = 0: Ay + 45 - 30 - 30 - 30 = 0
Ay = 45 kN
ΣFx = 0: Ax = 0
joint A
ΣFy = 0: Ay + F_AF sin 36.87° = 0
F_AF = 75 kN (C)
ΣFx = 0: F_AB - 75(4/5) = 0
F_AB = 60 kN (T)
joint B
ΣFy = 0: F_BF - 30 = 0
F_BF = 30 kN (T)
ΣFx = 0: F_BC - F_AB = 0
F_BC = 60 kN (T)
joint F
ΣFy = 0: 75(3/5) - 30 - F_FC(3/5) = 0
F_FC = 25 kN (T)
ΣFx = 0: F_FG + 75(4/5) + 25(4/5) = 0
F_FG = 80 kN (C)
joint G
ΣFy = 0: F_CG = 0
section CD, CH, GH; side E
ΣM about C = 0: 45(8) - 30(4) + 3 F_GH = 0
F_GH = 80 kN (C)
ΣM about H = 0: 45(4) - 3 F_CD = 0
F_CD = 60 kN (T)
ΣFy = 0: 45 - 30 - F_CH(3/5) = 0
F_CH = 25 kN (T)"""
WITH_MISTAKES = (
    WORKING.replace("F_AB = 60", "F_AB = 66")
    .replace("F_BC = 60", "F_BC = 66")
    .replace("45(8) - 30(4)", "45(8) + 30(4)")
    .replace("F_GH = 80", "F_GH = 160")
)
UNFINISHED = WORKING.replace("ΣM about H = 0: 45(4) - 3 F_CD = 0", "ΣFx = 0: 80 - 60 - 20 = 0").replace(
    "ΣFy = 0: 45 - 30 - F_CH(3/5) = 0", "F_DH = 30"
)


def seconds(problem, work):
    variant = problem.variant(0)
    start = time.perf_counter()
    work(variant)
    return time.perf_counter() - start


def main():
    problem = read_problem(json.dumps(TRUSS))
    answers = {"FC": "25", "FG": "-80", "CD": "60", "CH": "31"}
    print(
        "| 30 lines on a 13-bar truss | time | as long as marking its answers | target |\n|---|---|---|---|"
    )
    for name, marker, working, wrong in (
        ("all correct", mark_working, WORKING, 0),
        ("with two mistakes", mark_working, WITH_MISTAKES, 2),
        ("with two bare answers, so that routes are planned", mark_working, UNFINISHED, 0),
        ("with two mistakes, judged as typed", check_as_typed, WITH_MISTAKES, 2),
    ):
        lines = marker(problem.variant(0), working).lines
        assert (len(lines), sum(line.verdict == "wrong" for line in lines)) == (30, wrong)
        rounds = [
            (
                seconds(problem, lambda variant: marker(variant, working)),  # noqa: B023
                seconds(problem, lambda variant: mark(variant, answers)),
            )
            for _ in range(ROUNDS)
        ]
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        print(f"| {name} | {ours * 1e3:.1f} ms | {ours / theirs:.2g} times | at most 15 ms |")


if __name__ == "__main__":
    main()
