title: Drift of a redundant braced bay
topic: deflections
difficulty: hard
kind: truss
method: virtual work
units: kN, m
text: Both diagonals of this braced bay can carry compression, so it has one redundant. Find the force in AC, then the drift.
vary: {a: 4 to 6 by 0.5, h: 3 to 4.5 by 0.5, W: 60 to 140 by 20, area: 1000 mm^2 to 2000 mm^2 by 500 mm^2}
joints: {A: [0, 0], B: [a, 0], C: [a, h], D: [0, h]}
members: [AB, BC, CD, DA, AC, BD]
sections: {all: {E: 200 GPa, A: area}}
supports: {A: pin, B: roller}
loads: [{at: D, right: W}]
ask: {AC: force AC, drift: {find: deflection D x, unit: mm}}
