title: A plated outrigger
topic: moment-area
difficulty: easy
kind: beam
method: moment-area
units: kN, m
text: An outrigger carries a window cleaners' cradle. Flange plates stiffen it from A to B. Use the moment-area theorems to find how its tip moves.
in_terms_of: EI
vary: {a: 1 to 2 by 0.25, b: 1 to 2 by 0.25, P: 6 to 14 by 2, n: [1.5, 2]}
joints: {A: 0, B: a, C: a + b}
sections: {AB: {relative: n}}
supports: {A: fixed}
loads: [{at: C, down: P}]
ask: {slope: rotation C, tip: {find: deflection C y, points: 2}}
