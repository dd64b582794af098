title: Diagrams for two point loads
topic: beam diagrams
difficulty: easy
kind: beam
units: kN, m
text: Two machines stand on a mezzanine beam. Draw its shear and moment diagrams.
vary: {a: 1.5 to 3 by 0.5, b: 2 to 4 by 1, c: 1 to 2.5 by 0.5, P: 20 to 40 by 5, Q: 10 to 25 by 5}
joints: {A: 0, B: a, C: a + b, D: a + b + c}
supports: {A: pin, D: roller}
loads: [{at: B, down: P}, {at: C, down: Q}]
ask: {V: shear diagram in AD, M: moment diagram in AD, Mmax: max moment}
