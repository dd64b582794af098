"""Structural mechanics on plain floats, in one consistent set of units."""
