"""What staff learn about a class from its work."""
