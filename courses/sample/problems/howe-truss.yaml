title: Howe truss under deck loads
kind: truss
method: joints
text: A footbridge truss carries its deck at the lower joints. Find the reaction at A and the force in each member named.
vary: {a: 3 to 5 by 0.5, h: [2.5, 3, 3.5, 4], P: 20 to 60 by 5, Q: 30 to 90 by 10}
joints: {A: [0, 0], H: [a, 0], G: [2*a, 0], F: [3*a, 0], E: [4*a, 0], B: [a, h], C: [2*a, h], D: [3*a, h]}
members: [AB, BC, CD, DE, AH, HG, GF, FE, BH, CG, DF, CH, CF]
supports: {A: pin, E: roller}
loads: [{at: H, down: P}, {at: G, down: Q}, {at: F, down: P}]
ask:
  Ay: reaction A y
  AB: force AB
  AH: force AH
  BH: force BH
  CH: force CH
