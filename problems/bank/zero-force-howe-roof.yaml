title: Idle bars in a Howe roof truss
topic: zero-force members
difficulty: medium
kind: truss
method: joints
units: kip, ft
text: An air handler and a ridge vent load this roof truss. Find the bars that carry nothing, and the force in the first rafter panel.
vary: {L: 36 to 54 by 6, h: 9 to 15 by 3, P: 2 to 5 by 1, Q: 1 to 2 by 0.5, place: [L1, L2, U2, U5, L4]}
truss: {type: howe, panels: 6, span: L, height: h, pitched: true}
loads: [{at: $place, down: P}, {at: U3, down: Q}]
ask: {idle: zero-force members, rafter: force L0-U1}
