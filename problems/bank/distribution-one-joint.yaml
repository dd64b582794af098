title: Sharing a moment at one joint
topic: moment distribution
difficulty: easy
kind: frame
method: moment distribution
units: kN, m
text: A balcony cantilevers from a joint where a floor beam meets a column. Find how the beam and the column share its moment, and what is carried over to the base.
vary: {L: 5 to 8 by 0.5, h: 3 to 4 by 0.5, c: 1.5 to 2.5 by 0.5, P: 12 to 24 by 4}
joints: {A: [0, h], B: [L, h], C: [L + c, h], D: [L, 0]}
members: [AB, BC, BD]
sections: {AC: {relative: 2}}
supports: {A: pin, D: fixed}
loads: [{at: C, down: P}]
ask: {DF: distribution factor BA, MBA: end moment BA, MBD: end moment BD, MDB: end moment DB}
