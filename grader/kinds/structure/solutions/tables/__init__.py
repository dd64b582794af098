"""The worked solutions of the parts that are answered as tables."""
