title: Dockside derrick
topic: method of joints
difficulty: hard
kind: truss
method: joints
units: kN, m
text: A fixed derrick lifts a boat, and its hoist rope leaves the tip at an angle. Use the method of joints, then check the strut BD.
vary: {a: 2 to 3 by 0.5, h: 3 to 4.5 by 0.5, b: 3 to 5 by 0.5, P: 20 to 50 by 5, swing: [275, 280, 285]}
joints: {A: [0, 0], B: [a, 0], C: [0.5, h], D: [a + 1, h], E: [a + 1 + b, h + 2.5]}
members: [AC, BC, BD, CD, CE, DE]
supports: {A: pin, B: pin}
loads: [{at: E, force: P, angle: swing}]
ask:
  CE: force CE
  DE: force DE
  BD: force BD
  check: {label: "BD buckles at 80 kN. Is it adequate?", choices: {It holds: abs(BD) < 80, It buckles: abs(BD) >= 80}}
