title: Three freedoms in a roof truss
topic: stiffness method
difficulty: hard
kind: truss
method: stiffness
units: kN, m
text: A light roof truss carries a water tank at its ridge. Assemble the stiffness matrix for its three free freedoms, and solve for the movements of the ridge and the roller.
in_terms_of: EA
vary: {a: 3 to 5 by 0.25, h: 2.5 to 4 by 0.5, P: 20 to 50 by 5}
joints: {A: [0, 0], B: [a, h], C: [2*a, 0]}
members: [AB, BC, AC]
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask: {K: {find: stiffness matrix, points: 3}, drop: deflection B y, slide: deflection C x}
