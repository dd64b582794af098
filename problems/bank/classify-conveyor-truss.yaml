title: Classify a conveyor gantry
topic: classification
difficulty: medium
kind: truss
units: kN, m
text: A survey of an old conveyor gantry found the bars shown. Diagonals that cross are not joined. Classify the truss.
vary: {a: 2.5 to 4 by 0.5, h: 2 to 3 by 0.5, first: [AF, BE, none], second: [BG, CF], third: [CH, DG, FG]}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], E: [0, h], F: [a, h], G: [2*a, h], H: [3*a, h]}
members: [AB, BC, CD, EF, FG, GH, AE, BF, CG, DH, BE, AF, BG, CF, CH, DG]
omit: [$first, $second, $third]
supports: {A: pin, D: roller}
ask: {verdict: determinacy}
