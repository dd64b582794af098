title: Cambering a truss
topic: virtual work
difficulty: hard
kind: truss
method: virtual work
units: kN, m
text: The top chord of a pipe bridge is made too long on purpose, to lift the bridge before the pipe is filled. Fill in the table, and find where C ends up under the full load.
vary: {a: 4 to 6 by 0.5, h: 2 to 3 by 0.5, P: 30 to 50 by 5, e: 16 mm to 24 mm by 2 mm}
joints: {A: [0, 0], B: [a/2, h], C: [a, 0], D: [1.5*a, h], E: [2*a, 0]}
members: [AB, BC, CD, DE, AC, CE, BD]
sections: {all: {E: 200 GPa, A: 800 mm^2}}
supports: {A: pin, E: roller}
loads: [{at: C, down: P}, {in: BD, too_long: e}]
ask: {table: {find: virtual work table for deflection C y, points: 4}, rise: {find: deflection C y, unit: mm}}
