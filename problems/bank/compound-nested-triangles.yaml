title: A triangle hung within a triangle
topic: compound trusses
difficulty: hard
kind: truss
method: sections
units: kN, m
text: A bell frame hangs inside an A-frame on three bars. Cut round the inner triangle to find their forces.
vary: {a: 1.2 to 1.8 by 0.2, h: 1.2 to 1.6 by 0.2, P: 20 to 40 by 5, W: 1 to 4 by 1}
joints: {A: [0, 0], B: [6*a, 0], C: [3*a, 5*h], D: [2*a, h], E: [4*a, h], F: [2*a, 2.5*h]}
members: [AB, BC, CA, DE, EF, FD, AD, BE, CF]
supports: {A: pin, B: roller}
loads: [{at: F, down: P}, {at: E, down: W}]
ask: {CF: force CF, AD: force AD, BE: force BE}
