title: Water tower braced with rods
topic: cross-bracing
difficulty: easy
kind: truss
method: tension diagonals
units: kN, m
text: The diagonals of this tank stand are slender rods, which go slack rather than carry compression. Find the forces in its lower storey.
vary: {a: 3 to 4.5 by 0.5, h: 3 to 4.5 by 0.5, W: 12 to 24 by 4, Q: 4 to 10 by 2}
joints: {A: [0, 0], B: [a, 0], C: [0, h], D: [a, h], E: [0, 2*h], F: [a, 2*h]}
members: [AB, AC, BD, CD, CE, DF, EF, AD, BC, CF, DE]
supports: {A: pin, B: roller}
loads: [{at: E, right: W}, {at: C, right: Q}]
ask: {AD: force AD, BD: force BD, AC: force AC}
