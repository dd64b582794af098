title: Sunshine on a continuous deck
topic: settlement and temperature
difficulty: medium
kind: beam
method: force
units: kN, m
text: The sun makes the top of a concrete deck warmer than its underside, so the deck tries to lift off its pier. Find how far it would lift if it were free to, and the reaction that holds it down.
vary: {L: 16 to 24 by 2, T: 10 to 18 by 2, d: [1 m, 1.2 m, 1.4 m], inertia: 0.2 m^4 to 0.35 m^4 by 0.05 m^4}
joints: {A: 0, B: L, C: 2*L}
sections: {all: {E: 32 GPa, I: inertia, alpha: 1e-5, depth: d}}
supports: {A: pin, B: roller, C: roller}
loads: [{in: AC, gradient: T}]
redundants: [reaction B y]
ask: {lift: {find: primary displacement 1, unit: mm}, By: {find: reaction B y, points: 2}}
