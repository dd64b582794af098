title: Frame with unequal bays
topic: cantilever method
difficulty: easy
kind: frame
method: cantilever
units: kip, ft
text: The three columns of a fire station have the same area. Find their centroid, and use the cantilever method.
vary: {a: 12 to 18 by 2, b: 24 to 32 by 2, h: 14 to 20 by 2, W: 6 to 14 by 2}
bays: [a, b]
storeys: [h]
loads: [{at: A1, right: W}]
ask: {Ay: reaction A0 y, Cy: reaction C0 y, Ax: reaction A0 x}
