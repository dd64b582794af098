title: Shaping an arch to its loads
topic: arches
difficulty: medium
kind: arch
units: kN, m
text: Three posts stand on an arch that is to have no bending anywhere. Find its thrust and the heights of its other two corners.
vary: {a: 3 to 5 by 0.5, f: 4 to 6 by 0.5, P: 60 to 100 by 20, Q: 110 to 170 by 20}
shape: funicular
joints: {A: [0, 0], B: [a, unknown], C: [2*a, f], D: [3*a, unknown], E: [4*a, 0]}
supports: {A: pin, E: pin}
loads: [{at: [B, C], down: P}, {at: D, down: Q}]
ask: {H: thrust, yB: height B, yD: height D}
