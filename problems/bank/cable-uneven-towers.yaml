title: Footbridge between uneven banks
topic: cables
difficulty: hard
kind: cable
units: kN, m
text: The main cable of a footbridge is anchored higher on one bank than on the other. Find its lowest point first.
vary: {L: 50 to 90 by 10, left: 4 to 7 by 1, right: 9 to 14 by 1, w: 6 to 12 by 2}
joints: {A: [0, left], B: [L, right]}
lowest: 0
loads: [{along: AB, down: w}]
ask: {x: position of lowest point, H: thrust, TA: tension at A, TB: tension at B}
