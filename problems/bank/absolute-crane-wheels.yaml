title: Two crane wheels on a runway
topic: absolute maxima
difficulty: medium
kind: beam
units: kN, m
text: The end carriage of an overhead crane runs along a simply supported beam. Find the greatest shear and moment at any section.
vary: {L: 7 to 12 by 0.5, P: 60 to 120 by 10, s: 2 to 3.5 by 0.5}
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
moving: {train: [P, P], spacing: [s]}
ask: {V: absolute max shear, M: {find: absolute max moment, points: 2}}
