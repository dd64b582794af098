title: Stress reversal in a diagonal
topic: influence lines
difficulty: hard
kind: truss
units: kip, ft
text: A diagonal near the middle of a highway truss may be pulled or pushed as the traffic moves. Find both extremes.
vary: {L: 96 to 144 by 12, h: 18 to 26 by 2, P: 18 to 30 by 4, w: 0.5 to 0.8 by 0.1}
truss: {type: pratt, panels: 6, span: L, height: h}
deck: [bottom chord]
moving: {point: P, uniform: w}
ask: {line: influence line of force U2-L3, most: max of force U2-L3, least: min of force U2-L3}
