"""Working for the 3-4-5 truss in `desk.FIXED`: 8 m from A to B, with 74 kN at C, 3 m above midspan."""

ABOUT_B = "ΣM about B = 0: 74(4) - 8 Ay = 0"
REACTION = f"whole\n{ABOUT_B}\nAy = 37 kN"
WRONG_ARM = "whole\nΣM about B = 0: 74(3) - 8 Ay = 0"
WHOLE_ROUTE = f"""{REACTION}
joint A
ΣFy = 0: 37 + AC (3/5) = 0
AC = 61.7 kN (C)
ΣFx = 0: AB - 61.7(4/5) = 0
AB = 49.3 kN (T)"""
