title: Bus-shelter frame
topic: frame diagrams
difficulty: easy
kind: frame
units: kN, m
text: The roof of a bus shelter cantilevers from a post, with wind on the back wall. Write the moment in each member.
vary: {h: 2.4 to 3.2 by 0.2, a: 1.5 to 2.5 by 0.25, w: 2 to 5 by 1, q: 1 to 2 by 0.5}
joints: {A: [0, 0], B: [0, h], C: [a, h]}
members: [AB, BC]
supports: {A: fixed}
loads: [{along: BC, down: w}, {along: AB, right: q}]
ask: {roof: moment function in BC, post: moment function in AB, N: axial in AB at A}
