title: Warren footbridge
topic: method of joints
difficulty: medium
kind: truss
method: joints
units: kN, m
text: A crowd stands unevenly on a short Warren-truss footbridge. Work in from the left support by the method of joints.
vary: {L: 9 to 15 by 1.5, h: 1.8 to 2.7 by 0.3, P: 25 to 45 by 5, Q: 8 to 20 by 4}
truss: {type: warren, panels: 3, span: L, height: h}
loads: [{at: L1, down: P}, {at: L2, down: Q}]
ask: {R: reaction L0 y, end: force L0-U1, top: force U1-U2, web: force U1-L1, bottom: force L1-L2}
