title: A cantilever in symbols
topic: beam diagrams
difficulty: medium
kind: beam
units: kN, m
text: A cantilevered shelf beam carries stock along its length and a hoist at its tip. Give each answer as an expression.
vary: {L: 1.5 to 3.5 by 0.25, w: 2 to 7 by 1, P: 3 to 8 by 1}
joints: {A: 0, B: L/2, C: L}
supports: {A: fixed}
loads: [{along: AC, down: w}, {at: C, down: P}]
ask:
  V: {find: shear in AC at B, symbols: [w, P, L]}
  M: {find: moment in AC at B, symbols: [w, P, L]}
