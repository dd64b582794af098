title: Deflection of a walkway truss
topic: deflections
difficulty: medium
kind: truss
method: virtual work
units: kip, ft
text: A steel truss carries a walkway between two mills. Use virtual work to find how far joint B moves down.
vary: {a: 10 to 14 by 1, h: 7 to 10 by 1, P: 8 to 16 by 2, area: 2 in^2 to 3.5 in^2 by 0.5 in^2}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], E: [a, h], F: [2*a, h]}
members: [AB, BC, CD, AE, EF, FD, BE, CF, BF]
sections: {all: {E: 29000 ksi, A: area}}
supports: {A: pin, D: roller}
loads: [{at: [B, C], down: P}]
ask: {EF: force EF, drop: {find: deflection B y, unit: in, points: 3}}
