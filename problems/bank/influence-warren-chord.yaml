title: Influence line for a truss chord
topic: influence lines
difficulty: medium
kind: truss
units: kN, m
text: Traffic crosses a Warren truss on its bottom chord. Draw the influence line for a top chord bar, and find its greatest compression.
vary: {L: 20 to 36 by 4, h: 3 to 5 by 0.5, P: 80 to 140 by 20, w: 6 to 12 by 3}
truss: {type: warren, panels: 4, span: L, height: h}
deck: [bottom chord]
moving: {point: P, uniform: w}
ask: {line: influence line of force U1-U2, least: min of force U1-U2}
