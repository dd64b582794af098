"""Judging a result against the student's own equations."""
