title: A lean-to frame
topic: force method
difficulty: easy
kind: frame
method: force
units: kN, m
text: The roof beam of a lean-to is welded to its column, and rests on a sliding bearing on the main building. Take the bearing's force as the redundant.
working: optional
in_terms_of: EI
vary: {L: 5 to 8 by 0.5, h: 3 to 4.5 by 0.5, w: 6 to 14 by 1}
joints: {A: [0, 0], B: [0, h], C: [L, h]}
members: [AB, BC]
supports: {A: fixed, C: roller}
loads: [{along: BC, down: w}]
redundants: [reaction C y]
ask: {gap: primary displacement 1, f: flexibility coefficient 1 1, Cy: reaction C y}
