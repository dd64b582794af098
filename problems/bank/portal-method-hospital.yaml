title: Three-storey hospital wing
topic: portal method
difficulty: hard
kind: frame
method: portal
units: kip, ft
text: Earthquake forces grow with height on a hospital wing. Use the portal method to estimate the forces in its lowest storey.
vary: {a: 20 to 28 by 2, b: 10 to 16 by 2, h: 14 to 18 by 2, W: 4 to 10 by 1}
bays: [a, b, a]
storeys: [h, 12, 12]
loads: [{at: A3, right: 3*W}, {at: A2, right: 2*W}, {at: A1, right: W}]
ask: {MB: reaction B0 moment, girder: moment in A1-B1 at A1, V: shear in B1-C1 at B1, Ay: reaction A0 y}
