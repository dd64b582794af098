"""Judging a typed equation against its free body."""
