title: Roof girders of a two-bay frame
topic: gravity frames
difficulty: easy
kind: frame
method: gravity
units: kN, m
text: Estimate the moments in the roof girders of a clinic. Assume no moment at a tenth of each span from its ends.
vary: {a: 5 to 8 by 0.5, b: 6 to 9 by 1, h: [3.5, 4], w: 12 to 28 by 4}
bays: [a, b]
storeys: [h]
loads: [{along: roof, down: w}]
ask: {end: moment in A1-B1 at A1, mid: max moment in B1-C1, column: reaction B0 y}
