title: A two-hinged arch in summer
topic: indeterminate arches
difficulty: medium
kind: arch
units: kip, ft
text: A steel arch is warmer than on the day that it was closed. Find the thrust and the crown moment that the heat alone causes.
vary: {L: [100, 125], f: [15, 20, 25], T: 30 to 70 by 5, rigidity: 2e6 to 5e6 by 1e6}
shape: parabola
hinges: []
joints: {A: [0, 0], B: [L/2, f], C: [L, 0]}
sections: {all: {EI: rigidity, alpha: 6.5e-6, secant: true}}
supports: {A: pin, C: pin}
loads: [{in: AC, heat: T}]
ask: {H: {find: thrust, points: 2}, M: moment in AC at B}
