"""Slope-deflection and moment distribution, and the statics of each member that follows them."""
