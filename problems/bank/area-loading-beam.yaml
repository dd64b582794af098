title: A hoist beam that lifts its own span
topic: moment-area
difficulty: hard
kind: beam
method: moment-area
units: kN, m
text: A hoist beam projects from a warehouse loft. Use the moment-area theorems to find its slope over the wall at B, and where and how far the span inside rises.
in_terms_of: EI
vary: {L: 4 to 7 by 0.5, a: 1 to 2 by 0.25, P: 12 to 30 by 3}
joints: {A: 0, B: L, C: L + a}
supports: {A: pin, B: roller}
loads: [{at: C, down: P}]
ask: {slope: rotation B, x: position of peak deflection in AB, rise: peak deflection in AB}
