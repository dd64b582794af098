title: Three-storey block of flats
topic: cantilever method
difficulty: medium
kind: frame
method: cantilever
units: kN, m
text: A narrow block of flats has columns of equal area. Use the cantilever method, working down from the roof.
vary: {a: 4 to 6 by 0.5, h: 3 to 3.6 by 0.3, W: 8 to 16 by 2, Q: 18 to 30 by 4}
bays: [a, a]
storeys: [h + 1, h, h]
loads: [{at: A3, right: W}, {at: [A1, A2], right: Q}]
ask: {top: axial in A2-A3 at A2, girder: moment in A2-B2 at A2, Ay: reaction A0 y}
