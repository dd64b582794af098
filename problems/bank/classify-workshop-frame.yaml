title: Classify a workshop frame
topic: classification
difficulty: medium
kind: frame
units: kN, m
text: Several ways of jointing the gable frame of a workshop are on the table. Classify this one, and say what is wrong if it is unstable.
vary: {a: 5 to 8 by 0.5, h: 4 to 6 by 1, foot: [pin, fixed, roller], ridge: [C, none], knee: [B, none]}
joints: {A: [0, 0], B: [0, h], C: [a, h + 2], D: [2*a, h], E: [2*a, 0]}
members: [AB, BC, CD, DE]
hinges: [$ridge, $knee]
supports: {A: pin, E: $foot}
ask: {verdict: determinacy, cause: instability}
