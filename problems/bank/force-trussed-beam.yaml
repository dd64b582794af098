title: A beam trussed with a king post
topic: force method
difficulty: hard
kind: frame
method: force
units: kN, m
text: A timber beam is strengthened with a steel post and two tie rods. Take the force in the post as the redundant. Count the bending of the beam and the stretching of the steel.
vary: {a: 3.5 to 5 by 0.5, h: 0.8 to 1.2 by 0.1, w: 6 to 10 by 1, area: [310 mm^2, 380 mm^2, 450 mm^2]}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, -h]}
members: [AB, BC]
bars: [AD, DC, BD]
sections:
  AC: {E: 11 GPa, I: 450e6 mm^4}
  AD: {E: 200 GPa, A: area}
  DC: {E: 200 GPa, A: area}
  BD: {E: 200 GPa, A: 900 mm^2}
supports: {A: pin, C: roller}
loads: [{along: AC, down: w}]
redundants: [force BD]
ask: {post: {find: force BD, points: 2}, tie: force AD}
