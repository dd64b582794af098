title: Trussed arch over a train shed
topic: arches
difficulty: hard
kind: truss
method: sections
units: kN, m
text: Two trusses lean on each other at the crown of a train shed. Find the thrust from the crown hinge, then the bars.
vary: {a: 4 to 6 by 0.5, h: 5 to 7 by 0.5, P: 30 to 60 by 10, Q: 10 to 25 by 5}
joints: {A: [0, 0], B: [0, h], C: [a, h - 1], D: [a, h + 1.5], E: [2*a, h + 2],
         F: [3*a, h + 1.5], G: [3*a, h - 1], H: [4*a, h], J: [4*a, 0]}
members: [AB, AC, BC, BD, CD, CE, DE, EF, EG, FG, FH, GH, GJ, HJ]
supports: {A: pin, J: pin}
loads: [{at: [D, E], down: P}, {at: F, down: Q}]
ask: {Ay: reaction A y, Ax: reaction A x, AC: force AC, BD: force BD}
