title: Shear deformation of a timber beam
topic: virtual work
difficulty: medium
kind: beam
method: virtual work
units: kN, m
text: Timber is soft in shear, so a short, deep beam deflects more than bending alone predicts. Include shear, and find the deflection of this one under its post.
vary: {a: 2 to 3 by 0.25, P: 60 to 120 by 10, b: [0.12 m, 0.18 m], d: [0.6 m, 0.7 m, 0.8 m]}
joints: {A: 0, B: a, C: 2*a}
sections: {all: {E: 12 GPa, G: 0.65 GPa, I: b*d^3/12, shear_area: 5*b*d/6}}
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask: {drop: {find: deflection B y, unit: mm}}
