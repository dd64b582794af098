title: A frame that cannot sway
topic: slope-deflection
difficulty: easy
kind: frame
method: slope-deflection
units: kN, m
text: A roof beam runs from a corner column to a stair core, which stops the frame from swaying. Use slope-deflection to find the moments at the ends of both members.
working: optional
in_terms_of: EI
vary: {L: 6 to 9 by 0.5, h: 3 to 4.5 by 0.5, w: 12 to 24 by 3, n: [1.5, 2]}
joints: {A: [0, 0], B: [0, h], C: [L, h]}
members: [AB, BC]
sections: {BC: {relative: n}}
supports: {A: fixed, C: fixed}
loads: [{along: BC, down: w}]
ask: {turn: rotation B, MAB: end moment AB, MBC: end moment BC, MCB: end moment CB}
