"""The tables that can be asked of a structure. Each has a layout, a key, and rules for judging its cells."""
