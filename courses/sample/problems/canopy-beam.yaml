title: Free body of a canopy beam
kind: beam
text: A beam carries a canopy between A and B, and a stay pulls on its end. Draw the free body of the beam, and then find its reactions.
vary: {L: 4 to 7 by 0.5, c: [1, 1.5, 2], w: 5 to 10 by 1, P: 8 to 20 by 4}
joints: {A: 0, B: L, C: L + c}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: C, force: P, angle: 300}]
ask:
  body: free body of whole
  Ax: reaction A x
  Ay: reaction A y
  By: reaction B y
