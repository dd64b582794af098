title: Three hangers for one load
topic: stiffness method
difficulty: easy
kind: truss
method: stiffness
units: kip, ft
text: A lighting rig hangs from three steel rods. Find the vertical stiffness of the joint, how far it drops, and the force in the middle rod.
vary: {a: 4 to 8 by 1, h: 8 to 12 by 1, P: 8 to 16 by 2, area: [0.31 in^2, 0.44 in^2, 0.6 in^2]}
joints: {A: [0, 0], B: [-a, h], C: [0, h], D: [a, h]}
members: [AB, AC, AD]
sections: {all: {E: 29000 ksi, A: area}}
supports: {B: pin, C: pin, D: pin}
loads: [{at: A, down: P}]
ask:
  K: {find: "stiffness A y, A y"}
  drop: {find: deflection A y, unit: in}
  AC: force AC
