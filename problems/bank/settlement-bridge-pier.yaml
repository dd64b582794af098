title: A pier that sinks
topic: settlement and temperature
difficulty: easy
kind: beam
method: force
units: kN, m
text: Scour has let the pier of a two-span footbridge sink. Find the reaction and the moment at the pier that the settlement alone causes.
working: optional
vary: {L: 12 to 18 by 1, s: 15 mm to 40 mm by 5 mm, inertia: 900e6 mm^4 to 1700e6 mm^4 by 200e6 mm^4}
joints: {A: 0, B: L, C: 2*L}
sections: {all: {E: 200 GPa, I: inertia}}
supports: {A: pin, B: roller, C: roller}
loads: [{at: B, settles: s}]
redundants: [reaction B y]
ask: {By: reaction B y, MB: moment in AC at B}
