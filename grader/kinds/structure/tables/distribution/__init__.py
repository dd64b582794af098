"""The table of moment distribution, which may be worked in any order."""
