title: Wind on the wall of a shed
topic: slope-deflection with sway
difficulty: medium
kind: frame
method: slope-deflection
units: kN, m
text: Wind presses on the cladding of a shed whose portal stands on two pins. Use the modified equation for the columns, and find the sway and the moments at both knees.
working: optional
in_terms_of: EI
vary: {L: 8 to 12 by 1, h: 4 to 6 by 0.5, w: 3 to 7 by 1, n: [1.5, 2]}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
sections: {BC: {relative: n}}
supports: {A: pin, D: pin}
loads: [{along: AB, right: w}]
ask: {sway: deflection B x, MBC: end moment BC, MCB: end moment CB}
