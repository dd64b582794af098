title: Two trusses joined by three bars
topic: compound trusses
difficulty: hard
kind: truss
method: sections
units: kip, ft
text: The two rigid halves of a market roof are joined by three bars. Cut those three.
vary: {a: 8 to 12 by 1, h: 8 to 11 by 1, r: 2 to 4 by 1, P: 4 to 8 by 1, Q: 1 to 3 by 1}
joints: {A: [0, 0], B: [a, h], C: [2*a, h + r], D: [1.5*a, r], E: [3*a, h + r], F: [3.5*a, r], G: [4*a, h], H: [5*a, 0]}
members: [AB, BC, CD, AD, BD, EG, GH, HF, EF, FG, CE, DF, DE]
supports: {A: pin, H: roller}
loads: [{at: [B, C], down: P}, {at: [E, G], down: Q}]
ask: {CE: force CE, DF: force DF, DE: force DE}
