title: Three-axle truck on a girder
topic: trains of loads
difficulty: medium
kind: beam
units: kip, ft
text: A truck crosses a county bridge, facing the way shown. Try each axle at C for the greatest shear and moment there.
vary: {L: 60 to 90 by 5, c: 20 to 28 by 4, P: 12 to 20 by 2, Q: 4 to 6 by 1, s: 14 to 20 by 3}
joints: {A: 0, C: c, B: L}
supports: {A: pin, B: roller}
moving: {train: [Q, P, P], spacing: [12, s], both_ways: false}
ask: {V: max of shear in AB at C, M: max of moment in AB at C}
