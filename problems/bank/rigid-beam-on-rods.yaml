title: A rigid beam on two rods
topic: springs and rigid members
difficulty: easy
kind: frame
method: force
units: kN, m
text: A deep beam, stiff enough to count as rigid, is pinned to a wall and hangs from two equal steel rods. Find the force in each rod, and how far the tip drops.
vary: {a: 1.5 to 2.5 by 0.5, c: 0.5 to 1.5 by 0.5, h: 2 to 3 by 0.5, P: 20 to 40 by 5, area: [310 mm^2, 490 mm^2]}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [2*a + c, 0], E: [a, h], F: [2*a, h]}
members: [AB, BC, CD]
bars: [BE, CF]
sections: {AD: {rigid: true}, BE: {E: 200 GPa, A: area}, CF: {E: 200 GPa, A: area}}
supports: {A: pin, E: pin, F: pin}
loads: [{at: D, down: P}]
redundants: [force BE]
ask: {BE: force BE, CF: force CF, tip: {find: deflection D y, unit: mm}}
