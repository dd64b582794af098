title: A ridge beam under a post
topic: conjugate beam
difficulty: easy
kind: beam
method: conjugate beam
units: kip, ft
text: A glued laminated beam carries one roof post. Use the conjugate beam to find its slope at A and its deflection under the post.
vary: {a: 6 to 9 by 1, b: 10 to 14 by 1, P: 4 to 8 by 1, inertia: [1750 in^4, 2490 in^4, 3170 in^4]}
joints: {A: 0, B: a, C: a + b}
sections: {all: {E: 1800 ksi, I: inertia}}
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask: {slope: rotation A, drop: {find: deflection B y, unit: in}}
