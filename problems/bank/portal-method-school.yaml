title: Two-storey school block
topic: portal method
difficulty: medium
kind: frame
method: portal
units: kN, m
text: A school block has classrooms on one side of a corridor. Work down from the roof by the portal method.
vary: {a: 7 to 9 by 0.5, b: 3 to 4 by 0.5, h: 3.6 to 4.4 by 0.4, W: 12 to 24 by 4, Q: 28 to 40 by 4}
bays: [a, b]
storeys: [h, 3.4]
loads: [{at: A2, right: W}, {at: A1, right: Q}]
ask: {MB: reaction B0 moment, girder: moment in A1-B1 at A1, V: shear in B1-C1 at B1, Cy: reaction C0 y}
