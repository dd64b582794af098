title: Panel shear in a floor girder
topic: influence lines
difficulty: medium
kind: beam
units: kip, ft
text: Floor beams bring the load of a warehouse aisle to a girder at its panel points. Study the shear in panel BC.
vary: {a: 8 to 14 by 1, P: 6 to 14 by 2, w: 0.6 to 1.6 by 0.2}
joints: {A: 0, B: a, C: 2*a, D: 3*a, E: 4*a, F: 5*a}
supports: {A: pin, F: roller}
deck: [A, B, C, D, E, F]
moving: {point: P, uniform: w}
ask: {line: influence line of shear in BC at a/2, most: max of shear in BC at a/2, least: min of shear in BC at a/2}
