title: Portal on flexible footings
topic: portal frames
difficulty: medium
kind: frame
method: portal
units: kip, ft
text: The footings of this portal can turn a little, so take each leg's point of no moment at a third of its height.
vary: {L: 20 to 36 by 4, h: 12 to 24 by 3, W: 3 to 12 by 1}
bays: [L]
storeys: [h]
inflection: 1/3
loads: [{at: A1, right: W}]
ask: {MA: reaction A0 moment, By: reaction B0 y, M: moment diagram in A1-B1}
