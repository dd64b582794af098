"""Reading class lists as people and learning platforms save them. Nothing here needs Django."""
