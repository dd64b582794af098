title: Mobile crane on a temporary bridge
topic: absolute maxima
difficulty: hard
kind: beam
units: kip, ft
text: A three-axle mobile crane must cross a temporary span. Locate the resultant of its axles, and find the greatest moment and shear anywhere.
vary: {L: 45 to 70 by 5, P: 18 to 26 by 2, Q: 10 to 14 by 2, s: 10 to 16 by 2}
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
moving: {train: [Q, P, P], spacing: [s, 5]}
ask: {M: {find: absolute max moment, points: 2}, V: absolute max shear}
