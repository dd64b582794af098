title: Two redundants in a built-in girder
topic: force method
difficulty: hard
kind: beam
method: force
units: kN, m
text: A girder is built into a shear wall at A and runs over two columns. Release the moments at A and B, find the flexibility coefficients, and solve for both.
working: optional
in_terms_of: EI
vary: {a: [6, 8, 10], b: [5, 8], w: 22 to 36 by 2, P: 40 to 80 by 10}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AB, down: w}, {along: BC, at: b/2, down: P}]
redundants: [reaction A moment, moment in AC at B]
ask:
  f11: flexibility coefficient 1 1
  f12: flexibility coefficient 1 2
  f22: flexibility coefficient 2 2
  MA: {find: reaction A moment, points: 2}
  MB: {find: moment in AC at B, points: 2}
