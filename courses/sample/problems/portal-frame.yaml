title: Two-bay frame, portal method
kind: frame
method: portal
text: Wind acts on a single-storey frame. Use the portal method to estimate the reactions.
vary: {a: 5 to 8 by 0.5, h: 3 to 5 by 0.5, P: 20 to 60 by 5}
joints: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h], F: [2*a, h]}
members: [AD, BE, CF, DE, EF]
supports: {A: fixed, B: fixed, C: fixed}
loads: [{at: D, right: P}]
ask:
  Bx: reaction B x
  MA: reaction A moment
  Ay: reaction A y
