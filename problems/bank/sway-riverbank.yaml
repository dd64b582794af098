title: Unequal legs on a riverbank
topic: slope-deflection with sway
difficulty: hard
kind: frame
method: slope-deflection
units: kip, ft
text: A landing stage has a short fixed leg on the bank and a long pinned leg in the river. A boat pulls on its deck. Use slope-deflection to find the sway and the end moments of the legs.
working: optional
in_terms_of: EI
vary: {L: 16 to 24 by 2, h: 8 to 12 by 1, d: 4 to 8 by 2, P: 4 to 10 by 2}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, -d]}
members: [AB, BC, CD]
sections: {BC: {relative: 2}}
supports: {A: fixed, D: pin}
loads: [{at: C, right: P}]
ask: {sway: deflection C x, MAB: end moment AB, MBA: end moment BA, MCD: end moment CD}
