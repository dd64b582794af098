title: Four-panel bridge truss
kind: truss
method: joints
text: Find the reaction at A and the force in five members.
vary:
  a: 3 to 6 by 0.25
  h: 3 to 5 by 0.25
  P: 20 to 40 by 1
  Q: 50 to 80 by 2
joints: {A: [0, 0], H: [a, 0], G: [2*a, 0], F: [3*a, 0], E: [4*a, 0], B: [a, h], C: [2*a, h], D: [3*a, h]}
members: [AB, BC, CD, DE, AH, HG, GF, FE, BH, CG, DF, CH, CF]
supports: {A: pin, E: roller}
loads:
  - {at: H, down: P}
  - {at: G, down: Q}
  - {at: F, down: P}
ask:
  Ay: reaction A y
  AB: force AB
  AH: force AH
  BH: force BH
  CH: force CH
  GH: force GH
