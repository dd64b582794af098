title: Shape of a diving board
topic: deflected shapes
difficulty: easy
kind: beam
units: lb, ft
text: A diver stands at the tip of a springboard, which is bolted down at A and rests on a fulcrum at B. Sketch its deflected shape, and find how the tip moves.
in_terms_of: EI
vary: {a: 5 to 7 by 0.5, b: 8 to 10 by 0.5, P: 120 to 210 by 10}
joints: {A: 0, B: a, C: a + b}
supports: {A: pin, B: roller}
loads: [{at: C, down: P}]
ask: {shape: deflected shape, tip: deflection C y}
