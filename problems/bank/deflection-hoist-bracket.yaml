title: Sag of a hoist bracket
topic: deflections
difficulty: easy
kind: truss
method: virtual work
units: kN, m
text: A hoist hangs from a steel bracket of two bars. Use virtual work to find how far its hook drops.
vary: {a: 2 to 4 by 0.5, h: 1.5 to 3 by 0.5, P: 20 to 50 by 10, area: 400 mm^2 to 800 mm^2 by 100 mm^2}
joints: {A: [0, 0], B: [a, 0], C: [0, h]}
members: [AB, BC]
sections: {all: {E: 200 GPa, A: area}}
supports: {A: pin, C: pin}
loads: [{at: B, down: P}]
ask: {BC: force BC, drop: {find: deflection B y, unit: mm, points: 2}}
