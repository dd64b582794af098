title: Where to stack the stock
topic: continuous influence lines
difficulty: medium
kind: beam
units: kN, m
text: A warehouse beam has two spans, and stock may be stacked on any part of them. Sketch the influence line for the moment at B, and find the greatest moment there under dead and live load together.
vary: {a: [3, 4], b: [4, 5, 6], g: 10 to 16 by 1, w: 16 to 32 by 4}
joints: {A: 0, B: a, C: 2*a, D: 2*a + b}
supports: {A: pin, C: roller, D: roller}
loads: [{along: AD, down: g}]
moving: {uniform: w}
ask:
  shape: {find: influence line of moment in AD at B, shape_only: true}
  sag: {find: max of moment in AD at B, points: 2}
