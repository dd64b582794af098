title: A two-hinged arch with a load at its crown
topic: indeterminate arches
difficulty: easy
kind: arch
units: kN, m
text: A service vehicle stands at the crown of a two-hinged parabolic footbridge. Release the thrust, and find it by virtual work.
vary: {L: [20, 25], f: 4 to 7 by 1, P: 30 to 150 by 5}
shape: parabola
hinges: []
joints: {A: [0, 0], B: [L/2, f], C: [L, 0]}
sections: {all: {secant: true}}
supports: {A: pin, C: pin}
loads: [{at: B, down: P}]
ask: {Ay: reaction A y, H: {find: thrust, points: 2}}
