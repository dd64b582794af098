title: Load and settlement together
topic: settlement and temperature
difficulty: hard
kind: beam
method: slope-deflection
units: kip, ft
text: A steel girder is built in at A. The footing under its end column C has settled. Use slope-deflection to find the end moments under the floor load and the settlement together.
working: optional
vary: {a: 24 to 30 by 2, b: 20 to 26 by 2, w: 2 to 3.5 by 0.5, s: 0.25 in to 0.75 in by 0.25 in, inertia: [800 in^4, 1140 in^4]}
joints: {A: 0, B: a, C: a + b}
sections: {all: {E: 29000 ksi, I: inertia}}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AC, down: w}, {at: C, settles: s}]
ask: {chord: chord rotation BC, MAB: end moment AB, MBA: end moment BA}
