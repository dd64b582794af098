title: A propped beam by integration
topic: double integration
difficulty: hard
kind: beam
method: double integration
units: kN, m
text: A floor beam is built into a concrete core at A and rests on a wall at B. Keep the reaction at B as an unknown, find it from the extra boundary condition, and sketch the elastic curve.
vary: {L: 6 to 9 by 0.25, w: 16 to 32 by 1}
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{along: AB, down: w}]
ask: {By: {find: reaction B y, points: 2}, x: position of zero moment in AB, shape: deflected shape}
