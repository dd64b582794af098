title: Free body of a loading-dock beam
topic: free bodies
difficulty: easy
kind: beam
units: kN, m
text: A beam under a loading dock carries stored goods between its supports, and a hoist rope pulls on its tip. Draw the free body of the beam, and then find its reactions.
vary: {L: 5 to 8 by 0.5, a: 1.5 to 2.5 by 0.5, w: 6 to 12 by 1, P: 10 to 25 by 5}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: C, force: P, angle: 300}]
ask:
  body: free body of whole
  Ax: reaction A x
  Ay: reaction A y
  By: reaction B y
