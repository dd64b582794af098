title: Influence line for a reaction
topic: influence lines
difficulty: easy
kind: beam
units: kN, m
text: A trolley runs the whole length of a loading beam, out past its last support. Draw the influence line for the reaction at B.
vary: {L: 6 to 12 by 0.5, a: 1.5 to 3.5 by 0.5, P: 20 to 50 by 10}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
moving: {point: P}
ask: {line: influence line of reaction B y, most: max of reaction B y, ordinate: influence of reaction B y at x = 4}
