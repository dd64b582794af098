"""Getting people into courses, and into their accounts."""
