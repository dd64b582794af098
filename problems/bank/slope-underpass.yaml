title: Two joints of an underpass
topic: slope-deflection
difficulty: hard
kind: frame
method: slope-deflection
units: kN, m
text: The deck of an underpass is pinned to its abutment at E, so it cannot sway. Traffic stands on the main span. Find the rotations of B and C, and the moments at the ends of that span.
working: optional
in_terms_of: EI
vary: {a: 9 to 12 by 1, b: 5 to 7 by 1, h: 4.5 to 6 by 0.5, w: 30 to 50 by 5}
joints: {A: [0, 0], B: [0, h], C: [a, h], D: [a, 0], E: [a + b, h]}
members: [AB, BC, CD, CE]
sections: {BE: {relative: 2}}
supports: {A: fixed, D: pin, E: pin}
loads: [{along: BC, down: w}]
ask: {turnB: rotation B, turnC: rotation C, MBC: end moment BC, MCB: end moment CB}
