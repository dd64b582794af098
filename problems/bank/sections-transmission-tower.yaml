title: Tapered tower in the wind
topic: method of sections
difficulty: medium
kind: truss
method: sections
units: kN, m
text: Wind and a conductor pull on one face of a tapered tower. Cut the lowest panel, and work with the part above the cut.
vary: {a: 7 to 9 by 0.5, h: 3.5 to 5 by 0.5, W: 4 to 10 by 2, P: 12 to 24 by 4}
joints: {A: [0, 0], B: [a, 0], C: [1, h], D: [a - 1, h], E: [2, 2*h], F: [a - 2, 2*h], G: [a/2, 2*h + 3]}
members: [AC, BD, AD, CD, CE, DF, CF, EF, EG, FG]
supports: {A: pin, B: pin}
loads: [{at: [C, E], right: W}, {at: G, right: P, down: 10}]
ask: {AC: force AC, BD: force BD, AD: force AD}
