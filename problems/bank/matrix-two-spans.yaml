title: Stiffness matrix of a two-span beam
topic: stiffness method
difficulty: easy
kind: beam
method: stiffness
units: kN, m
text: A floor beam is built in at A and rests on columns at B and C, and plant stands on its first span. Assemble the stiffness matrix and the joint loads, and solve for the rotation at B.
in_terms_of: EI
vary: {a: 6 to 9 by 0.5, b: 4 to 7 by 0.5, w: 12 to 30 by 3}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AB, down: w}]
ask:
  K: {find: stiffness matrix, points: 2}
  Q: joint load vector
  turn: rotation B
  MAB: end moment AB
