title: Three-hinged frame
kind: frame
text: A shed's frame is pinned at both feet and hinged at C. Find its reactions.
vary: {a: 3 to 6 by 0.5, h: [3, 3.5, 4], w: 8 to 14 by 1, P: 4 to 10 by 2}
joints: {A: [0, 0], B: [0, h], C: [a, h], D: [2*a, h], E: [2*a, 0]}
members: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{along: BD, down: w}, {at: B, right: P}]
ask:
  Ay: reaction A y
  Ey: reaction E y
  Ex: reaction E x
