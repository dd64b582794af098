title: Influence lines at a section
topic: influence lines
difficulty: easy
kind: beam
units: kip, ft
text: A maintenance cart crosses a simple span that has a splice at C. Draw the influence lines for the shear and the moment there.
vary: {L: 30 to 60 by 5, c: 8 to 14 by 1, P: 4 to 12 by 2}
joints: {A: 0, C: c, B: L}
supports: {A: pin, B: roller}
moving: {point: P}
ask: {V: influence line of shear in AB at C, M: influence line of moment in AB at C, most: max of moment in AB at C}
