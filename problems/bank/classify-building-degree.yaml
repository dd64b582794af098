title: Redundants in a building frame
topic: classification
difficulty: medium
kind: frame
units: kip, ft
text: The joints of this concrete office frame are rigid, except at any hinge shown. Find its degree of indeterminacy.
vary: {n: 1 to 3 by 1, m: 2 to 3 by 1, a: 18 to 26 by 2, h: 11 to 13 by 1, foot: [fixed, pin], joint: [A1, B2, none]}
bays: {count: n, each: a}
storeys: {count: m, each: h}
base: $foot
hinges: [$joint]
ask: {degree: degree}
