title: Three freedoms at a knee
topic: stiffness method
difficulty: hard
kind: frame
method: stiffness
units: kN, m
text: A steel beam and its column are both built in at their far ends, and both stretch as well as bend. Assemble the stiffness matrix for the knee, and find its rotation and the moment at C.
vary: {L: 5 to 8 by 0.5, h: 3 to 5 by 0.5, w: 15 to 40 by 5}
joints: {A: [0, 0], B: [0, h], C: [L, h]}
members: [AB, BC]
sections: {all: {E: 200 GPa, A: 7500 mm^2, I: 150e6 mm^4}}
supports: {A: fixed, C: fixed}
loads: [{along: BC, down: w}]
ask:
  K: {find: stiffness matrix, points: 3}
  Q: joint load vector
  turn: rotation B
  MC: reaction C moment
