title: Sunshine and a short bar
topic: deflections
difficulty: medium
kind: truss
method: virtual work
units: kN, m
text: The sun warms the top chord of an unloaded footbridge, and one bottom bar was made too short. Find how far the middle joint moves.
vary: {L: 8 to 14 by 2, h: 1.5 to 2.5 by 0.5, T: 15 to 35 by 5, e: 3 mm to 9 mm by 2 mm}
truss: {type: warren, panels: 2, span: L, height: h}
sections: {all: {E: 200 GPa, A: 1500 mm^2, alpha: 1.2e-5}}
loads: [{in: U1-U2, heat: T}, {in: L0-L1, too_long: -e}]
ask: {rise: {find: deflection L1 y, unit: mm}}
