"""Problems that ask for free bodies, with drawings that were worked out by hand."""

HINGED_BEAM = """\
title: Beam with a hinge
kind: beam
text: Draw the free bodies.
joints: {A: 0, B: 4, C: 10}
hinges: [B]
supports: {A: fixed, C: roller}
loads:
  - {along: AB, at: 2, down: 24}
  - {along: BC, down: 6}
ask:
  left: free body of member AB
  right: free body of member BC
  Cy: reaction C y
"""
LEFT = """\
member AB
force Ax at A right
force Ay at A up
couple MA at A anticlockwise
force Bx at B left
force By at B down
force 24 kN on AB at 2 down"""
RIGHT = """\
member BC
force Bx at B right
force By at B up
force Cy at C up
load 6 kN/m on BC down"""

TRUSS = """\
title: Truss to cut
kind: truss
text: Draw the free body.
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
members: [AB, BC, CD, AE, EF, FD, BE, CF, EC]
supports: {A: pin, D: roller}
loads:
  - {at: B, down: 30}
  - {at: C, down: 18}
ask:
  body: free body of section BC, EF, EC; side A
"""
SECTION = """\
section BC, EF, EC; side A
force Ax at A right
force Ay at A up
force F_BC at cut BC along BC
force F_EF at cut EF along EF
force F_EC at cut EC along EC
force 30 kN at B down"""

TIED_ARCH = """\
title: Tied arch
kind: arch
shape: parabola
text: Draw the free body.
joints: {A: [0, 0], B: [8, 4], C: [16, 0]}
bars: [AC]
supports: {A: pin, C: roller}
loads: [{at: B, down: 20}]
ask:
  body: free body of cut AB at 3; side A
"""
