"""The table of moment distribution: by hand, and from a generator that shares no code with the engine."""

import pytest

from grader.marking.marker import mark
from grader.marking.results import MISTAKES as TITLES
from grader.marking.results import Policy
from grader.problem.tables import key_rows
from tests.grader.describing import refusal, solve, variant_of
from tests.support.hand_distribution import MISTAKES, HandTable
from tests.support.solutions import check_solution

ASK = "moment distribution table"

# Fixed at A, on rollers at B and C. AB is 6 m with 20 kN/m, so its fixed-end moments are ∓60. BC is 3 m
# with 16 kN/m: ∓12, or −18 with C released. The stiffnesses at B are 4/6 and 3/3, so the factors are
# 0.4 and 0.6, and one balance of 42 gives −68.4, 43.2, −43.2 and 0.
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6, "C": 9},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"along": "AB", "down": 20}, {"along": "BC", "down": 16}],
    "ask": {"table": ASK},
}
OPENING = "DF|0|0.4|0.6|1; FEM|-60|60|-18|0;"
FINAL = "Final|-68.4|43.2|-43.2|0"
RIGHT = f"{OPENING} Step 1||-16.8|-25.2|; Step 2|-8.4|||; {FINAL}"

PORTAL = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"along": "BC", "down": 9}, {"at": "B", "right": 20}],
    "ask": {"table": ASK},
}


def marked(description, table, **others):
    return mark(variant_of(description), {"table": table, **others}).parts


def faults(part):
    return {
        (cell.row, cell.column): cell.mistake or cell.verdict
        for cell in part.cells
        if cell.verdict != "correct"
    }


def test_the_key():
    assert variant_of(BEAM).parts["table"].key_text == (
        "DF | 0 | 0.4 | 0.6 | 1; FEM | −60 | 60 | −18 | 0; Step 1 |  | −16.8 | −25.2 | ; "
        "Step 2 | −8.4 |  |  | ; Final | −68.4 | 43.2 | −43.2 | 0"
    )


@pytest.mark.parametrize(
    "table",
    [
        RIGHT,
        "DF||.4|.6|; FEM|-60|60|-18|; Step 1|-8.4|-16.8|-25.2|; Final|-68.4|43.2|-43.2|",
        "Positive: CCW; DF|0|.4|.6|1; FEM|60|-60|18|0; Bal||16.8|25.2|; CO|8.4|||; Σ|68.4|-43.2|43.2|0",
        # C released first, with a running total.
        "Joint\tA\tB\t\tC\nMember\tAB\tBA\tBC\tCB\nDF\t0\t2/5\t3/5\t1\nFEM\t-60\t60\t-12\t12\n"
        "Release C\t\t\t\t-12\nCarry over\t\t\t-6\t\nTotal\t-60\t60\t-18\t0\nDist.\t\t-16.8\t-25.2\t\n"
        "C.O.\t-8.4\t\t\t\nTotal\t-68.4\t43.2\t-43.2\t0\n",
        # 4EI/L throughout, in whole numbers where they will do, and ending on a balance.
        "DF 0 .33 .67 1\nFEM -60 60 -12 12\nBal - -16 -32 -12\nCO -8 - -6 -16\nBal - 2 4 16\nCO 1 - 8 2\n"
        "Bal - -2.7 -5.3 -2\nCO -1.3 - -1 -2.7\nBal - .3 .7 2.7\nCO .2 - 1.3 .3\nBal - -.4 -.9 -.3\n"
        "Sum -68.1 43.2 -43.2 0",
        "\t0.4\t0.6\t1\n-60\t60\t-18\t0\n\t-16.8\t-25.2\t\n-8.4\t\t\t\n-68.4\t43.2\t-43.2\t0",
    ],
)
def test_right_tables(table):
    part = marked(BEAM, table)["table"]
    assert (part.verdict, part.credit) == ("correct", 1), part.message


@pytest.mark.parametrize(
    ("table", "cell", "mistake"),
    [
        (f"{OPENING} Bal||-16.8|-25.2|; Final|-60|43.2|-43.2|0", ("Step 2", "AB"), "no carry-over"),
        (
            f"{OPENING} Bal|-8.4|-16.8|-25.2|-12.6; Final|-68.4|43.2|-43.2|-12.6",
            ("Step 1", "CB"),
            "carry-over to a pin",
        ),
        (f"{OPENING} Bal|8.4|16.8|25.2|; Final|-51.6|76.8|7.2|0", ("Step 1", "BA"), "balance sign"),
        (
            f"{OPENING} Bal|60|-16.8|-25.2|; CO|-8.4|30||; Final|-8.4|73.2|-43.2|0",
            ("Step 1", "AB"),
            "fixed end released",
        ),
        (f"{OPENING} Bal|-10.5|-21|-21|; Final|-70.5|39|-39|0", ("Step 1", "BA"), "balance"),
        (
            "DF|0|.333|.667|1; FEM|-60|60|-18|0; Bal|-7|-14|-28|; Final|-67|46|-46|0",
            ("Step 1", "CB"),
            "stiffness",
        ),
        (f"{OPENING} Final|-60|60|-18|0", ("Final", "BA"), "stopped too soon"),
        (f"{OPENING} {FINAL}", ("Step 1", "BA"), "stopped too soon"),
        (RIGHT.replace("-68.4", "-51.6"), ("Final", "AB"), "arithmetic"),
        (f"Positive|anticlockwise; {RIGHT}", ("FEM", "AB"), "sign"),
    ],
)
def test_each_mistake_is_named_at_its_cell(table, cell, mistake):
    part = marked(BEAM, table)["table"]
    assert part.mistake == mistake
    assert mistake in TITLES
    assert faults(part)[cell] == mistake
    assert 0 < part.credit < 1


def test_a_wrong_fixed_end_moment_is_followed_to_the_end_and_into_later_parts():
    # With ∓90 on AB, B is out by 72. Then Ay = 60 + (104.4 − 61.2)/6 = 67.2.
    asks = {"Ay": "reaction A y", "table": ASK, "MA": "end moment AB"}
    table = "DF|0|.4|.6|1; FEM|-90|90|-18|0; Bal|-14.4|-28.8|-43.2|; Final|-104.4|61.2|-61.2|0"
    parts = marked(BEAM | {"ask": asks}, table, MA="104.4 anticlockwise", Ay="67.2")
    assert faults(parts["table"]) == {
        **dict.fromkeys([("FEM", "AB"), ("FEM", "BA")], "fixed-end moment"),
        **dict.fromkeys([("Final", "AB"), ("Final", "BA"), ("Final", "BC")], "follow-through"),
    }
    # The factors, one of three fixed-end moments, the working, and half of the final moments.
    assert parts["table"].credit == pytest.approx(0.2 + 0.2 / 3 + 0.3 + 0.15)
    assert (parts["MA"].mistake, parts["Ay"].mistake) == ("follow-through", "follow-through")


def test_an_earlier_wrong_factor_is_followed_into_the_table():
    description = BEAM | {"ask": {"share": "distribution factor BA", "table": ASK}}
    table = "DF|0|.5|.5|1; FEM|-60|60|-18|0; Bal|-10.5|-21|-21|; Final|-70.5|39|-39|0"
    assert marked(description, table, share="0.5")["table"].mistake == "follow-through"
    assert marked(description, table, share="0.4")["table"].mistake != "follow-through"


def test_guesses_zeros_and_padding_earn_nothing():
    guesses = {"table": "DF||7|3|; FEM|55|31|77|5; Bal||13|19|; Final|17|23|29|31"}
    assert mark(variant_of(BEAM), guesses, Policy(slip_credit=0.5)).score == 0
    assert marked(BEAM, "DF|0|0|0|0; FEM|0|0|0|0; Bal|0|0|0|0; Final|0|0|0|0")["table"].credit == 0
    wrong = f"{OPENING} Bal|-10.5|-21|-21|;"
    padded = wrong + "Bal||0.001|0.001|;" * 20
    assert marked(BEAM, padded + FINAL)["table"].credit <= marked(BEAM, wrong + FINAL)["table"].credit


def test_too_many_steps_are_refused():
    part = marked(BEAM, OPENING + "Bal||1|1|;" * 61 + FINAL)["table"]
    assert (part.verdict, part.message) == ("unreadable", "A table may have at most 60 rows of working.")


def test_a_frame_that_sways_is_held():
    # Held, the frame is symmetric: B takes 12 with the stiffnesses 4 and 2, so M_BA = 8 and M_AB = 4.
    part = variant_of(PORTAL).parts["table"]
    assert part.label == "Moment-distribution table, with sway prevented"
    assert part.layout.instructions.startswith("Prevent sway by holding B sideways")
    assert key_rows(part.key)["Final"] == pytest.approx([4, 8, -8, 8, -8, -4])


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"method": "slope-deflection", "ask": {"table": ASK, "M": "end moment BA"}},
        {"method": "force", "ask": {"table": ASK, "Ay": "reaction A y"}},
        PORTAL,
        PORTAL | {"ask": {"table": ASK, "M": "end moment BA"}},
        {"hinges": ["B"]},
        {"supports": {"A": "pin", "B": "roller"}},
        {
            "supports": BEAM["supports"] | {"A": {"type": "pin", "turning": 9000}},
            "sections": {"all": {"EI": 20000}},
            "loads": [*BEAM["loads"], {"at": "B", "settles": "10 mm"}, {"at": "C", "clockwise": 15}],
        },
    ],
)
def test_the_key_and_the_worked_solution_are_marked_right(change):
    variant = variant_of(BEAM | change)
    assert mark(variant, {"table": variant.parts["table"].key_text}).parts["table"].verdict == "correct"
    check_solution(variant)


def test_refusals():
    truss = {
        "kind": "truss",
        "members": ["AB", "BC", "AC"],
        "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    }
    truss |= {"supports": {"A": "pin", "B": "roller"}, "loads": [{"at": "C", "right": 5}]}
    assert "virtual work table" in str(refusal(BEAM | truss))
    assert "no joint can turn" in str(refusal(BEAM | {"supports": dict.fromkeys("ABC", "fixed")}))
    assert "no member has an end moment" in str(refusal(PORTAL | {"loads": [{"at": "B", "right": 20}]}))


@pytest.mark.parametrize("seed", range(6))
def test_the_final_moments_are_those_of_the_matrix(seed):
    structure = HandTable(seed).structure
    key = variant_of(structure.description()).answers["table"]
    exact = solve(structure.description(**{end: f"end moment {end}" for end in key["columns"]}))
    assert key_rows(key)["Final"] == pytest.approx(list(exact.values()), abs=1e-6)


def test_tables_worked_by_hand_in_any_style_are_right():
    tables = [table for seed in range(40) if (table := HandTable(seed)).is_finished]
    assert len({(table.style.order, table.style.pins) for table in tables}) >= 15
    for table in tables:
        part = marked(table.structure.description(), table.text)["table"]
        assert part.verdict == "correct", (table.text, part.message)


@pytest.mark.parametrize("mistake", MISTAKES)
def test_one_seeded_mistake_is_found_and_named(mistake):
    tables = [table for seed in range(7) if (table := HandTable(seed, mistake)).text and table.is_mistaken]
    assert len(tables) >= 2
    for table in tables:
        part = marked(table.structure.description(), table.text)["table"]
        assert (part.verdict, part.mistake) == ("partial", MISTAKES[mistake]), table.text
        assert table.wrong_cell is None or table.wrong_cell in faults(part)


def test_answers_worked_from_a_right_table_are_right_even_where_a_small_moment_is_over_1_percent_out():
    """By slope-deflection M_AB is 32/3. A table that stops with under 1% of 128 left has 10.29."""
    variant = variant_of(
        {
            "kind": "beam",
            "joints": {"A": 0, "B": 4, "C": 12, "D": 18},
            "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"},
            "loads": [{"along": "AC", "down": 24}],
            "ask": {"M": "end moment AB", "t": "moment distribution table", "Ay": "reaction A y"},
        }
    )
    table = (
        "DF|0|.667|.333|.429|.571|0;FEM|-32|32|-128|128|0|0;Bal||64|32|-54.86|-73.14|;"
        "CO|32||-27.43|16||-36.57;Bal||18.29|9.14|-6.86|-9.14|;CO|9.14||-3.43|4.57||-4.57;"
        "Bal||2.29|1.14|-1.96|-2.61|;CO|1.14||-0.98|0.57||-1.31;Final|10.29|116.57|-117.55|85.47|-84.9|-42.45"
    )
    answers = {"t": table, "M": "10.29", "Ay": "48 - (10.29 + 116.57)/4"}
    assert mark(variant, answers).score == 1
    assert mark(variant, answers | {"M": "10"}).parts["M"].credit == 0
    assert mark(variant, answers | {"t": ""}).parts["M"].credit == 0
