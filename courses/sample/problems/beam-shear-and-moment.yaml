title: Shear and moment in a simple beam
kind: beam
text: A simply supported beam carries a floor and one post. Find the reaction at A and the internal forces asked for, then draw its diagrams.
vary: {L: 7 to 10 by 0.5, a: [2, 2.5, 3], w: 4 to 12 by 1, P: 15 to 40 by 5}
joints: {A: 0, B: a, C: L}
supports: {A: pin, C: roller}
loads: [{along: AC, down: w}, {at: B, down: P}]
ask:
  Ay: reaction A y
  V: shear in AC before B
  M: moment in AC at B
  Mmax: max moment
  shear: {find: shear diagram in AC, points: 2}
  moment: {find: moment diagram in AC, points: 2}
