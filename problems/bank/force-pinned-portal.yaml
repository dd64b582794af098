title: Thrust in a two-pinned portal
topic: force method
difficulty: medium
kind: frame
method: force
units: kip, ft
text: A workshop portal stands on two pins and carries its roof. Take the horizontal reaction at D as the redundant, and find the moments at the knee and at midspan.
working: optional
in_terms_of: EI
vary: {L: 30 to 44 by 2, h: 14 to 18 by 1, w: 0.8 to 1.4 by 0.2, n: [2, 3]}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
sections: {BC: {relative: n}}
supports: {A: pin, D: pin}
loads: [{along: BC, down: w}]
redundants: [reaction D x]
ask: {f: flexibility coefficient 1 1, Dx: reaction D x, knee: moment in BC at B, mid: moment in BC at L/2}
