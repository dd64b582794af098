title: Forces or displacements as unknowns
topic: degrees of indeterminacy
difficulty: medium
kind: frame
units: kip, ft
text: The members of this parking garage frame bend but do not stretch. Count the unknowns of the force method, and those of a displacement method.
vary: {n: 1 to 3 by 1, m: 1 to 3 by 1, a: 24 to 32 by 2, h: 10 to 12 by 1, foot: [fixed, pin]}
bays: {count: n, each: a}
storeys: {count: m, each: h}
base: $foot
ask: {static: degree, kinematic: kinematic degree, sway: sway degree}
