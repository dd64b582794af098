"""Marking a table cell by cell, and following errors into it and out of it."""
