title: One-way or two-way slab
topic: design loads
difficulty: medium
kind: floor
units: kN, m
text: A concrete slab is cast with the beams and girders of one bay. Decide how it spans, and follow its load to the girder.
vary: {s: 2.5 to 4 by 0.25, L: 5 to 8 by 0.5, t: 125 mm to 200 mm by 25 mm, use: [office, classroom, light warehouse]}
girders: 2*s
beams: {span: L, spacing: s}
dead: t of reinforced stone concrete
live: use
ask:
  action: slab action
  w: load on B2
  R: reaction of B2
  M: max moment in G1
