"""The commands that need no database: solve, mark, vet, draw and explain."""
