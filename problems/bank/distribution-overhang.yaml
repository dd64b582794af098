title: A continuous beam with an overhang
topic: moment distribution
difficulty: medium
kind: beam
method: moment distribution
units: kN, m
text: A floor beam runs out past its last column to carry a facade. Use moment distribution to find the moments at A and B, and the reaction at C.
vary: {a: 6 to 8 by 0.5, b: 6 to 8 by 1, c: [1.5, 2], w: 18 to 30 by 4, P: 10 to 25 by 5}
joints: {A: 0, B: a, C: a + b, D: a + b + c}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AC, down: w}, {at: D, down: P}]
ask: {MCD: end moment CD, MAB: end moment AB, MBA: end moment BA, Cy: reaction C y}
