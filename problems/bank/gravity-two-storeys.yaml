title: Gravity load on a two-storey frame
topic: gravity frames
difficulty: medium
kind: frame
method: gravity
units: kip, ft
text: The floor of a library is loaded more heavily than its roof. Assume no moment at a tenth of each girder's span from its ends.
vary: {a: 20 to 28 by 2, b: 14 to 18 by 2, roof: 0.8 to 1.4 by 0.2, w: 2 to 3.5 by 0.5}
bays: [a, b, a]
storeys: [14, 12]
loads: [{along: A2-D2, down: roof}, {along: A1-D1, down: w}]
ask: {end: moment in A1-B1 at B1, mid: max moment in A1-B1, V: shear in B1-C1 at B1, column: reaction B0 y}
