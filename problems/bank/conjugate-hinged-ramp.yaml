title: Slopes beside a hinge
topic: conjugate beam
difficulty: hard
kind: beam
method: conjugate beam
units: kN, m
text: A ferry ramp BD is hinged to a cantilever from the quay, and an axle stands at its middle. Use the conjugate beam to find the deflection of the hinge and the slope on each side of it.
in_terms_of: EI
vary: {a: 2 to 3 by 0.25, b: 4 to 6 by 0.5, P: 60 to 130 by 10}
joints: {A: 0, B: a, C: a + b, D: a + 2*b}
hinges: [B]
supports: {A: fixed, D: roller}
loads: [{at: C, down: P}]
ask: {hinge: deflection B y, left: rotation in AB at B, right: rotation in BD at B}
