"""Routes to each part: the score that they earn, and the hint that continues one."""
