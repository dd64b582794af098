title: A first table of moment distribution
topic: moment distribution
difficulty: easy
kind: beam
method: moment distribution
units: kip, ft
text: A concrete floor beam is built in at both ends and rests on one column. Distribute the moments, and find the column's reaction.
vary: {a: 20 to 28 by 2, b: 14 to 18 by 1, w: 2 to 3.5 by 0.5, q: 1.5 to 2 by 0.25}
joints: {A: 0, B: a, C: a + b}
supports: {A: fixed, B: roller, C: fixed}
loads: [{along: AB, down: w}, {along: BC, down: q}]
ask: {table: {find: moment distribution table, points: 4}, By: reaction B y}
