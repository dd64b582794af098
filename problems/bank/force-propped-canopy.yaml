title: A prop under a cantilever
topic: force method
difficulty: easy
kind: beam
method: force
units: kN, m
text: A cantilever is to carry a new plant room, so a prop is put under its tip. Take the prop's force as the redundant.
working: optional
in_terms_of: EI
vary: {a: 2 to 4 by 0.5, b: 1.5 to 3 by 0.5, P: 30 to 80 by 5}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, C: roller}
loads: [{at: B, down: P}]
redundants: [reaction C y]
ask: {gap: primary displacement 1, f: flexibility coefficient 1 1, Cy: reaction C y}
