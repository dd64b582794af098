"""The worked solution by the direct stiffness method."""
