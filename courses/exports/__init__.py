"""Grades and answers as files for spreadsheets and learning platforms."""
