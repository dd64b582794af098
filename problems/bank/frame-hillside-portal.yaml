title: Three-hinged frame on a slope
topic: frame diagrams
difficulty: hard
kind: frame
units: kN, m
text: A carport on a hillside has legs of different lengths and a hinge in its beam. Find the thrust, then draw the moments.
vary: {h: 3.5 to 5 by 0.5, d: 0.5 to 1.5 by 0.5, a: 3 to 4.5 by 0.5, w: 6 to 12 by 2, W: 4 to 10 by 2}
joints: {A: [0, 0], B: [0, h], C: [a, h], D: [2*a, h], E: [2*a, d]}
members: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{along: BD, down: w}, {at: B, right: W}]
ask: {Ex: reaction E x, beam: {find: moment diagram in BD, points: 2}, leg: moment diagram in DE}
