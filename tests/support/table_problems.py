"""Two problems that ask for tables, with right answers that were worked by hand."""

# By = 21 and Ay = 9, so BC = −35, AB = 28 and AC = −15. With EA = 100 000 kN, C drops by 3.577 mm.
TRUSS = """
kind: truss
joints: {A: [0, 0], B: [8, 0], C: [4, 3]}
members: [AB, AC, BC]
supports: {A: pin, B: roller}
loads: [{at: C, down: 30}, {at: C, right: 16}]
sections: {all: {E: 200 GPa, A: 500 mm^2}}
ask:
  work: virtual work table for deflection C y
  drop: {find: deflection C y, unit: mm}
"""
WORK = (
    "AB | 8 | 28 | 0.667 | 149.3; AC | 5 | -15 | -0.833 | 62.5; "
    "BC | 5 | -35 | -0.833 | 145.8; Sum |  |  |  | 357.7"
)

# The stiffnesses at B are 4/6 and 3/3, and B is out of balance by 60 − 18 = 42.
BEAM = """
kind: beam
joints: {A: 0, B: 6, C: 9}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AB, down: 20}, {along: BC, down: 16}]
ask:
  moments: moment distribution table
"""
MOMENTS = (
    "DF | 0 | 0.4 | 0.6 | 1; FEM | -60 | 60 | -18 | 0; Step 1 |  | -16.8 | -25.2 | ; "
    "Step 2 | -8.4 |  |  | ; Final | -68.4 | 43.2 | -43.2 | 0"
)
