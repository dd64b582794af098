title: Idle bars in a grandstand canopy
topic: zero-force members
difficulty: hard
kind: truss
method: joints
units: kN, m
text: A floodlight and a loudspeaker hang from a grandstand canopy. Find the bars that carry nothing, and the force in the top tie.
vary: {a: 2 to 3 by 0.25, h: 2.4 to 3.6 by 0.4, P: 4 to 10 by 2, Q: 2 to 5 by 1, place: [B, C, D, H]}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], E: [4*a, 0], F: [3*a, h/4], G: [2*a, h/2], H: [a, 3*h/4], J: [0, h]}
members: [AB, BC, CD, DE, EF, FG, GH, HJ, DF, CG, BH, CF, BG, AH]
supports: {A: pin, J: pin}
loads: [{at: E, down: P}, {at: $place, down: Q}]
ask: {idle: zero-force members, HJ: force HJ}
