title: Section through a roof truss
topic: free bodies
difficulty: medium
kind: truss
method: sections
units: kN, m
text: Purlins load the top joints of this roof truss. Draw the free body that the section leaves, and use it to find the forces in two of the cut bars.
vary: {a: 2 to 3.5 by 0.5, h: 3 to 4.5 by 0.5, P: 8 to 16 by 2, Q: 10 to 22 by 4}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [3*a, 0], E: [4*a, 0], F: [a, h/2], G: [2*a, h], H: [3*a, h/2]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{at: [F, H], down: P}, {at: G, down: Q}]
ask:
  body: free body of section BC, FG, FC; side A
  rafter: force FG
  strut: force FC
