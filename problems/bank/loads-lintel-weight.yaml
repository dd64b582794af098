title: Weight of a precast lintel
topic: design loads
difficulty: easy
kind: formula
units: kN, m
text: A lintel of {mix} is {b} wide, {d} deep and {L} m long, and is lifted into place by a crane. Use the load tables.
vary: {b: 200 mm to 350 mm by 50 mm, d: 300 mm to 600 mm by 50 mm, L: 2.4 to 4.8 by 0.6, mix: [reinforced stone concrete, reinforced cinder concrete], jolt: 15 to 30 by 5}
ask:
  w: {formula: b*d*density(mix), unit: kN/m, label: Weight per length}
  lift: {formula: w*L*(1 + jolt/100), unit: kN, label: "Force in the hoist, with {jolt}% added for impact"}
