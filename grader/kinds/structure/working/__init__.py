"""Marking shown working against the structure itself. See docs/contributors/marking-working.md."""
