title: Parker truss with a sloping chord
topic: method of sections
difficulty: medium
kind: truss
method: sections
units: kN, m
text: The top chord of this river bridge rises toward midspan, so it carries some of the shear. Use the method of sections.
vary: {a: 4 to 6 by 0.5, h: 4 to 5 by 0.5, r: 0.5 to 1 by 0.25, P: 60 to 120 by 10}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], E: [4*a, 0], F: [5*a, 0], G: [6*a, 0],
         H: [a, h], J: [2*a, h + r], K: [3*a, h + r], L: [4*a, h + r], M: [5*a, h]}
members: [AB, BC, CD, DE, EF, FG, AH, HJ, JK, KL, LM, MG, BH, CJ, DK, EL, FM, HC, JD, LD, ME]
supports: {A: pin, G: roller}
loads: [{at: [B, C, D, E, F], down: P}]
ask: {HJ: force HJ, BC: force BC, HC: force HC}
