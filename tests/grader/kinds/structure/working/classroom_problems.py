"""The problems that the workings in the test_classroom files solve."""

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
TRUSS_IN_WIND = """
kind: truss
joints: {A: [0,0], B: [3,0], C: [6,0], D: [3,4]}
members: [AB, BC, AD, CD, BD]
supports: {A: pin, C: roller}
loads: [{at: D, force: 10, angle: 300}]
ask: {AD: force AD, CD: force CD}
"""
INFLUENCE_BEAM = """
kind: beam
joints: {A: 0, C: 4, B: 10, D: 13}
supports: {A: pin, B: roller}
ask: {a: influence of moment in AB at 4 at x = 7, b: influence of reaction A y at x = 13}
"""
SIMPLE_BEAM = """
kind: beam
joints: {A: 0, C: 3, D: 7, B: 10}
supports: {A: pin, B: roller}
loads: [{at: C, down: 40}, {at: D, down: 20}, {along: AB, down: 2}]
ask: {RA: reaction A y, RB: reaction B y, MC: moment in AB at C, MD: moment in AB at D}
"""
BEAM_ON_A_CABLE = """
kind: beam
joints: {A: 0, B: 4, C: 6}
supports: {A: pin, B: {type: cable, angle: 150}}
loads: [{at: C, down: 10}]
ask: {T: reaction B, RA: reaction A}
"""
TWO_STOREYS = """
kind: frame
method: portal
joints: {A: [0,0], B: [8,0], C: [0,4], D: [8,4], E: [0,7], F: [8,7]}
members: [AC, BD, CE, DF, CD, EF]
supports: {A: fixed, B: fixed}
loads: [{at: E, right: 20}, {at: C, right: 40}]
ask: {MA: reaction A moment, Ay: reaction A y}
"""
UDL = """
kind: beam
vary: {w: [5], L: [8]}
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}]
ask: {Mmax: max moment, Ay: reaction A y}
"""
TRIANGULAR_LOAD = """
kind: beam
joints: {A: 0, B: 9}
supports: {A: pin, B: roller}
loads: [{along: AB, down: [0, 6]}]
ask: {Mmax: max moment, xm: position of max moment in AB}
"""
THREE_HINGED_FRAME = """
kind: frame
joints: {A: [0,0], B: [0,4], C: [3,4], D: [8,4], E: [8,0]}
members: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{along: BD, down: 6}, {at: B, right: 16}]
ask: {Ax: reaction A x, Ex: reaction E x, MD: moment in CD at D}
"""
OVERHANG = """
kind: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads: [{along: AB, down: 10}, {at: C, down: 15}]
ask: {RA: reaction A y, RB: reaction B y, Mmax: max moment, MB: moment in AB at B}
"""
CANTILEVER = """
kind: beam
units: kip, ft
joints: {A: 0, B: 9, C: 12}
supports: {A: fixed}
loads: [{along: AB, down: [2, 0]}, {at: C, down: 4}, {at: B, clockwise: 10}]
ask: {Ay: reaction A y, MA: reaction A moment, V: shear in AB at 3, M: moment in AB at 3}
"""
WARREN_TRUSS = """
kind: truss
units: kip, ft
joints: {L0: [0,0], L1: [20,0], L2: [40,0], U1: [10,10*tan(60)], U2: [30,10*tan(60)]}
members: [L0-L1, L1-L2, L0-U1, U1-L1, L1-U2, U2-L2, U1-U2]
supports: {L0: pin, L2: roller}
loads: [{at: U1, down: 12}, {at: L1, down: 20}]
ask: {top: force U1-U2, diag: force U1-L1}
"""
TWO_OVERHANGS = """
kind: beam
joints: {A: 0, B: 2, C: 8, D: 11}
supports: {B: pin, C: roller}
loads: [{at: A, down: 12}, {along: BD, down: 4}, {along: BC, at: 3, clockwise: 18}]
ask: {By: reaction B y, Cy: reaction C y, V: shear in BC at 2, M: moment in BC after 3}
"""
FIXED_ON_THE_RIGHT = """
kind: beam
joints: {A: 0, B: 5}
supports: {B: fixed}
loads: [{at: A, down: 8}, {along: AB, from: 1, to: 4, down: 2.5}]
ask: {By: reaction B y, MB: reaction B moment}
"""
LOAD_OF_ONE = """
kind: beam
joints: {A: 0, B: 6}
supports: {A: pin, B: roller}
loads: [{along: AB, down: 1}, {at: B, clockwise: 6}]
ask: {V: shear function in AB, M: moment function in AB}
"""
SHAFT = """
kind: beam
units: N, mm
joints: {A: 0, C: 300, D: 700, B: 1000}
supports: {A: pin, B: roller}
loads: [{at: C, down: 2500}, {at: D, anticlockwise: 150000}]
ask: {M: moment in AB at 500, V: shear in AB before 300}
"""
IN_POUNDS = """
kind: beam
units: lb, in
joints: {A: 0, B: 120}
supports: {A: fixed}
loads: [{at: B, down: 1250}, {along: AB, down: 12.5}]
ask: {MA: reaction A moment, Ay: reaction A y}
"""
TWO_HINGES = """
kind: beam
joints: {A: 0, B: 3, C: 7, D: 9, E: 14}
hinges: [B, C]
supports: {A: fixed, D: roller, E: roller}
loads: [{along: BC, down: 6}, {at: B, down: 10}, {along: DE, at: 2, down: 20}]
ask: {MA: reaction A moment, Dy: reaction D y}
"""
ROOF_TRUSS = """
kind: truss
units: lb, ft
joints: {A: [0,0], B: [12,0], C: [24,0], D: [36,0], E: [48,0], F: [12,5], G: [24,10], H: [36,5]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads: [{at: F, down: 1200}, {at: G, down: 1500}, {at: H, down: 1200}]
ask: {FG: force FG, FC: force FC, CG: force CG}
"""
INFLUENCE_TRUSS = """
kind: truss
joints: {A: [0,0], B: [4,0], C: [8,0], D: [12,0], E: [16,0], F: [4,3], G: [8,3], H: [12,3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
deck: [A, B, C, D, E]
ask: {i1: influence of force FC at x = 8, i2: influence of force FC at x = 5}
"""
