"""The elastic curve by hand: double integration, the moment-area method and the conjugate beam."""
