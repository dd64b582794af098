title: A tied arch whose tie stretches
topic: indeterminate arches
difficulty: medium
kind: arch
units: kN, m
text: A laminated timber arch roofs a sports hall, and a steel rod ties its feet. A scoreboard hangs from the crown. Find the force that it causes in the tie, and how much the tie stretches.
vary: {L: [20, 25], f: [4, 5, 6], P: 20 to 80 by 5, area: [710 mm^2, 960 mm^2, 1260 mm^2]}
let: {E: 200 GPa}
shape: parabola
hinges: []
joints: {A: [0, 0], B: [L/2, f], C: [L, 0]}
bars: [AC]
sections:
  AB: {EI: 96000, secant: true}
  BC: {EI: 96000, secant: true}
  AC: {E: E, A: area}
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask:
  T: {find: force AC, points: 2}
  stretch: {formula: T*L/(E*area), unit: mm, label: Stretch of the tie}
