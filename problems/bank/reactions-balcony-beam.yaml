title: Beam with a balcony overhang
topic: reactions
difficulty: easy
kind: beam
units: kN, m
text: A floor beam runs out over a wall to carry a balcony, with the balustrade at its tip. Find the reactions.
vary: {L: 4.5 to 7 by 0.5, a: 1.2 to 2.1 by 0.3, w: 8 to 16 by 2, P: 4 to 10 by 2}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{along: AC, down: w}, {at: C, down: P}]
ask: {Ay: reaction A y, By: reaction B y}
