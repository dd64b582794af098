title: One unknown rotation
topic: slope-deflection
difficulty: easy
kind: beam
method: slope-deflection
units: kN, m
text: A concrete beam is built into walls at both ends and rests on a column between them. Use slope-deflection to find the rotation over the column, and the end moments.
working: optional
in_terms_of: EI
vary: {a: 7 to 9 by 0.5, b: 4 to 6 by 0.5, w: 20 to 32 by 4, P: 20 to 40 by 10}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, B: roller, C: fixed}
loads: [{along: AB, down: w}, {along: BC, at: b/2, down: P}]
ask: {FEM: fixed-end moment BA, turn: rotation B, MAB: end moment AB, MBA: end moment BA}
