title: Market hall on pinned bases
topic: portal method
difficulty: easy
kind: frame
method: portal
units: kip, ft
text: A market hall has a wide nave between two aisles, and its columns are pinned at the floor. Use the portal method.
vary: {a: 14 to 20 by 2, b: 24 to 32 by 4, h: 12 to 18 by 2, W: 6 to 18 by 3}
bays: [a, b, a]
storeys: [h]
base: pin
loads: [{at: A1, right: W}]
ask: {Bx: reaction B0 x, M: moment in A1-B1 at A1, V: shear in B1-C1 at B1}
