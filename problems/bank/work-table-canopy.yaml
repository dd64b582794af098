title: A table for a canopy truss
topic: virtual work
difficulty: medium
kind: truss
method: virtual work
units: kN, m
text: A cantilevered truss holds up the canopy of a loading bay. Fill in the table of virtual work, and find how far the tip moves.
in_terms_of: EA
vary: {a: 2 to 3 by 0.25, h: 1.5 to 2.25 by 0.25, P: 8 to 16 by 2, Q: 12 to 24 by 4}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h], E: [0, h]}
members: [AB, BC, CD, DE, BD, BE]
supports: {A: pin, E: pin}
loads: [{at: C, down: P}, {at: B, down: Q}]
ask: {table: {find: virtual work table for deflection C y, points: 4}, tip: deflection C y}
