title: Tip of a cantilevered balcony
topic: deflections
difficulty: easy
kind: beam
method: virtual work
units: kN, m
text: A steel balcony beam carries its deck and a stone parapet. Use virtual work to find the movement of its tip.
vary: {L: 1.8 to 3 by 0.3, w: 4 to 10 by 2, P: 3 to 9 by 2, inertia: 30e6 mm^4 to 60e6 mm^4 by 10e6 mm^4}
joints: {A: 0, B: L}
sections: {all: {E: 200 GPa, I: inertia}}
supports: {A: fixed}
loads: [{along: AB, down: w}, {at: B, down: P}]
ask: {drop: {find: deflection B y, unit: mm}, slope: rotation B}
