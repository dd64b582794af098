title: Elastic curve of a rack arm
topic: double integration
difficulty: easy
kind: beam
method: double integration
units: lb, in
text: A cantilevered arm of a timber rack carries a stack of boards. Integrate twice to find its elastic curve, and then the movement of its tip.
vary: {L: 36 to 60 by 4, w: 16 to 34 by 2, inertia: [2.5 in^4, 3 in^4, 4 in^4, 5 in^4]}
joints: {A: 0, B: L}
sections: {all: {E: 29000 ksi, I: inertia}}
supports: {A: fixed}
loads: [{along: AB, down: w}]
ask: {M: moment function in AB, v: deflection function in AB, tip: deflection B y, slope: rotation B}
