title: Shear and moment as functions
topic: beam diagrams
difficulty: easy
kind: beam
units: kip, ft
text: A beam under a loading ramp carries a uniform load, and a bracket applies a couple at one end. Write V and M in terms of x.
vary: {L: 16 to 28 by 2, w: 0.8 to 2 by 0.2, C: 10 to 30 by 5}
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: B, clockwise: C}]
ask: {V: shear function in AB, M: moment function in AB}
