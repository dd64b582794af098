title: Two-storey stair tower
topic: cantilever method
difficulty: easy
kind: frame
method: cantilever
units: kN, m
text: Wind acts on a stair tower one bay wide. Find its column forces by the cantilever method.
vary: {a: 3 to 5 by 0.5, h: 3 to 4 by 0.5, W: 6 to 14 by 2, Q: 14 to 26 by 4}
bays: [a]
storeys: [h, h]
loads: [{at: A2, right: W}, {at: A1, right: Q}]
ask: {upper: axial in A1-A2 at A1, lower: axial in A0-A1 at A0, V: shear in A1-B1 at A1}
