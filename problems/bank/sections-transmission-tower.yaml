title: Tapered tower in the wind
topic: method of sections
difficulty: medium
kind: truss
method: sections
units: kN, m
text: Wind and a conductor pull on one face of a tapered tower. Cut the lowest panel, and work with the part above the cut.
vary: {a: 4 to 6 by 0.5, h: 3 to 4.5 by 0.5, W: 4 to 10 by 2, P: 12 to 24 by 4}
joints: {A: [0, 0], B: [a, 0], C: [0.5, h], D: [a - 0.5, h], E: [1, 2*h], F: [a - 1, 2*h], G: [a/2, 2*h + 2.5]}
members: [AC, BD, AD, CD, CE, DF, CF, EF, EG, FG]
supports: {A: pin, B: pin}
loads: [{at: [C, E], right: W}, {at: G, right: P, down: 10}]
ask: {AC: force AC, BD: force BD, AD: force AD}
