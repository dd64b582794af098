title: A beam on a springy girder
topic: springs and rigid members
difficulty: medium
kind: beam
method: force
units: kN, m
text: The middle support of this floor beam is another girder, which gives like a spring. Find the force that it takes, and how far it moves.
working: optional
vary: {L: 5 to 7 by 0.5, w: 12 to 24 by 2, k: 6000 to 14000 by 2000, inertia: [120e6 mm^4, 160e6 mm^4]}
joints: {A: 0, B: L, C: 2*L}
sections: {all: {E: 200 GPa, I: inertia}}
supports: {A: pin, B: {type: spring, k: k}, C: roller}
loads: [{along: AC, down: w}]
redundants: [reaction B y]
ask: {By: {find: reaction B y, points: 2}, drop: {find: deflection B y, unit: mm}}
