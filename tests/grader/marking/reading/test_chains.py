"""Working typed as a chain of equals signs: its steps must equal the value that is marked."""

from tests.grader.marking.spellings import CANTILEVER, OVERHANG, TRUSS, asked, assert_verdicts

SYMBOLS = """kind: beam, vary: {P: [9], L: [5], E: [2e8], I: [1e-4]}, joints: {A: 0, B: L},
  supports: {A: fixed}, sections: {all: {E: E, I: I}}, loads: [{at: B, down: P}]"""


def test_steps_before_a_number():
    assert_verdicts(
        asked(OVERHANG, "reaction A y", "Ay"),
        """Ay = 375/20 = 18.75 | 50*7.5/20 = 18.8 | Ay = 50 - 31.3 = 18.75 | Ay = 18750 lb = 18.75 kips
        Ay = 18750 = 18.75 k | Ay = 83.4 kN = 18.75 | ΣM = 0, so Ay = 18.75 | ΣM = 0 Ay = 18.75 | 1: 18.75
        ΣM = 0 = 20Ay - 375 → Ay = 18.75 | ΣM = 0: Ay = 375/20 = 18.75 | Ay = W - By = 18.75""",
        "Ay = 400/20 = 20 | Ay = 37.4/2 = 19",
        """50 = 18.75 | Ay = 50 = 18.75 | Ay = 375/10 = 18.75 | 25 = Ay = 18.75 | Ay = 0 = 18.75
        Ay = -18.75 = 18.75 | Ay = 18.75 kN = 18.75 kips | Ay = 25 = 375/20 = 18.75""",
    )
    assert_verdicts(
        asked(TRUSS, "force AB"),
        "F = -60/0.6 = 100 C | F = 100 C = -100 | F = -100 = 100 kN (C)",
        "",
        "F = -80 = 100 C | 80 C = -100 | F = 100 T = 100 C | F = 100 T = -100",
    )
    assert_verdicts(asked(TRUSS, "reaction A x"), "Ax = 60 - 60 = 0", "", "Ax = 60 = 0")


def test_letters_in_a_step_are_symbols_and_not_senses():
    floor = "kind: floor, girders: 8, beams: {span: 6, spacing: 2}, dead: 5, live: 0.5"
    assert_verdicts(
        asked(floor, "factored load"), "1.4D = 7 | U = 1.4 D = 1.4(5) = 7", "1.2D + 1.6L = 6.8", "1.2(5) = 7"
    )
    assert_verdicts(asked(TRUSS, "force AC"), "F = 0.8C = 80 | F = 80 T = 80")


def test_steps_before_a_count():
    assert_verdicts(
        asked(CANTILEVER, "degree"), "3 - 3 = 0 | n = r - 3 = 3 - 3 = 0", "", "1 = 0 | n = 4 - 3 = 0"
    )


def test_steps_before_a_function():
    assert_verdicts(
        asked(OVERHANG, "moment function in AB"),
        """M = 18.75x - 2x(x/2) = 18.75x - x^2 | M = x(18.8 - x) = 18.75x - x^2 | ΣM = 0 → M = 18.75x - x^2
        M = Ay*x - x^2 = 18.75x - x^2 | M = 18750x - 1000x^2 = 18.75x - x^2""",
        "",
        """M = x^2 = 18.75x - x^2 | M = 0 = 18.75x - x^2 | M = x = 18.75x - x^2
        M = x^2 kip-ft = 18.75x - x^2 | M = x^2 - 18.75x = 18.75x - x^2""",
    )


def test_steps_before_an_answer_in_symbols():
    assert_verdicts(
        asked(SYMBOLS, "{find: moment in AB at A, symbols: [P, L]}"),
        "M = -2PL/2 = -PL | M = -PL = PL hogging | M = -45 = -PL",
        "",
        "M = -PL/2 = -PL | M = 0 = -PL | M = P = -PL",
    )


def test_the_dimensions_settle_how_far_a_division_reaches():
    assert_verdicts(
        asked(SYMBOLS, "{find: deflection B y, symbols: [P, L, E, I]}"),
        """-1/EI (PL^3/3) | -1/EI[PL^3/2 - PL^3/6] | -P/3EI (L^3) | -PL^3/3(EI) | -PL^3/E(3I)
        1/EI (PL^3/3) down | -PL^3/3 EI | d = -1/EI (PL^3/3) = -PL^3/3EI""",
        "-1/EI (PL^3/8)",
        "-PL^3/EI (1/3) | -1/EI (PL^2/3)",
    )


def test_a_power_of_ten_that_was_flattened_in_pasting_is_sent_back():
    assert_verdicts(
        asked(OVERHANG, "reaction A y", "Ay"),
        "187.5(10^-1) | 3(10-4) + 0.75 | 2*10-1.25 | 2.5*10-6.25 | 2.5*10-5*1.25 | 2.175*10 - 3",
        "5(10-3) | 2*10-3",
        """187.5(10-1) | 187.5*10-1 | Ay = 187.5 (10−1) kips | 187.5(10)-1 up | 187.5 × 10 -1
        0.1875(102)""",
    )
