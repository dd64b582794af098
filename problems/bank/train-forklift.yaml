title: Forklift on a dock beam
topic: trains of loads
difficulty: easy
kind: beam
units: kN, m
text: A loaded forklift drives either way along a dock beam. Find the greatest reaction at A and the greatest moment at C.
vary: {L: 7 to 11 by 1, c: 2.5 to 4 by 0.5, P: 40 to 70 by 10, Q: 10 to 20 by 5, s: [1.5, 1.8, 2.1]}
joints: {A: 0, C: c, B: L}
supports: {A: pin, B: roller}
moving: {train: [P, Q], spacing: [s]}
ask: {R: max of reaction A y, M: max of moment in AB at C}
