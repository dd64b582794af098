title: One floor of a braced building
topic: moment distribution
difficulty: hard
kind: frame
method: moment distribution
units: kip, ft
text: One floor of a braced building is analysed with its columns fixed at the floor below, and its beam built into the core at A. Distribute the moments.
vary: {a: 18 to 24 by 2, b: 26 to 32 by 2, h: 11 to 14 by 1, w: 2 to 3.5 by 0.5}
joints: {A: [0, h], B: [a, h], C: [a + b, h], D: [a, 0], E: [a + b, 0]}
members: [AB, BC, BD, CE]
sections: {AC: {relative: 3}}
supports: {A: fixed, D: fixed, E: fixed}
loads: [{along: AC, down: w}]
ask: {table: {find: moment distribution table, points: 5}, Dy: reaction D y}
