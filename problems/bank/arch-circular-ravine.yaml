title: Circular arch across a ravine
topic: arches
difficulty: hard
kind: arch
units: kN, m
text: A three-hinged circular arch springs from rock at two levels and carries a column of the deck above. Find the forces at the section given.
vary: {a: 12 to 16 by 1, f: 5 to 7 by 0.5, d: 1.5 to 3 by 0.5, P: 150 to 300 by 50}
shape: circle
joints: {A: [0, 0], B: [a, f], C: [a + 10, d]}
supports: {A: pin, C: pin}
loads: [{along: AC, at: 6, down: P}]
ask: {H: thrust, Ay: reaction A y, M: moment in AC at 4, N: axial in AC at 4, V: shear in AC at 4}
