title: Correcting a portal for sway
topic: moment distribution
difficulty: hard
kind: frame
method: moment distribution
units: kN, m
text: A crane runway frame stands on pins, with a hoist off centre on its beam. Distribute the moments with sway prevented. Then correct for sway, and find the true moments at the knees.
vary: {L: 8 to 11 by 1, a: 2 to 3 by 0.5, h: 4 to 6 by 0.5, P: 60 to 120 by 20}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
sections: {BC: {relative: 2}}
supports: {A: pin, D: pin}
loads: [{along: BC, at: a, down: P}]
ask: {table: {find: moment distribution table, points: 3}, MBA: end moment BA, MCD: end moment CD}
