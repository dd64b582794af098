title: Shunting engine on a Howe truss
topic: trains of loads
difficulty: hard
kind: truss
units: kN, m
text: A shunting engine crosses a Howe truss in either direction. Find the worst force in a bottom chord bar and in a diagonal.
vary: {L: 24 to 36 by 3, h: 4 to 6 by 0.5, P: 80 to 120 by 10, s: [1.8, 2.1, 2.4]}
truss: {type: howe, panels: 6, span: L, height: h}
deck: [bottom chord]
moving: {train: [50, P, P, P], spacing: [3, s, s]}
ask: {chord: max of force L1-L2, diagonal: min of force L1-U2}
