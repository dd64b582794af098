title: Wind on a frame with one pinned foot
topic: moment distribution
difficulty: hard
kind: frame
method: moment distribution
units: kip, ft
text: Wind acts on a loading dock frame with one fixed foot and one pinned foot. Give it a trial sway, distribute the moments, and scale them to match the wind.
vary: {L: 20 to 28 by 2, h: 12 to 16 by 1, P: 4 to 12 by 2, n: [1.5, 2]}
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
sections: {BC: {relative: n}}
supports: {A: fixed, D: pin}
loads: [{at: B, right: P}]
ask: {DF: distribution factor CD, MAB: end moment AB, MBA: end moment BA, MCD: end moment CD}
