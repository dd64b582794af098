title: Drift of a stiff floor
topic: springs and rigid members
difficulty: hard
kind: frame
method: slope-deflection
units: kN, m
text: A rigid floor on a sloping site stands on two columns of different heights. Find how far it sways, and how the columns share the wind.
vary: {L: 6 to 8 by 1, h: 3 to 4 by 0.5, d: 0.5 to 1.5 by 0.5, P: 40 to 80 by 10, inertia: [60e6 mm^4, 90e6 mm^4]}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, -d]}
members: [AB, BC, CD]
sections: {AB: {E: 200 GPa, I: inertia}, CD: {E: 200 GPa, I: inertia}, BC: {rigid: true}}
supports: {A: fixed, D: fixed}
loads: [{at: B, right: P}]
ask: {sway: {find: deflection B x, unit: mm}, Ax: reaction A x, Dx: reaction D x, MAB: end moment AB}
