title: Idle bars in a pipe bridge
topic: zero-force members
difficulty: easy
kind: truss
method: joints
units: kN, m
text: A single valve is the only load on this pipe bridge. Find the bars that carry nothing, and the force in the end post.
vary: {L: 15 to 24 by 3, h: 2 to 3.5 by 0.5, P: 20 to 45 by 5, place: [L1, L2, L3, U3]}
truss: {type: pratt, panels: 6, span: L, height: h}
loads: [{at: $place, down: P}]
ask: {idle: zero-force members, post: force L0-U1}
