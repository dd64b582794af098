title: Compound Fink truss over a hangar
topic: compound trusses
difficulty: medium
kind: truss
method: sections
units: kN, m
text: Two simple trusses meet at the ridge of a hangar and are tied at the bottom. Find the tie's force first.
vary: {L: 18 to 30 by 3, h: 4.5 to 7 by 0.5, P: 8 to 20 by 2}
truss: {type: fink, panels: 8, span: L, height: h}
loads: [{at: top, down: P}]
ask: {tie: force L2-L3, rafter: force U3-U4, web: force M1-U4}
