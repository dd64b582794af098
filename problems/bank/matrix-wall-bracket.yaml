title: Stiffness matrix of a wall bracket
topic: stiffness method
difficulty: easy
kind: truss
method: stiffness
units: kN, m
text: A level strut and a sloping tie hold a pipe away from a wall. Write the tie's matrix in global axes, and assemble the matrix for the free joint.
in_terms_of: EA
vary: {a: 1.5 to 4 by 0.25, h: 1 to 3 by 0.25, P: 10 to 30 by 10}
joints: {A: [a, 0], B: [0, 0], C: [0, h]}
members: [AB, AC]
supports: {B: pin, C: pin}
loads: [{at: A, down: P}]
ask: {tie: {find: stiffness matrix of AC, points: 2}, K: {find: stiffness matrix, points: 2}, F: force AC}
