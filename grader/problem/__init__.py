"""The problem file: from its text to a solved variant."""

from .decoding import decode_text
from .errors import ProblemError
from .files import Problem, read_problem, read_problem_file
from .parts import Part
from .variants import Variant

__all__ = ["Part", "Problem", "ProblemError", "Variant", "decode_text", "read_problem", "read_problem_file"]
