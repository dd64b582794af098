title: A cranked bracket on three links
topic: classification
difficulty: hard
kind: frame
units: kN, m
text: A cranked pipe bracket is held by three short links. Look at their lines of action, and classify it.
vary: {a: 1 to 2.4 by 0.2, b: 0.5 to 1.5 by 0.25, first: [0, 90], second: [45, 90], third: [90, 120]}
joints: {A: [0, 0], B: [a, 0], C: [a, -b], D: [a + b, 0]}
members: [AB, BC, BD]
supports: {A: {type: link, angle: first}, C: {type: link, angle: second}, D: {type: link, angle: third}}
ask: {verdict: determinacy, cause: instability}
