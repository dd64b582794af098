title: A portal on a sliding bearing
topic: virtual work
difficulty: hard
kind: frame
method: virtual work
units: kip, ft
text: One leg of a pipe gantry stands on a sliding bearing. Count bending only, and find how far the bearing slides and how much the pinned foot turns.
in_terms_of: EI
vary: {h: 10 to 14 by 1, w: 0.4 to 1.2 by 0.1, P: [2, 4], n: [1.5, 2, 3]}
joints: {A: [0, 0], B: [0, h], C: [20, h], D: [20, 0]}
members: [AB, BC, CD]
sections: {BC: {relative: n}}
supports: {A: pin, D: roller}
loads: [{along: BC, down: w}, {at: B, right: P}]
ask: {slide: {find: deflection D x, points: 2}, turn: rotation A}
