"""Typed text to values. Nothing in this package looks at a part's key."""
