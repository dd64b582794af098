title: Shape of a walkway with a hinge
topic: deflected shapes
difficulty: medium
kind: beam
units: kN, m
text: A gangway CE is hinged to the overhanging end of a jetty beam, and a loaded trolley stands on it. Sketch the deflected shape, and find how far the hinge moves.
in_terms_of: EI
vary: {L: [4, 5], a: [1, 2], b: 2 to 4 by 0.2, P: 4 to 20 by 4}
joints: {A: 0, B: L, C: L + a, D: L + a + b, E: L + a + 2*b}
hinges: [C]
supports: {A: pin, B: roller, E: roller}
loads: [{at: D, down: P}]
ask: {shape: {find: deflected shape, points: 2}, hinge: deflection C y}
