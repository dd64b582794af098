title: Classify a lighting tower
topic: classification
difficulty: hard
kind: truss
units: kN, m
text: One face of a floodlight tower is being rebraced. Diagonals that cross are not joined. Do not trust the count of bars alone.
vary: {a: 3 to 4.5 by 0.5, h: 2.5 to 4 by 0.5, low: [AD, BC, none], high: [CF, DE, none], strut: [CD, EF, none], foot: [pin, roller]}
joints: {A: [0, 0], B: [a, 0], C: [0, h], D: [a, h], E: [0.75, 2*h], F: [a - 0.75, 2*h]}
members: [AB, AC, BD, CD, CE, DF, EF, AD, BC, CF, DE]
omit: [$low, $high, $strut]
supports: {A: pin, B: $foot}
ask: {verdict: determinacy, cause: instability}
