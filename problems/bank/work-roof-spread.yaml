title: Spread of a roof truss
topic: virtual work
difficulty: easy
kind: truss
method: virtual work
units: kN, m
text: A steel roof truss carries a ventilator at its ridge. Find the force in the tie, how far the roller at C slides, and how far the ridge drops.
vary: {a: 4 to 6 by 0.5, h: 1.5 to 2.5 by 0.25, P: 20 to 40 by 5, area: [450 mm^2, 570 mm^2, 690 mm^2]}
joints: {A: [0, 0], B: [a, h], C: [2*a, 0]}
members: [AB, BC, AC]
sections: {all: {E: 200 GPa, A: 1500 mm^2}, AC: {A: area}}
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask: {N: force AC, slide: {find: deflection C x, unit: mm}, drop: {find: deflection B y, unit: mm}}
