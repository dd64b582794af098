title: Pratt truss by sections
kind: truss
method: sections
text: Cut the second panel of this bridge truss, and find the force in the three members that the cut crosses.
vary: {a: 3 to 6 by 0.5, h: [3, 4, 5], P: 20 to 60 by 5, Q: 40 to 100 by 10}
joints: {A: [0, 0], H: [a, 0], G: [2*a, 0], F: [3*a, 0], E: [4*a, 0], B: [a, h], C: [2*a, h], D: [3*a, h]}
members: [AB, BC, CD, DE, AH, HG, GF, FE, BH, CG, DF, BG, DG]
supports: {A: pin, E: roller}
loads: [{at: H, down: P}, {at: G, down: Q}]
ask:
  Ay: reaction A y
  BC: force BC
  BG: force BG
  HG: force HG
