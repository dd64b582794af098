title: A connection that is not quite fixed
topic: springs and rigid members
difficulty: medium
kind: beam
method: force
units: kip, ft
text: The bolted connection at A acts as a rotational spring. Find the moment that it takes, and the angle through which it turns.
working: optional
vary: {L: 20 to 28 by 2, w: 1.2 to 2 by 0.2, k: 15000 to 35000 by 5000, inertia: [510 in^4, 800 in^4]}
joints: {A: 0, B: L}
sections: {all: {E: 29000 ksi, I: inertia}}
supports: {A: {type: pin, turning: k}, B: roller}
loads: [{along: AB, down: w}]
redundants: [reaction A moment]
ask: {MA: {find: reaction A moment, points: 2}, turn: rotation A, By: reaction B y}
