title: Virtual moments in a floor beam
topic: virtual work
difficulty: easy
kind: beam
method: virtual work
units: kN, m
text: A steel floor beam carries a partition at midspan as well as its share of the floor. Write the real and the virtual moment in its left half, and find the deflection at B.
vary: {a: 3 to 4 by 0.25, w: 8 to 14 by 2, P: 10 to 25 by 5, inertia: [160e6 mm^4, 210e6 mm^4, 290e6 mm^4]}
joints: {A: 0, B: a, C: 2*a}
sections: {all: {E: 200 GPa, I: inertia}}
supports: {A: pin, C: roller}
loads: [{along: AC, down: w}, {at: B, down: P}]
ask:
  M: moment function in AB
  m: moment function in AB under unit load down at B
  drop: {find: deflection B y, unit: mm, points: 2}
