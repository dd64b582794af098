title: Signals on a span wire
topic: cables
difficulty: easy
kind: cable
units: lb, ft
text: Two traffic signals hang from a wire across a street. Neglect the wire's weight, and find its tensions and its shape.
vary: {a: 14 to 22 by 2, b: 16 to 24 by 4, sag: 3 to 5 by 0.5, P: 60 to 100 by 20, Q: 110 to 150 by 20}
joints: {A: [0, 0], B: [a, -sag], C: [a + b, unknown], D: [a + b + 15, 0]}
loads: [{at: B, down: P}, {at: C, down: Q}]
ask: {H: thrust, AB: force AB, CD: force CD, y: height C}
