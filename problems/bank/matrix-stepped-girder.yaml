title: A node at a change of section
topic: stiffness method
difficulty: medium
kind: beam
method: stiffness
units: kip, ft
text: A girder is built into two walls, and changes section under the column that it carries. Assemble the stiffness matrix for that node, and find its deflection and the moment at A.
in_terms_of: EI
vary: {a: 12 to 16 by 1, b: 8 to 12 by 1, P: 30 to 70 by 10, n: [1.5, 2]}
joints: {A: 0, B: a, C: a + b}
sections: {AB: {relative: n}}
supports: {A: fixed, C: fixed}
loads: [{at: B, down: P}]
ask: {K: {find: stiffness matrix, points: 2}, drop: deflection B y, MA: reaction A moment}
