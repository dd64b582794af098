title: Outer and inner redundants of a truss
topic: degrees of indeterminacy
difficulty: easy
kind: truss
units: kN, m
text: An old railway truss is being assessed. Count any redundant reactions and any redundant bars, and then the unknown movements of its joints.
vary: {a: 4 to 6 by 0.5, h: 4 to 6 by 0.5, right: [roller, pin], first: [CE, none], second: [CG, none]}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], H: [4*a, 0], E: [a, h], F: [2*a, h], G: [3*a, h]}
members: [AB, BC, CD, DH, AE, EF, FG, GH, BE, CF, DG, BF, DF, $first, $second]
supports: {A: pin, H: $right}
ask: {external: external degree, internal: internal degree, kinematic: kinematic degree}
