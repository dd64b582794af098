title: Drift of a tank stand
topic: virtual work
difficulty: medium
kind: truss
method: virtual work
units: kip, ft
text: Wind pushes on a water tank at the top of a braced stand. Find the forces in the lower diagonal under the wind and under a unit load, and then the drift of the top.
vary: {b: 8 to 12 by 1, h: 10 to 14 by 1, P: 6 to 12 by 2, area: [1.5 in^2, 2 in^2, 2.5 in^2]}
joints: {A: [0, 0], B: [0, h], C: [0, 2*h], D: [b, 2*h], E: [b, h], F: [b, 0]}
members: [AB, BC, CD, DE, EF, BE, AE, BD]
sections: {all: {E: 29000 ksi, A: 4 in^2}, AE: {A: area}, BD: {A: area}}
supports: {A: pin, F: pin}
loads: [{at: C, right: P}, {at: B, right: P/2}]
ask:
  N: force AE
  n: force AE under unit load right at D
  drift: {find: deflection D x, unit: in, points: 3}
