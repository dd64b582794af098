title: Greatest deflection of a monorail
topic: double integration
difficulty: medium
kind: beam
method: double integration
units: kN, m
text: A hoist has stopped off centre on a steel monorail. Use Macaulay's brackets to write one equation for the whole elastic curve, and find the greatest deflection.
vary: {L: 6 to 8 by 0.5, b: 1.5 to 2.5 by 0.25, P: 20 to 40 by 5, inertia: [85e6 mm^4, 100e6 mm^4, 120e6 mm^4]}
joints: {A: 0, B: L - b, C: L}
sections: {all: {E: 200 GPa, I: inertia}}
supports: {A: pin, C: roller}
loads: [{at: B, down: P}]
ask:
  slope: rotation A
  v: {find: deflection function in AC, points: 2}
  x: position of peak deflection in AC
  peak: {find: peak deflection in AC, unit: mm}
