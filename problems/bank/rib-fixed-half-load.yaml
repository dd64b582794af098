title: A fixed arch with traffic on one half
topic: indeterminate arches
difficulty: hard
kind: arch
units: kN, m
text: A concrete arch is built into rock at both ends, and traffic covers its left half. Keep exact fractions, because the terms nearly cancel, and find formulas for the thrust and the moment at A.
vary: {L: 30 to 48 by 3, f: 6 to 10 by 1, w: 20 to 45 by 5}
shape: parabola
hinges: []
joints: {A: [0, 0], B: [L/2, f], C: [L, 0]}
sections: {all: {secant: true}}
supports: {A: fixed, C: fixed}
loads: [{along: AB, down: w}]
ask:
  H: {find: thrust, symbols: [w, L, f]}
  MA: {find: reaction A moment, symbols: [w, L, f]}
