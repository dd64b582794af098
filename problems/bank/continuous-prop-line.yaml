title: Influence line for a prop
topic: continuous influence lines
difficulty: easy
kind: beam
units: kN, m
text: A crane rail is built in at A and propped at C. Sketch the influence line for the prop's force, and find that force when a wheel carrying {P} kN is at B.
vary: {a: 3 to 6 by 0.5, b: 2 to 4 by 0.5, P: 40 to 90 by 10}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, C: roller}
ask:
  shape: {find: influence line of reaction C y, shape_only: true}
  ordinate: influence of reaction C y at x = a
  Cy: {formula: P*ordinate, unit: kN, label: Force in the prop with the wheel at B}
