title: A conveyor truss with a spare support
topic: force method
difficulty: medium
kind: truss
method: force
units: kip, ft
text: A conveyor truss spans between two towers, and a trestle has been added under its middle. Take the trestle's force as the redundant.
in_terms_of: EA
vary: {a: 16 to 24 by 2, h: 6 to 10 by 1, P: 10 to 26 by 2}
joints: {A: [0, 0], B: [a/2, h], C: [a, 0], D: [1.5*a, h], E: [2*a, 0]}
members: [AB, BC, CD, DE, AC, CE, BD]
supports: {A: pin, C: roller, E: roller}
loads: [{at: [B, D], down: P}]
redundants: [reaction C y]
ask: {n: force BD under unit redundant 1, gap: primary displacement 1, f: flexibility coefficient 1 1, Cy: reaction C y}
