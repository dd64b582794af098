title: Three piles under a mooring head
topic: stiffness method
difficulty: medium
kind: truss
method: stiffness
units: kN, m
text: Three steel piles, taken as pinned at both ends, meet at a bollard that a ship pulls sideways. Assemble the stiffness matrix, and find how the bollard moves.
vary: {a: 3 to 5 by 0.5, b: 6 to 8 by 1, h: 8 to 10 by 1, P: 200 to 400 by 50}
joints: {A: [0, h], B: [-b, 0], C: [0, 0], D: [a, 0]}
members: [AB, AC, AD]
sections: {all: {E: 200 GPa, A: 6000 mm^2}}
supports: {B: pin, C: pin, D: pin}
loads: [{at: A, right: P}]
ask: {K: {find: stiffness matrix, points: 2}, u: {find: deflection A x, unit: mm}, AB: force AB}
