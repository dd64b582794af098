"""People, courses, assignments, submissions and grades."""
