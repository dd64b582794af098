title: Pratt truss on a farm road
topic: method of sections
difficulty: easy
kind: truss
method: sections
units: kN, m
text: The deck of a farm bridge loads the bottom joints of each truss. Cut the second panel to find its three bar forces.
vary: {L: 16 to 24 by 2, h: 3 to 4.5 by 0.5, P: 30 to 60 by 10, Q: 20 to 50 by 10}
truss: {type: pratt, panels: 4, span: L, height: h}
loads: [{at: [L1, L2], down: P}, {at: L3, down: Q}]
ask: {top: force U1-U2, diagonal: force U1-L2, bottom: force L1-L2}
