"""A beam whose diagrams are worked out by hand, for tests of drawn answers.

Ay = 40 × 4/8 + 40 × 2/8 = 30 kN and By = 50 kN. The shear is 30 up to C, where it drops to −10 and falls to
−50. The moment rises straight to 120 at C and returns on a parabola. A unit load gives a shear at 2 m of −x/8
before the section and 1 − x/8 after it.
"""

import json

BEAM = """\
title: Beam to draw
kind: beam
text: Draw the diagrams of this beam.
joints: {A: 0, C: 4, B: 8}
supports: {A: pin, B: roller}
loads:
  - {at: C, down: 40}
  - {along: CB, down: 10}
ask:
  V: shear diagram in AB
  M: moment diagram in AB
  line: influence line of shear in AB at 2
"""


def drawing(*segments):
    """Each segment is (from, to, start, end), and then perhaps its shape and bend."""
    fields = ("from", "to", "start", "end", "shape", "bend")
    rows = [{"shape": "straight"} | dict(zip(fields, segment, strict=False)) for segment in segments]
    return json.dumps({"segments": rows})


SHEAR = drawing((0, 4, 30, 30), (4, 8, -10, -50))
MOMENT = drawing((0, 4, 0, 120), (4, 8, 120, 0, "parabola", "cap"))
LINE = drawing((0, 2, 0, -0.25), (2, 8, 0.75, 0))
