title: Three spans of a viaduct
topic: moment distribution
difficulty: medium
kind: beam
method: moment distribution
units: kN, m
text: A viaduct girder is built into its abutment at A, and is deeper in its main span, where a heavy axle stands. Distribute the moments, and draw the moment diagram.
vary: {a: 10 to 14 by 1, b: 16 to 20 by 2, w: 20 to 32 by 4, P: 120 to 200 by 20}
joints: {A: 0, B: a, C: a + b, D: 2*a + b}
sections: {BC: {relative: 2}}
supports: {A: fixed, B: roller, C: roller, D: roller}
loads: [{along: AD, down: w}, {along: BC, at: b/2, down: P}]
ask: {table: {find: moment distribution table, points: 4}, M: {find: moment diagram in AD, points: 2}}
