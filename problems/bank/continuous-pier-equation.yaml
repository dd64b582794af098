title: Equation of an influence line
topic: continuous influence lines
difficulty: medium
kind: beam
units: kip, ft
text: A bridge girder has two equal spans. Find the equation of the influence line for the pier's reaction in the first span, and the greatest reaction under the lane load and the axle.
vary: {L: 40 to 80 by 5, w: 0.5 to 0.8 by 0.1, P: 16 to 28 by 2}
joints: {A: 0, B: L, C: 2*L}
supports: {A: pin, B: roller, C: roller}
moving: {point: P, uniform: w}
ask: {line: {find: influence function of reaction B y from A to B, points: 2}, R: max of reaction B y}
