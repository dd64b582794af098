title: Overhanging floor beam
kind: beam
text: A floor beam runs past its support at B to carry a balcony's edge. Classify it and find its reactions.
vary: {L: 5 to 8 by 0.5, c: [1.5, 2, 2.5], w: 8 to 16 by 1, P: 10 to 25 by 5}
joints: {A: 0, B: L, C: L + c}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: C, down: P}]
ask:
  kind: determinacy
  Ay: reaction A y
  By: reaction B y
