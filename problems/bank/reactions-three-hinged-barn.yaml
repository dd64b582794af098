title: Three-hinged barn frame
topic: reactions
difficulty: hard
kind: frame
units: kN, m
text: A glulam barn frame is pinned at its feet and its ridge. Wind presses on one wall, and snow lies on the far slope.
vary: {a: 6 to 9 by 1, h: 3.5 to 5 by 0.5, r: 2 to 3 by 0.5, w: 4 to 6 by 0.5, s: 4 to 7 by 1}
joints: {A: [0, 0], B: [0, h], C: [a, h + r], D: [2*a, h], E: [2*a, 0]}
members: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{along: AB, right: w}, {along: CD, down: s, projected: true}]
ask: {Ey: reaction E y, Ex: reaction E x, Cx: force on CD at C x}
