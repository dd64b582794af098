title: Warren sign gantry
topic: method of sections
difficulty: easy
kind: truss
method: sections
units: kip, ft
text: Three highway signs hang from a Warren gantry. Use one section to find the three forces.
vary: {L: 40 to 60 by 5, h: 5 to 8 by 1, P: 3.5 to 5 by 0.5, Q: 1.5 to 3 by 0.5}
truss: {type: warren, panels: 5, span: L, height: h}
loads: [{at: [L1, L2], down: P}, {at: L4, down: Q}]
ask: {top: force U3-U4, diagonal: force L3-U4, bottom: force L3-L4}
