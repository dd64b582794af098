title: Simple, compound or complex
topic: complex trusses
difficulty: medium
kind: truss
units: kN, m
text: Several bracings are proposed for a hexagonal hoist frame. Bars that cross are not joined. Name this type, and find the force in AB.
vary: {a: 2 to 3 by 0.25, h: 1.5 to 2.5 by 0.25, P: 10 to 30 by 5, brace: [BE, BF], other: [CF, CE]}
joints: {A: [0, 0], B: [0, h], C: [a, h + 2], D: [2*a, h], E: [2*a, 0], F: [a, 0.4]}
members: [AB, BC, CD, DE, EF, FA, AD, $brace, $other]
supports: {A: pin, E: roller}
loads: [{at: C, down: P}, {at: B, right: 6}]
ask: {type: truss type, AB: force AB}
