"""The problems that the workings in test_classroom_styles.py solve."""

PRATT_TRUSS = """
kind: truss
joints: {A: [0,0], B: [4,0], C: [8,0], D: [12,0], E: [16,0], F: [4,3], G: [8,3], H: [12,3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{at: B, down: 30}, {at: C, down: 60}, {at: D, down: 18}]
ask: {FG: force FG, FC: force FC, BC: force BC}
"""
COMPOUND_BEAM = """
kind: beam
joints: {A: 0, B: 8, C: 10, D: 16}
hinges: [C]
supports: {A: pin, B: roller, D: roller}
loads: [{along: CD, down: 4}, {along: AB, at: 3, down: 40}]
ask: {Ay: reaction A y, By: reaction B y, Dy: reaction D y}
"""
ARCH = """
kind: arch
shape: parabola
joints: {A: [0,0], C: [10,5], B: [20,0]}
supports: {A: pin, B: pin}
loads: [{along: AC, down: 12}]
ask: {H: thrust, M: moment in AC at 5}
"""
TWO_SEGMENTS = """
kind: beam
joints: {A: 0, B: 4, C: 10}
supports: {A: pin, C: roller}
loads: [{at: B, down: 20}, {along: BC, down: 5}]
ask: {V1: shear function in AC from 0 to 4, M1: moment function in AC from 0 to 4,
  V2: shear function in AC from 4 to 10, M2: moment function in AC from 4 to 10}
"""
A_FRAME = """
kind: frame
joints: {A: [0,0], B: [1.5,2], C: [3,4], D: [4.5,2], E: [6,0]}
members: [AB, BC, CD, DE]
bars: [BD]
releases: [{in: BC, at: C, free: moment}]
supports: {A: pin, E: roller}
loads: [{at: C, down: 20, right: 6}]
ask: {BD: force BD}
"""
CABLE = """
kind: cable
joints: {A: [0,0], B: [4,-3], C: [8,unknown], D: [12,0]}
loads: [{at: B, down: 30}, {at: C, down: 12}]
ask: {H: thrust, yC: height C, TAB: force AB}
"""
SHARED_DIAGONALS = """
kind: truss
method: shared diagonals
joints: {A: [0,0], B: [4,0], C: [8,0], D: [8,3], E: [4,3], F: [0,3]}
members: [AB, BC, CD, DE, EF, FA, BE, AE, BF, BD, CE]
supports: {A: pin, C: roller}
loads: [{at: E, down: 24}, {at: F, down: 10}]
ask: {AE: force AE, EF: force EF}
"""
