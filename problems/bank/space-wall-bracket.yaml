title: Three-dimensional wall bracket
topic: space trusses
difficulty: medium
kind: truss
method: joints
units: kip, ft
text: A pipe hangs from a bracket that is bolted to a wall at three points, and drags on it as it expands. Start at the tip.
vary: {a: 3 to 5 by 0.5, b: 2 to 3 by 0.5, h: 3 to 5 by 1, P: 2 to 5 by 1, W: 0.1 to 0.2 by 0.05}
joints: {A: [0, 0, b], B: [0, 0, -b], C: [0, h, 0], D: [a, h, 0], E: [2*a, 0, 0]}
members: [AD, BD, CD, AE, BE, DE]
supports: {A: pin, B: pin, C: pin}
loads: [{at: E, fy: -P, fz: W}]
ask: {DE: force DE, AE: force AE, BE: force BE, CD: force CD}
