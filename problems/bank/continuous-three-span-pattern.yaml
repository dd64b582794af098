title: Pattern loading on three spans
topic: continuous influence lines
difficulty: hard
kind: beam
units: kip, ft
text: An office floor beam has three spans. Use Müller-Breslau's principle to choose the spans that carry live load, and find the design moment and reaction at B.
vary: {a: 20 to 26 by 2, b: 26 to 30 by 2, g: 1 to 1.6 by 0.2, w: 1 to 2 by 0.25}
joints: {A: 0, B: a, C: a + b, D: 2*a + b}
supports: {A: pin, B: roller, C: roller, D: roller}
loads: [{along: AD, down: g}]
moving: {uniform: w}
ask:
  hog: {find: min of moment in AD at B, label: "Greatest hogging moment at B, as a negative number"}
  R: max of reaction B y
