title: Four-storey hotel
topic: cantilever method
difficulty: hard
kind: frame
method: cantilever
units: kip, ft
text: A slender hotel has rooms on both sides of a corridor, and columns of equal area. Use the cantilever method on its top two storeys.
vary: {a: 16 to 24 by 2, b: 8 to 12 by 2, h: 10 to 12 by 1, W: 3 to 7 by 1}
bays: [a, b, a]
storeys: [15, h, h, h]
loads: [{at: A4, right: W}, {at: [A1, A2, A3], right: 2*W}]
ask: {outer: axial in A2-A3 at A2, inner: axial in B2-B3 at B2, V: shear in B3-C3 at B3, M: moment in A3-B3 at A3}
