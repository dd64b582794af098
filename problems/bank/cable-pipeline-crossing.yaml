title: Suspended pipeline
topic: cables
difficulty: medium
kind: cable
units: kN, m
text: A cable carries a water main across a gorge on closely spaced hangers. Find its tension and its length.
vary: {L: 40 to 80 by 5, sag: 8 to 13 by 1, w: 3 to 7 by 1}
joints: {A: [0, sag], B: [L, sag]}
lowest: 0
loads: [{along: AB, down: w}]
ask: {H: thrust, T: max tension, length: length}
