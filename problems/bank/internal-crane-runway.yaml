title: Forces at a splice in a runway beam
topic: internal forces
difficulty: easy
kind: beam
units: kN, m
text: A crane runway beam is spliced at C. Find the shear and the moment that the splice must carry.
vary: {L: 8 to 12 by 1, c: 2 to 3.5 by 0.5, P: 40 to 80 by 10, w: 1.5 to 3 by 0.5}
joints: {A: 0, C: c, B: L}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {along: AB, at: L - 3, down: P}]
ask: {V: shear in AB at C, M: moment in AB at C}
