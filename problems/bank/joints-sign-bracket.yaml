title: Bracket for a hanging sign
topic: method of joints
difficulty: easy
kind: truss
method: joints
units: lb, ft
text: A shop sign hangs from two joints of a wall bracket. Start at the tip, and use the method of joints.
vary: {a: 2 to 4 by 0.5, h: 2 to 3.5 by 0.5, P: 100 to 250 by 25, Q: 150 to 300 by 50}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, h], E: [0, h]}
members: [AB, BC, CD, BD, DE, BE]
supports: {A: pin, E: pin}
loads: [{at: C, down: P}, {at: B, down: Q}]
ask: {CD: force CD, BC: force BC, BD: force BD, BE: force BE}
