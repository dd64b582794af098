title: Two-bay warehouse
topic: portal method
difficulty: easy
kind: frame
method: portal
units: kN, m
text: Wind acts at the eaves of a single-storey warehouse. Estimate its forces by the portal method.
vary: {a: 6 to 10 by 1, h: 4 to 7 by 0.5, W: 20 to 60 by 5}
bays: [a, a]
storeys: [h]
loads: [{at: A1, right: W}]
ask: {Bx: reaction B0 x, MA: reaction A0 moment, Ay: reaction A0 y}
