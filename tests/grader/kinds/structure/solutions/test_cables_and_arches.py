from math import asinh, sqrt

from pytest import approx

from tests.support.reading_solutions import results, title_answering, worked, worked_case

ARCH = {
    "kind": "arch",
    "shape": "parabola",
    "joints": {"A": [0, 0], "B": [8, 4], "C": [16, 0]},
    "supports": {"A": "pin", "C": "pin"},
}


def test_a_cable_takes_its_thrust_from_the_joint_of_known_height():
    # 2H - 5.5 Ay + 22.5 = 0 and 4H - 4 Ay + 6 = 0.
    solution = worked_case("cable-point-loads")
    assert results(solution, "H") + results(solution, "A_{y}") == approx([57 / 14, 39 / 7])


def test_a_uniform_cable_has_the_textbook_thrust_and_length():
    cable = {
        "kind": "cable",
        "joints": {"A": [0, 5], "B": [40, 5]},
        "lowest": 0,
        "loads": [{"along": "AB", "down": 2}],
    }
    solution = worked(cable, s="length", x="position of lowest point")
    assert results(solution, "H") == approx([2 * 40**2 / (8 * 5)])
    assert results(solution, "s") == approx([20 * sqrt(1.25) + 40 * asinh(0.5)])
    assert title_answering(solution, "x") == "The lowest point and the thrust"


def test_a_funicular_arch_has_the_shape_of_the_moment_diagram():
    assert results(worked_case("arch-funicular"), "y_{D}") == approx([4.5 * 90 / 120])


def test_a_tie_carries_the_thrust():
    tied = ARCH | {
        "supports": {"A": "pin", "C": "roller"},
        "bars": ["AC"],
        "loads": [{"along": "AC", "down": 3}],
    }
    solution = worked(tied, H="thrust", M="moment in AC at 5")
    assert results(solution, "F_{AC}") == approx([3 * 16**2 / (8 * 4)])
    assert results(solution, "M") + results(solution, "V") == [0, 0]


def test_a_circle_is_fitted_through_the_three_hinges():
    solution = worked(ARCH | {"shape": "circle", "loads": [{"at": "B", "down": 10}]}, M="moment in AC at 2")
    assert results(solution, "r") + results(solution, "y") == approx([10, 2])
    assert results(solution, "M") == approx([5 * 2 - 10 * 2])


def test_a_load_on_half_an_arch_gives_its_greatest_moment_at_the_quarter_point():
    half = ARCH | {"loads": [{"along": "AB", "down": 4}]}
    solution = worked(half, M="max moment", x="position of max moment in AC", f="moment function in AB")
    assert results(solution, "M") == approx([4 * 16**2 / 64])
    assert results(solution, "d") == approx([4])
    assert results(solution, "M(x)") == [approx((0, 8, -1))]


def test_the_pins_of_a_tied_arch_pull_its_tie_outward():
    # With 12 at the crown, the tie carries PL/4h = 12.
    tied = ARCH | {
        "supports": {"A": "pin", "C": "roller"},
        "bars": ["AC"],
        "loads": [{"at": "B", "down": 12}],
    }
    solution = worked(tied, left="force on AC at A x", right="force on AC at C x")
    assert [solution.answers[name].result for name in ("left", "right")] == approx([-12, 12])
