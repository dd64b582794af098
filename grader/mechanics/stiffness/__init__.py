"""The direct stiffness method. It shares nothing with the equilibrium matrix, so each checks the other.

End forces, moments and movements are positive along the axes and anticlockwise.
"""
