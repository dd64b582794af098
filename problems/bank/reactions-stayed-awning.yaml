title: Awning beam under a snowdrift
topic: reactions
difficulty: easy
kind: beam
units: kip, ft
text: Snow has drifted against the wall above a cantilevered awning, and a guy pulls on its tip. Find the reactions at the wall.
vary: {L: 8 to 14 by 1, w: 0.3 to 0.8 by 0.1, P: 1 to 3 by 0.5, slope: [235, 240, 250]}
joints: {A: 0, B: L}
supports: {A: fixed}
loads: [{along: AB, down: [w, 0]}, {at: B, force: P, angle: slope}]
ask: {Ax: reaction A x, Ay: reaction A y, MA: reaction A moment}
