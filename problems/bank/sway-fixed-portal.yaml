title: Drift of a fixed portal
topic: slope-deflection with sway
difficulty: medium
kind: frame
method: slope-deflection
units: kN, m
text: Wind acts at the eaves of a steel portal with fixed bases. Use slope-deflection to find its drift and the moments in the windward column.
working: optional
vary: {L: 7 to 10 by 1, h: 4 to 5 by 0.5, P: 25 to 50 by 5, inertia: [160e6 mm^4, 210e6 mm^4, 290e6 mm^4]}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
sections: {all: {E: 200 GPa, I: 110e6 mm^4}, BC: {I: inertia}}
supports: {A: fixed, D: fixed}
loads: [{at: B, right: P}]
ask: {drift: {find: deflection B x, unit: mm}, turn: rotation B, MAB: end moment AB, MBA: end moment BA}
