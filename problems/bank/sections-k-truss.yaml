title: K-truss railway bridge
topic: method of sections
difficulty: hard
kind: truss
method: sections
units: kN, m
text: No straight cut through this K-truss meets only three bars. Bend the cut round a post to find the chords first.
vary: {L: 30 to 48 by 6, h: 6 to 9 by 1, P: 80 to 160 by 20, Q: 50 to 125 by 25}
truss: {type: k, panels: 6, span: L, height: h}
loads: [{at: [L1, L2, L3], down: P}, {at: [L4, L5], down: Q}]
ask: {top: force U1-U2, bottom: force L1-L2, diagonal: {find: force M1-L2, points: 2}}
