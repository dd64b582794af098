title: Reactions in symbols
topic: reactions
difficulty: medium
kind: beam
units: kN, m
text: A transfer beam carries a wall over its main span and a post at its tip. Give each reaction as an expression.
vary: {L: 5 to 9 by 1, a: 1 to 2 by 0.5, w: 12 to 24 by 4, P: 10 to 30 by 5}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: C, down: P}]
ask:
  Ay: {find: reaction A y, symbols: [w, P, L, a]}
  By: {find: reaction B y, symbols: [w, P, L, a]}
