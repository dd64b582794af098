"""Shown working: reading its lines, and what marking them gives back. Each kind of problem judges its own."""
