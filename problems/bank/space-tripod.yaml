title: Tripod over a shaft
topic: space trusses
difficulty: easy
kind: truss
method: joints
units: kN, m
text: A tripod lifts a pump from a shaft while a tag line pulls it sideways. Find the force in each leg.
vary: {a: 1.5 to 2.5 by 0.25, b: 1 to 2 by 0.5, h: 3 to 4.5 by 0.5, P: 12 to 24 by 4, W: 0.4 to 1 by 0.2}
joints: {A: [-a, 0, 0], B: [b, 0, a], C: [b, 0, -1.5], D: [0, h, 0]}
members: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: [{at: D, fy: -P, fx: W}]
ask: {AD: force AD, BD: force BD, CD: force CD}
