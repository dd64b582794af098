"""The free bodies that headings open, and the forces on them that a name may mean."""
