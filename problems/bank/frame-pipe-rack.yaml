title: Pipe-rack frame
topic: frame diagrams
difficulty: medium
kind: frame
units: kip, ft
text: A pipe rack stands on a pin and a sliding bearing, and the pipes drag on it. Draw the diagrams for its beam.
vary: {h: 12 to 18 by 2, L: 18 to 26 by 2, w: 1 to 2 by 0.25, W: 2 to 5 by 1}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
supports: {A: pin, D: roller}
loads: [{along: BC, down: w}, {at: B, right: W}]
ask: {knee: moment in AB at B, V: shear diagram in BC, M: moment diagram in BC, Mmax: max moment in BC}
