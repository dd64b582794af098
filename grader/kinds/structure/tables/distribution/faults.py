"""What can be wrong with a cell, and what the student is told. No hint gives a value."""

from grader.marking.results import FOLLOW_THROUGH, Diagnosis
from grader.marking.tables.asked import Reminder

FACTOR = Reminder(
    "distribution factor",
    "A factor is the member's stiffness, 4EI/L or 3EI/L, divided by the total stiffness at the joint.",
)
FACTOR_AT_A_FIXED_END = Diagnosis(
    "fixed end released", "A fixed support is never released, so it shares out nothing."
)
FACTOR_OF_AN_OVERHANG = Diagnosis(
    "distribution factor", "An overhang has no stiffness, since its tip is free."
)
OTHER_CONVENTION = Diagnosis(
    "sign", "Your moments are positive the other way from the one stated above the table. Change that choice."
)
FIXED_END = Reminder(
    "fixed-end moment", "Check the formula for each load, with the way that each end is held."
)
FIXED_END_SIGN = Diagnosis(
    "fixed-end moment", "Check the sign: which way does the moment turn this end of the member?"
)

BALANCE = Reminder(
    "balance", "A balancing moment is the joint's unbalanced moment times the factor, reversed."
)
BALANCE_SIGN = Diagnosis("balance sign", "A balancing moment has the opposite sign to the unbalanced moment.")
SHARES = Diagnosis("balance", "The joint is balanced, but not in the shares that your factors give.")
COUPLE = Diagnosis(
    "balance", "The end moments at this joint must add up to the couple that is applied to it."
)
FIXED_END_BALANCED = Diagnosis(
    "fixed end released", "A fixed end is not balanced: its support takes the moment."
)

CARRIED = Reminder("carry-over", "A carry-over is half of the balancing moment at the member's other end.")
CARRIED_SIGN = Diagnosis(
    "carry-over", "A carry-over has the same sign as the balancing moment that it comes from."
)
CARRIED_WHOLE = Diagnosis("carry-over", "Only half of a balancing moment is carried over.")
NOTHING_TO_CARRY = Reminder(
    "balance", "This is neither a share of the joint's unbalanced moment nor a carry-over that is due here."
)
CARRIED_TO_A_PIN = Diagnosis(
    "carry-over to a pin",
    "Your factors use 3EI/L for this member, so nothing is carried over to its pinned end.",
)
NOT_CARRIED = Diagnosis(
    "no carry-over", "A carry-over is missing. Half of each balancing moment goes to the member's other end."
)
NOT_CARRIED_TO_A_PIN = Diagnosis(
    "stiffness",
    "Your factors use 4EI/L for this member, so its pinned end takes a carry-over and is balanced again. "
    "To leave that out, use 3EI/L.",
)
NET_CHANGE = Reminder("balance", "This is not the balancing moment at this end plus the carry-over to it.")

ADDING = Reminder("arithmetic", "This is not the sum of your column, from the fixed-end moment down.")
TOO_SOON = Reminder("stopped too soon", "Too much is still unbalanced, or not carried over. Add more steps.")
TOO_ROUGH = Diagnosis("rounding", "Rounding has built up. Keep one more figure in your working.")
FOLLOWS = Diagnosis(
    FOLLOW_THROUGH, "This is the sum of your column, but there is a mistake earlier in the table."
)
