"""The steps of the direct stiffness method."""
