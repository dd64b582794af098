title: A table for a boat davit
topic: virtual work
difficulty: medium
kind: frame
method: virtual work
units: kN, m
text: A dinghy hangs from a davit whose post is stiffer than its arm. Count bending only. Fill in the table of virtual work, and find how the tip moves.
in_terms_of: EI
vary: {h: 2 to 3 by 0.25, a: 1.2 to 2 by 0.2, P: 3 to 7 by 1, n: [1.5, 2]}
joints: {A: [0, 0], B: [0, h], C: [a, h]}
members: [AB, BC]
sections: {AB: {relative: n}}
supports: {A: fixed}
loads: [{at: C, down: P}]
ask: {table: {find: virtual work table for deflection C y, points: 3}, drop: deflection C y, turn: rotation C}
