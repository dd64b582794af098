"""What the marker knows of the variant, and what a student's lines have established so far."""
