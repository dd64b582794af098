title: Portal with pinned feet
topic: portal frames
difficulty: easy
kind: frame
method: portal
units: kN, m
text: Wind pushes on the entrance portal of a depot. Assume that its two legs share the shear equally.
vary: {L: 6 to 12 by 1, h: 4 to 6.5 by 0.5, W: 10 to 35 by 5}
bays: [L]
storeys: [h]
base: pin
loads: [{at: A1, right: W}]
ask: {Ax: reaction A0 x, By: reaction B0 y, knee: moment in A1-B1 at A1}
