title: A carport in the wind
topic: slope-deflection with sway
difficulty: easy
kind: frame
method: slope-deflection
units: kip, ft
text: The beam of a carport is welded to its post and slides on a wall at C. Use slope-deflection to find the sway under the wind, and the moments in the post.
working: optional
in_terms_of: EI
vary: {L: [12, 15, 16, 20], h: [8, 10, 12], P: 1 to 3 by 0.25, n: [3, 4]}
joints: {A: [0, 0], B: [0, h], C: [L, h]}
members: [AB, BC]
sections: {BC: {relative: n}}
supports: {A: fixed, C: roller}
loads: [{at: B, right: P}]
ask: {sway: deflection B x, MAB: end moment AB, MBA: end moment BA}
