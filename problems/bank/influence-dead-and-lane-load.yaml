title: Dead load with a lane load
topic: influence lines
difficulty: hard
kind: beam
units: kN, m
text: A ramp girder overhangs both piers. Its dead load stays in place, and the live loads go wherever they are worst.
vary: {a: 2 to 4 by 1, b: 4 to 6 by 1, c: 8 to 12 by 2, g: 8 to 14 by 2, w: 9 to 15 by 3, P: 80 to 120 by 20}
joints: {A: 0, B: a, C: a + b, D: a + b + c, E: 2*a + b + c}
supports: {B: pin, D: roller}
loads: [{along: AE, down: g}]
moving: {point: P, uniform: w}
ask: {M: max of moment in BD at C, V: max of shear in BD at C, R: max of reaction B y}
