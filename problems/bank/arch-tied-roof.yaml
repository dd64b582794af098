title: Tied arch over a skating rink
topic: arches
difficulty: easy
kind: arch
units: kip, ft
text: A tie under the ice takes the thrust of a three-hinged roof arch. Find the force in the tie.
vary: {a: 40 to 60 by 5, f: 20 to 32 by 4, w: 0.8 to 1.4 by 0.2, P: 4 to 10 by 2}
shape: parabola
joints: {A: [0, 0], B: [a, f], C: [2*a, 0]}
bars: [AC]
supports: {A: pin, C: roller}
loads: [{along: AC, down: w}, {along: AC, at: a/2, down: P}]
ask: {Cy: reaction C y, tie: force AC}
