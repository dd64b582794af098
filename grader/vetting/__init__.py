"""Trying a problem's variants before any student gets one."""

from .report import Report
from .trials import DEFAULT_LIMIT, vet

__all__ = ["DEFAULT_LIMIT", "Report", "vet"]
