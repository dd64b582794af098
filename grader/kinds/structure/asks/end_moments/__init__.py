"""What slope-deflection and moment distribution find, and the steps on the way."""
