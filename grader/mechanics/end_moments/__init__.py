"""The numbers behind slope-deflection and moment distribution. Nothing here reads the matrix's results.

End moments, rotations of joints and rotations of chords are all positive clockwise. An `End` is a `Span`
that starts at the end in question, so `Span("B", "A")` is the end B of AB. Begin with `framework_of`.
"""
