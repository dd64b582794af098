title: A girder with a pinned end
topic: slope-deflection
difficulty: medium
kind: beam
method: slope-deflection
units: kip, ft
text: A floor girder is built in at A and simply supported at C, and its longer span has the heavier section. Use the modified equation for BC, and draw the moment diagram.
working: optional
vary: {a: 24 to 32 by 2, b: 16 to 22 by 2, w: 1.5 to 3 by 0.5, P: 20 to 32 by 4}
joints: {A: 0, B: a, C: a + b}
sections: {AB: {relative: 2}}
supports: {A: fixed, B: roller, C: roller}
loads: [{along: AB, down: w}, {along: BC, at: b/2, down: P}]
ask: {MAB: end moment AB, MBA: end moment BA, By: reaction B y, M: moment diagram in AC}
