title: Trussed portal at the end of a bridge
topic: portal frames
difficulty: hard
kind: frame
method: portal
units: kN, m
text: The end portal of a through bridge takes the wind from its top chords. Assume no moment halfway between each base and the bracing.
vary: {a: 1.5 to 2.25 by 0.25, h: 5 to 6.5 by 0.5, d: 1.2 to 1.8 by 0.3, W: 30 to 70 by 10}
joints: {A: [0, 0], B: [0, h], C: [0, h + d], D: [2*a, h + d], E: [4*a, h + d], F: [4*a, h], G: [4*a, 0]}
members: [AB, BC, GF, FE]
bars: [CD, DE, BD, DF]
supports: {A: fixed, G: fixed}
loads: [{at: C, right: W}]
ask: {MA: reaction A moment, Gy: reaction G y, BD: force BD, CD: force CD}
