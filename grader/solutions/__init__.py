"""Worked solutions, as steps of data that templates print."""
