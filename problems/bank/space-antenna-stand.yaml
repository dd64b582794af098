title: Antenna stand on a roof
topic: space trusses
difficulty: hard
kind: truss
method: joints
units: kN, m
text: A tetrahedral antenna stand rests on bearings that give just six reactions. Find the reactions first, then the bars.
vary: {a: 2 to 3.5 by 0.5, b: 2 to 3 by 0.5, h: 2.5 to 4 by 0.5, P: 4 to 10 by 2, W: 3 to 6 by 1}
joints: {A: [0, 0, 0], B: [a, 0, 0], C: [a/2, 0, b], D: [a/2, h, 0.8]}
members: [AB, BC, CA, AD, BD, CD]
supports: {A: pin, B: {type: roller, holds: yz}, C: {type: roller, holds: y}}
loads: [{at: D, fy: -P, fx: W}]
ask: {Cy: reaction C y, By: reaction B y, BD: force BD, BC: force BC}
