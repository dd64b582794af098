title: A girder under two columns
topic: moment-area
difficulty: medium
kind: beam
method: moment-area
units: kip, ft
text: A steel transfer girder carries two equal columns. Use the moment-area theorems, and the level tangent at midspan, to find its end slope and its greatest deflection.
vary: {a: 8 to 11 by 1, b: 4 to 6 by 1, P: 40 to 70 by 5, inertia: [2700 in^4, 3270 in^4, 3990 in^4]}
joints: {A: 0, B: a, C: a + b, D: a + 2*b, E: 2*a + 2*b}
sections: {all: {E: 29000 ksi, I: inertia}}
supports: {A: pin, E: roller}
loads: [{at: [B, D], down: P}]
ask: {slope: rotation A, mid: {find: deflection C y, unit: in, points: 2}}
