"""Reading a table: splitting its text, placing each cell, and reading what each holds."""
