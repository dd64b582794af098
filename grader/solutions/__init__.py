"""Worked solutions, as steps of data that `grader.pages` prints."""

from .topics import unreachable, work_out

__all__ = ["unreachable", "work_out"]
