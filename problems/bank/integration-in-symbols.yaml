title: A sheet pile in symbols
topic: double integration
difficulty: medium
kind: beam
method: double integration
units: kN, m
text: A strip of sheet piling, drawn on its side, is fixed in the ground at A. The water pressure falls from w at A to nothing at the top. Find formulas for the movement of the top.
in_terms_of: EI
vary: {L: 2 to 5 by 0.25, w: 20 to 50 by 2}
joints: {A: 0, B: L}
supports: {A: fixed}
loads: [{along: AB, down: [w, 0]}]
ask:
  slope: {find: rotation B, symbols: [w, L]}
  top: {find: deflection B y, symbols: [w, L]}
