"""The sample course that `kingpost demo` serves."""

from courses.sample.course import load_sample_course

__all__ = ["load_sample_course"]
