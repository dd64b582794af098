title: A brace beside a furnace
topic: settlement and temperature
difficulty: medium
kind: truss
method: force
units: kip, ft
text: One diagonal of an unloaded bracing panel runs beside a furnace flue and is warmer than the other bars. Find the forces that this locks in.
vary: {b: 12 to 18 by 2, h: 10 to 14 by 1, T: 40 to 90 by 10, area: [2 in^2, 3 in^2]}
joints: {A: [0, 0], B: [0, h], C: [b, h], D: [b, 0]}
members: [AB, BC, CD, AD, AC, BD]
sections: {all: {E: 29000 ksi, A: area, alpha: 6.5e-6}}
supports: {A: pin, D: roller}
loads: [{in: AC, heat: T}]
redundants: [force AC]
ask: {AC: {find: force AC, points: 2}, BC: force BC}
