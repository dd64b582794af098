"""Free bodies that a student draws. See docs/contributors/drawn-free-bodies.md."""
