title: Sway of a signal mast
topic: deflections
difficulty: hard
kind: frame
method: virtual work
units: kip, ft
text: A traffic signal hangs from the arm of a steel mast in a steady wind. Count bending only, and find how its tip moves.
vary: {h: 16 to 22 by 2, a: 12 to 20 by 2, P: 0.3 to 0.6 by 0.1, w: 0.02 to 0.05 by 0.01, inertia: [200 in^4, 280 in^4, 360 in^4]}
joints: {A: [0, 0], B: [0, h], C: [a, h]}
members: [AB, BC]
sections: {all: {E: 29000 ksi, I: inertia}}
supports: {A: fixed}
loads: [{at: C, down: P}, {along: AB, right: w}]
ask: {drop: {find: deflection C y, unit: in}, sway: {find: deflection C x, unit: in}}
