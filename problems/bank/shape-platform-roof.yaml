title: Contraflexure in a platform roof
topic: deflected shapes
difficulty: medium
kind: beam
units: kN, m
text: A roof beam over a station platform overhangs one of its columns. Find the point of contraflexure between the columns, and sketch the deflected shape.
working: optional
vary: {L: 7 to 10 by 0.5, a: 2 to 3 by 0.25, w: 5 to 9 by 1, P: 4 to 10 by 2}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{along: AC, down: w}, {at: C, down: P}]
ask: {Ay: reaction A y, x: position of zero moment in AB, shape: {find: deflected shape, points: 2}}
