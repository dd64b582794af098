title: Roof truss with three crossing bars
topic: complex trusses
difficulty: hard
kind: truss
method: joints
units: kN, m
text: Every joint of this pavilion roof has three bars, and bars that cross are not joined. Take one bar force as an unknown, and carry it round the joints.
vary: {a: 3 to 4.5 by 0.5, h: 2.5 to 3.5 by 0.5, r: 2 to 3 by 0.5, P: 20 to 40 by 5, W: 2 to 4 by 1}
joints: {A: [0, 0], B: [0, h], C: [a, h + r], D: [2*a, h], E: [2*a, 0], F: [a, 0]}
members: [AB, BC, CD, DE, EF, FA, AD, BE, CF]
supports: {A: pin, E: roller}
loads: [{at: F, down: P}, {at: B, right: W}]
ask: {CF: force CF, BC: force BC, BE: force BE, AD: force AD}
