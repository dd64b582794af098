title: Redundants in a viaduct girder
topic: classification
difficulty: easy
kind: beam
units: kip, ft
text: A girder runs over three spans of a viaduct. Count the redundants that an exact analysis would need.
vary: {a: 40 to 70 by 5, b: 60 to 90 by 10, left: [pin, fixed], right: [roller, pin, fixed], joint: [C, none]}
joints: {A: 0, B: a, C: a + b/5, D: a + b, E: 2*a + b}
hinges: [$joint]
supports: {A: $left, B: roller, D: roller, E: $right}
ask: {degree: degree}
