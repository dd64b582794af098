title: Classify a footbridge beam
topic: classification
difficulty: easy
kind: beam
units: kN, m
text: An engineer is comparing bearings and joints for a footbridge over two channels. Classify this arrangement.
vary: {a: 8 to 14 by 1, b: 2 to 4 by 1, left: [pin, fixed, roller], right: [pin, roller], joint: [C, none]}
joints: {A: 0, B: a, C: a + b, D: 2*a + b}
hinges: [$joint]
supports: {A: $left, B: roller, D: $right}
ask: {verdict: determinacy}
