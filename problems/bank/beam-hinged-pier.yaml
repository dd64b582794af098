title: Diagrams for a hinged beam
topic: beam diagrams
difficulty: hard
kind: beam
units: kip, ft
text: A jetty beam is built into the quay, hinged at B and carried by a pile at D. Draw its shear and moment diagrams.
vary: {a: 6 to 10 by 2, b: 6 to 10 by 1, c: 3 to 4 by 0.5, w: 1 to 2.5 by 0.5, P: 10 to 18 by 2}
joints: {A: 0, B: a, C: a + b, D: a + 2*b, E: a + 2*b + c}
hinges: [B]
supports: {A: fixed, D: roller}
loads: [{along: AB, down: w}, {at: C, down: P}, {along: DE, down: w}]
ask: {Dy: reaction D y, V: shear diagram in AE, M: {find: moment diagram in AE, points: 2}}
