title: Diagrams for an overhanging beam
topic: beam diagrams
difficulty: medium
kind: beam
units: kN, m
text: A roof beam carries snow between its walls and a gutter at its tip. Draw the diagrams, and find the greatest sagging moment.
vary: {L: 6 to 9 by 0.5, a: 1 to 2 by 0.5, w: 6 to 12 by 2, P: 6 to 15 by 3}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: C, down: P}]
ask: {V: shear diagram in AC, M: moment diagram in AC, x: position of max moment in AB, Mmax: max moment in AB}
