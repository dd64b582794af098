title: A girder with cover plates
topic: conjugate beam
difficulty: medium
kind: beam
method: conjugate beam
units: kN, m
text: Cover plates stiffen the middle of a crane girder. Use the conjugate beam to find its end slope and its deflection at midspan.
in_terms_of: EI
vary: {a: 2 to 3.5 by 0.5, b: 2 to 3.5 by 0.5, P: 80 to 160 by 10, n: [1.5, 2]}
joints: {A: 0, B: a, C: a + b, D: a + 2*b, E: 2*a + 2*b}
sections: {BD: {relative: n}}
supports: {A: pin, E: roller}
loads: [{at: C, down: P}]
ask: {slope: rotation A, mid: {find: deflection C y, points: 2}}
