title: Offices set back on a podium
topic: portal method
difficulty: hard
kind: frame
method: portal
units: kN, m
text: The upper storey of this building covers only two of its three bays. Use the portal method in each storey.
vary: {a: 5 to 7 by 0.5, b: 6 to 9 by 1, h: 4 to 5 by 0.5, W: 16 to 32 by 4, Q: 30 to 50 by 10}
bays: [a, a, b]
storeys: [h, 3.5]
omit: [D2]
loads: [{at: A2, right: W}, {at: A1, right: Q}]
ask: {Cx: reaction C0 x, inner: moment in B1-C1 at B1, outer: moment in C1-D1 at D1, Dy: reaction D0 y}
