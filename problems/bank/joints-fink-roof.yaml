title: Fink truss with a ceiling hoist
topic: method of joints
difficulty: medium
kind: truss
method: joints
units: kip, ft
text: Purlins load the top joints of a garage roof truss, and a hoist hangs from its bottom chord. Use the method of joints.
vary: {L: 24 to 42 by 6, h: 6 to 10 by 1, P: 1.2 to 2.4 by 0.3, Q: 1 to 2.5 by 0.5}
truss: {type: fink, panels: 4, span: L, height: h}
loads: [{at: top, down: P}, {at: L1, down: Q}]
ask: {rafter: force L0-U1, tie: force L0-L1, strut: force U1-L1, hanger: force L1-U2}
