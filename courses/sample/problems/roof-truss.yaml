title: King-post roof truss
kind: truss
method: joints
text: A roof truss carries snow and wind at its ridge. Find the reaction at C, the member forces, and any member that carries nothing.
vary: {a: 3 to 6 by 0.5, h: [2, 2.5, 3], P: 12 to 30 by 2, W: 2 to 6 by 1}
joints: {A: [0, 0], D: [a, 0], C: [2*a, 0], B: [a, h]}
members: [AB, BC, AD, DC, BD]
supports: {A: pin, C: roller}
loads: [{at: B, down: P, right: W}]
ask:
  Cy: reaction C y
  BC: force BC
  DC: force DC
  idle: zero-force members
