title: A span with end moments
topic: superposition
difficulty: medium
kind: beam
method: superposition
units: kip, ft
text: One span of a continuous girder is cut out with the moments that its neighbours apply. Build its diagram from three simple ones.
vary: {a: 10 to 15 by 1, w: 2 to 3.5 by 0.5, left: 40 to 70 by 10, right: 20 to 50 by 10}
joints: {A: 0, C: a, B: 2*a}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}, {at: A, anticlockwise: left}, {at: B, clockwise: right}]
ask: {mid: moment in AB at C, M: {find: moment diagram in AB, points: 2}}
